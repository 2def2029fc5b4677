"""A Django database backend that runs its own PostgreSQL, for installations without DATABASE_URL."""
