"""From rows in the database to the frozen inputs that calculations take."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from uuid import UUID

from django.db.models import TextField
from django.db.models.functions import Cast

from calculations.job.catalogue import Catalogue
from calculations.job.job import Job, JobBuilding
from calculations.job.opening import OpeningInput
from calculations.job.results import BuildingChecker, BuildingResult
from calculations.labels import floor_span, natural_key
from sites.models import Building, CatalogueEntry, Opening, Project, Scaffold, SingleCheck


class StoredOpening(NamedTuple):
    key: str
    version: int
    inputs: OpeningInput


def office_catalogue() -> Catalogue:
    return Catalogue.of(entry.inputs for entry in CatalogueEntry.objects.filter(deleted_at=None))


def checker_for(building: Building) -> BuildingChecker:
    return BuildingChecker(building.project.inputs, building.inputs, office_catalogue())


@lru_cache(maxsize=6000)
def _parsed(text: str) -> tuple[tuple[object, ...], OpeningInput]:
    """An opening and its place in the order. Keyed by the stored text itself, so it cannot go stale."""
    opening = OpeningInput.model_validate_json(text)
    return (natural_key(opening.mark), floor_span(opening.floor) or (0, 0), opening.floor, opening.face), opening


def stored_openings(buildings: Iterable[Building]) -> dict[UUID, list[StoredOpening]]:
    """Each building's openings by mark, then floor, in one query."""
    rows = Opening.objects.filter(building__in=buildings, deleted_at=None)
    columns = rows.values_list("building_id", Cast("id", TextField()), "version", Cast("data", TextField()))
    parsed = [(building, key, version, *_parsed(text)) for building, key, version, text in columns]
    found: dict[UUID, list[StoredOpening]] = defaultdict(list)
    for building, key, version, _, inputs in sorted(parsed, key=lambda row: row[3]):
        found[building].append(StoredOpening(key, version, inputs))
    return found


def building_result(building: Building) -> tuple[BuildingResult, dict[str, int]]:
    """The results, and the version of each opening that they are for."""
    checker, openings = checker_for(building), stored_openings([building])[building.pk]
    results = [checker.opening(opening.inputs, opening.key) for opening in openings]
    return BuildingResult(str(building.pk), checker.wind, results), {
        opening.key: opening.version for opening in openings
    }


def load_job(project: Project) -> Job:
    held = {"project": project, "deleted_at": None}
    buildings = list(Building.objects.filter(**held))
    openings = stored_openings(buildings)
    # Every part is already checked.
    job = Job.model_construct(
        project=project.inputs,
        buildings={
            str(building.pk): JobBuilding.model_construct(
                building=building.inputs, openings={opening.key: opening.inputs for opening in openings[building.pk]}
            )
            for building in buildings
        },
        scaffolds={str(scaffold.pk): scaffold.inputs for scaffold in Scaffold.objects.filter(**held)},
        checks={str(single.pk): single.inputs for single in SingleCheck.objects.filter(**held)},
        catalogue=office_catalogue(),
    )
    return job.with_only_what_it_uses()
