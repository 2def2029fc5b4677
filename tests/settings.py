"""The product's settings, on a PostgreSQL of this test process's own."""

import atexit
import os
import secrets
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("KAZEMADO_") or name in ("DATABASE_URL", "EMAIL_URL")]:
    del os.environ[name]
os.environ["KAZEMADO_HOME"] = f"{tempfile.gettempdir()}/kazemado-test-{secrets.token_hex(6)}"
# Registered first, so it runs after the database has stopped.
atexit.register(shutil.rmtree, os.environ["KAZEMADO_HOME"], ignore_errors=True)
# With a key given, the home is made only if the database is used.
os.environ["KAZEMADO_SECRET_KEY"] = secrets.token_urlsafe(50)

from config.settings import *  # noqa: E402, F403

del os.environ["KAZEMADO_SECRET_KEY"]  # the installations that tests start make their own
