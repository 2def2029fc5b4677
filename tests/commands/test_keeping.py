"""demo, export, backup, restore and verify, on real installations."""

import stat
import zipfile

import pytest

from tests.support.installation import Installation

SIGNS = """
from accounts import certificates
from accounts.models import Member
print(certificates.private_key(certificates.current_key()).key_size, Member.objects.count())
"""


def exported(installed, name):
    installed.run("export", name)
    folder = installed.folder / name
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def office():
    with Installation() as installed:
        installed.run("demo")
        installed.run("backup", "office.backup")
        yield installed


def test_demo_adds_one_issued_sample_and_no_account(office):
    assert "すでにあります" in office.run("demo").stdout
    assert sorted(name.rpartition(".")[2] for name in exported(office, "out")) == ["json", "json", "json", "pdf"]
    assert office.python(SIGNS) == "3072 0"


def test_secrets_and_the_database_are_for_their_owner_only_and_nothing_is_left_running(office):
    for path in (office.home / "secret_key", office.home / "postgres", office.folder / "office.backup"):
        assert not stat.S_IMODE(path.stat().st_mode) & 0o077
    assert not (office.home / "postgres" / "postmaster.pid").exists()


def test_a_backup_restored_into_an_empty_home_exports_the_same_bytes(office):
    original, backup = exported(office, "before"), office.folder / "office.backup"
    with Installation() as other:
        other.run("restore", backup)
        assert exported(other, "after") == original
        assert other.python(SIGNS) == "3072 0"
        report = next((other.folder / "after").rglob("*.pdf"))
        assert "最新の版" in other.run("verify", report).stdout
        report.write_bytes(report.read_bytes() + b" ")
        other.run("verify", report, expect=1)

        assert "--force" in other.run("restore", backup, expect=2).stderr
        with zipfile.ZipFile(backup) as good, zipfile.ZipFile(other.folder / "bad", "w") as bad:
            bad.writestr("manifest.json", good.read("manifest.json"))
            bad.writestr("database.sql", b"CREATE TABLE public.half (done int); no such statement;")
        assert "何も変更していません" in other.run("restore", "bad", "--force", expect=2).stderr
        assert exported(other, "unharmed") == original
        other.run("restore", backup, "--force")
        assert exported(other, "forced") == original


def test_what_is_no_backup_is_refused_before_anything_is_made(office):
    with Installation() as other:
        (other.folder / "cut").write_bytes((office.folder / "office.backup").read_bytes()[:-200])
        assert "壊れています" in other.run("restore", "cut", expect=2).stderr
        assert not other.home.exists()
