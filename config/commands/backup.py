"""`kazemado backup` and `restore`: a zip of pg_dump's snapshot and the secret key that the signing key is under."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
import zlib
from argparse import Namespace
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from psycopg.conninfo import make_conninfo

from config.commands import CommandError, file_error
from config.commands.database import data_place, migrate, open_database, signing_key_trouble
from config.embedded.programs import POSTGRES_VERSIONS

FORMAT = "kazemado-backup"
FORMAT_VERSION = 1
_PASSING_DATA = ("django_session", "procrastinate_*", "reports_keptpart", "reports_rendering")
_OFFICE_DATA = ("accounts_member", "sites_project", "sites_catalogueentry")
# Object by object, as before PostgreSQL 15 a database's owner does not own its public schema.
_EMPTY_THE_DATABASE = b"""
SET client_min_messages = warning;
DO $$ DECLARE object record; BEGIN
    FOR object IN
        SELECT found.type, found.identity
        FROM pg_depend, pg_identify_object(classid, objid, objsubid) AS found
        WHERE refclassid = 'pg_namespace'::regclass AND refobjid = 'public'::regnamespace
            AND found.type IN ('table', 'view', 'sequence', 'function', 'procedure', 'type')
            AND NOT EXISTS (SELECT FROM pg_depend part WHERE part.objid = pg_depend.objid AND part.deptype = 'e')
        ORDER BY found.type <> 'table'
    LOOP
        EXECUTE format('DROP %s IF EXISTS %s CASCADE', object.type, object.identity);
    END LOOP;
END $$;
"""


def _client(program: str, *arguments: str, **streams: Any) -> subprocess.Popen[Any]:
    """One of PostgreSQL's own programs, of a version that can read this server."""
    server = connection.pg_version // 10_000  # type: ignore[attr-defined]
    programs = POSTGRES_VERSIONS[
        min((each for each in POSTGRES_VERSIONS if each >= server), default=max(POSTGRES_VERSIONS))
    ]
    given = {
        name: str(value)
        for name, value in connection.get_connection_params().items()
        if isinstance(value, str | int) and value
    }
    # The password stays out of the command line, which other users can read.
    environment = os.environ | ({"PGPASSWORD": given.pop("password")} if "password" in given else {})
    return subprocess.Popen(
        [programs / program, "--dbname", make_conninfo(**given), *arguments], env=environment, **streams
    )


def _require_success(client: subprocess.Popen[Any], said: IO[bytes], failure: str) -> None:
    if client.wait():
        said.seek(0)
        raise CommandError(f"{failure}\n{said.read().decode(errors='replace')}")


def backup(arguments: Namespace) -> int:
    open_database()
    target: Path = arguments.file
    if target.exists() and not _holds_office_data():
        raise CommandError(
            f"{data_place()} にはデータがないため、{target} を上書きしません。"
            "KAZEMADO_HOME と DATABASE_URL が、サーバーと同じかを確かめてください。"
        )
    manifest = {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "migrations": sorted(MigrationLoader(connection).applied_migrations),
        "secret_key": settings.SECRET_KEY,
    }
    left_out = [f"--exclude-table-data={table}" for table in _PASSING_DATA]
    try:
        # Written aside and owner-only, so that a failure leaves an earlier backup whole.
        with tempfile.TemporaryDirectory(dir=target.parent) as folder, tempfile.TemporaryFile() as said:
            draft = Path(folder) / "backup"
            draft.touch(0o600)
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr("manifest.json", json.dumps(manifest))
                dump = _client(
                    "pg_dump",
                    "--no-owner",
                    "--no-privileges",
                    "--no-comments",
                    *left_out,
                    stdout=subprocess.PIPE,
                    stderr=said,
                )
                assert dump.stdout
                with dump, archive.open("database.sql", "w", force_zip64=True) as sql:
                    shutil.copyfileobj(dump.stdout, sql)
            _require_success(dump, said, "バックアップを作れませんでした。")
            with draft.open("rb") as written:
                os.fsync(written.fileno())
            draft.replace(target)
    except OSError as error:
        raise file_error(target, error) from None
    print(f"{data_place()} を {target} に保存しました。署名の鍵を含むため、他の人が読めない場所に保管してください。")
    if not _holds_office_data():
        print("注意: メンバーも案件もない、空のデータです。", file=sys.stderr)
    if trouble := signing_key_trouble():  # the rest is still worth keeping
        print(f"注意: このバックアップから復元しても、署名はできません。{trouble}", file=sys.stderr)
        return 1
    return 0


def restore(arguments: Namespace) -> int:
    try:
        with zipfile.ZipFile(arguments.file) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            if manifest["format"] != FORMAT or archive.testzip():
                raise zipfile.BadZipFile
            open_database()
            _require_restorable(manifest, arguments.force)
            _load(archive)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError):
        raise CommandError(
            f"{arguments.file} は風窓のバックアップではないか、壊れています。何も変更していません。"
        ) from None
    except OSError as error:
        raise file_error(arguments.file, error) from None
    migrate()
    _rewrap_signing_keys(manifest["secret_key"])
    print(f"{arguments.file} から復元しました。")
    if trouble := signing_key_trouble():
        print(f"注意: {trouble}", file=sys.stderr)
    return 0


def _require_restorable(manifest: dict[str, Any], force: bool) -> None:
    known = MigrationLoader(None).disk_migrations
    if manifest["version"] != FORMAT_VERSION or any(tuple(each) not in known for each in manifest["migrations"]):
        raise CommandError("新しい版の風窓で作られたバックアップです。この風窓を更新してください。")
    if force:
        return
    if _holds_office_data():
        raise CommandError(
            f"{data_place()} には、すでにデータがあります。すべて置き換えるには --force を付けてください。"
        )
    ours = {"django_migrations", *connection.introspection.django_table_names()}
    tables = connection.introspection.table_names(include_views=True)
    if others := [name for name in tables if name not in ours and not name.startswith("procrastinate_")]:
        raise CommandError(
            f"{data_place()} には、風窓のものでない表（{'、'.join(others[:5])}）があります。"
            "それも消して置き換えるには --force を付けてください。"
        )


def _holds_office_data() -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + " OR ".join(f"EXISTS (SELECT FROM {table})" for table in _OFFICE_DATA))
        return bool(cursor.fetchone()[0])


def _load(archive: zipfile.ZipFile) -> None:
    """In one transaction, which only the last line commits, so that any failure leaves what was there."""
    options = ("--no-psqlrc", "--quiet", "--set", "ON_ERROR_STOP=1")
    with tempfile.TemporaryFile() as said, archive.open("database.sql") as sql:
        psql = _client("psql", *options, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=said)
        assert psql.stdin
        connection.close()
        try:
            with psql.stdin as script:
                script.write(b"BEGIN;\n" + _EMPTY_THE_DATABASE)
                # A newer pg_dump sets this, and an older server does not know it.
                script.writelines(line for line in sql if line != b"SET transaction_timeout = 0;\n")
                script.write(b"\nCOMMIT;\n")
        except BrokenPipeError:
            pass  # psql has stopped, and has said why
        _require_success(psql, said, "復元できませんでした。何も変更していません。")


@transaction.atomic
def _rewrap_signing_keys(their_secret: str) -> None:
    """This installation keeps its own secret key."""
    from accounts import certificates
    from accounts.models import SigningKey

    for key in SigningKey.objects.all():
        try:
            key.encrypted_key = certificates.encrypted(certificates.private_key(key, their_secret))
        except certificates.CertificateError:
            continue  # it was already lost where the backup was made
        key.save(update_fields=["encrypted_key"])
