"""From the paste to the stored openings, preview included, over HTTP."""

import re
import time
from collections.abc import Iterator
from statistics import median

from benchmarks.common import Figure, tower_openings
from benchmarks.office import Office, served_office
from tests.support.office import controls


def _import(office: Office, rows: int) -> float:
    lines = ["符号\t階\t方位\t地上高さ\t部位\tW\tH\tガラス"]
    for each in tower_openings(rows):
        pane, zone = each.panes[0], "隅角部" if each.zone == "corner" else "一般部"
        lines.append(
            "\t".join(
                map(str, (each.mark, each.floor, each.face, each.z_m, zone, pane.width_mm, pane.height_mm, pane.glass))
            )
        )
    building, send = office.add_building(0)[1], office.session.send
    started = time.perf_counter()
    preview = send(f"{building}import/", {"pasted": "\n".join(lines)})
    action = re.findall(r'action="(/imports/[^"]+)"', preview.text)[0]
    assert send(office.address + action, controls(preview) | {"apply": ""}).status == 302
    taken = time.perf_counter() - started
    assert f"{rows} 行を取り込みました" in send(building).text
    return taken


def measure() -> Iterator[Figure]:
    with served_office(projects=0) as office:
        small, large = (median(_import(office, rows) for _ in range(3)) for rows in (500, 5000))
    yield Figure("importing 5,000 rows", f"{large:.1f} s", "under 5 s", large < 5)
    yield Figure("importing 500 → 5,000 rows", f"{large / small:.1f} × the time", "at most 12 ×", large / small <= 12)
