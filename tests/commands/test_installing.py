"""The product as pip installs it, away from the checkout."""

import shutil
import subprocess
import sys
import sysconfig
import venv

import psutil
import pytest

from tests.support.installation import DIRECT, ROOT, SAMPLES, Installation, status_of
from tests.support.pdfs import pdf_text


def run(*command, **options):
    subprocess.run(command, check=True, capture_output=True, **options)


def source(kind, folder):
    if kind == "wheel":
        run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder, cwd=ROOT)
        return next(folder.glob("*.whl"))
    shutil.copytree(ROOT, folder / "repository", ignore=shutil.ignore_patterns(".*", "__pycache__", "tests"))
    for step in ("init", "add .", "-c user.name=test -c user.email=test@example.test commit -m test"):
        run("git", *step.split(), cwd=folder / "repository")
    return f"git+{(folder / 'repository').as_uri()}"


@pytest.fixture(params=["wheel", "git"])
def installed(request):
    with Installation() as installation:
        environment = installation.folder / "environment"
        venv.create(environment, symlinks=True)
        # Dependencies are borrowed, to need no network. A path added so does not bring the checkout with it.
        next(environment.glob("lib/*/site-packages")).joinpath("borrowed.pth").write_text(sysconfig.get_path("purelib"))
        pip = (
            environment / "bin" / "python",
            "-m",
            "pip",
            "install",
            "--no-deps",
            "--no-index",
            "--no-build-isolation",
            "--ignore-installed",
        )
        run(*pip, source(request.param, installation.folder), cwd=installation.folder)
        installation.command = environment / "bin" / "kazemado"
        located = subprocess.check_output(
            [pip[0], "-c", "import config.paths as p; print(p.ASSETS)"], cwd=installation.folder, text=True
        )
        assert located.startswith(str(environment))
        assert (environment / located.strip() / "docs" / "manual" / "index.md").exists()
        yield installation


def test_each_command_works_and_sigterm_stops_all_that_serve_started(installed):
    assert '"v0": 46' in installed.run("calc", stdin='{"check": "place", "query": "那覇市"}').stdout
    installed.run("check", SAMPLES / "schedule.csv", "--v0", "34", "--height", "30", "--compact", "--pdf", "out.pdf")
    assert "強度計算書" in pdf_text((installed.folder / "out.pdf").read_bytes())
    server = installed.serve()
    installed.run("demo")
    installed.run("backup", "while-serving")
    assert '<html lang="ja">' in DIRECT.open(server.address).read().decode()
    for path in ("css/app.css", "js/table.js", "fonts/NotoSansJP-Regular.otf", "bootstrap/css/bootstrap.min.css"):
        assert status_of(f"{server.address}/static/{path}") == 200
    assert status_of(server.setup_link) == 200

    database = psutil.Process(int((installed.home / "postgres" / "postmaster.pid").read_text().split()[0]))
    started = [database, *psutil.Process(server.pid).children(recursive=True)]
    server.terminate()
    assert server.wait(60) == 0
    assert [each for each in psutil.wait_procs(started, 10)[1] if each.status() != psutil.STATUS_ZOMBIE] == []
