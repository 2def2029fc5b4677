"""Bringing Django and its database up for a command."""

import os

import django
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from config.commands import CommandError, file_error
from config.embedded.server import EmbeddedDatabaseError
from config.paths import home

_MIGRATION_LOCK = 0x6B617A65


def start_django() -> None:
    """Connected, but not yet migrated."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    if (address := os.environ.get("DATABASE_URL")) and not address.startswith(("postgres://", "postgresql://")):
        raise CommandError("DATABASE_URL には、postgres:// で始まる PostgreSQL のアドレスを指定してください。")
    try:
        django.setup()
        connection.ensure_connection()
    except (OperationalError, EmbeddedDatabaseError) as error:
        raise CommandError(f"データベースに接続できません。{error}") from None
    except OSError as error:
        raise file_error(home(), error) from None


def migrate() -> None:
    with connection.cursor() as cursor:
        # Several machines may start at once.
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                call_command("migrate", verbosity=0, interactive=False)
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])


def open_database() -> None:
    start_django()
    migrate()
