"""A served office to measure: 1,000 projects, and a tower of 2,000 panes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from accounts.models import Member
from benchmarks.common import TOWER, tower_openings
from sites.copying import create_project
from tests.support.installation import Installation
from tests.support.jobs import job
from tests.support.office import building_with
from tests.support.session import Session


@dataclass(frozen=True)
class Office:
    installation: Any
    address: str
    session: Any

    def add_building(self, panes: int) -> tuple[str, str, list[str]]:
        """The addresses of a new project, of its building, and of its openings."""
        project, building, *openings = self.installation.python(
            f"import benchmarks.office as o; o.store_building({panes})"
        ).split()
        return self.address + project, self.address + building, [self.address + each for each in openings]


def store_building(panes: int) -> None:
    building = building_with(Member.objects.get(), tower_openings(panes), building=TOWER)
    print(*(record.get_absolute_url() for record in (*building.lineage, *building.openings.all())))


def store_projects(count: int) -> None:
    author = Member.objects.get()
    for number in range(count):
        create_project(job(project={"name": f"案件 {number}"}), author, "追加")


@contextmanager
def served_office(projects: int = 1000) -> Iterator[Office]:
    with Installation() as installation:
        server = installation.serve()
        session = Session().set_up(server.setup_link)
        installation.python(f"import benchmarks.office as o; o.store_projects({projects})")
        yield Office(installation, server.address, session)
