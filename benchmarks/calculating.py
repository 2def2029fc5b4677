from collections.abc import Iterator
from statistics import median

from benchmarks.common import Figure, seconds, tower, tower_openings
from calculations.job.checking import check_job


def measure() -> Iterator[Figure]:
    job = tower(tower_openings(5000))
    taken = median(seconds(lambda: check_job(job).tally) for _ in range(5))
    yield Figure("calculating 5,000 distinct panes", f"{taken:.2f} s", "under 1 s", taken < 1)
