import pytest

from calculations.glass.capacity import GlassCapacity, check_glass
from calculations.glass.catalogue import GlassCatalogue
from calculations.glass.makeup import SpecialGlass
from calculations.glass.usual import USUAL_MAKEUPS
from calculations.quick_tables import GlassTableInputs, PressureTableInputs, glass_tables, pressure_tables
from calculations.wind.walls import WallWind, check_wall_wind

SITES = [
    {"v0": 34, "roughness": "III"},
    {"v0": 46, "roughness": "I", "return_period": 200, "enclosure": "open", "rounding": "none"},
]


def cells(table):
    return [(row[0], head, cell) for row in table.rows for head, cell in zip(table.head[1:], row[1:], strict=True)]


def metres(label):
    return float(label.split()[-2])


@pytest.mark.parametrize("site", SITES)
def test_pressures_are_those_of_the_wall_check(site):
    def wall(height, z_m, zone):
        return check_wall_wind(WallWind.read(site | {"mean_height_m": height, "z_m": z_m, "zone": zone})).as_json()

    tables = pressure_tables(PressureTableInputs.read(site))
    for positive, negative in zip(tables[::2], tables[1::2], strict=True):
        for level, height, cell in cells(positive):
            h, z = metres(height), metres(level)
            assert cell == (wall(h, z, "general")["w_pos"] if z <= h else None)
        for row, height, cell in cells(negative):
            answer = wall(metres(height), 1, "corner" if row == "隅角部" else "general")
            assert cell == answer["q" if row == "平均速度圧" else "w_neg"]


def test_each_largest_area_passes_the_glass_check_and_a_larger_one_fails():
    tables = glass_tables(GlassTableInputs())
    assert sorted(row[0] for table in tables for row in table.rows) == sorted(USUAL_MAKEUPS)
    for glass, head, area in (cell for table in tables for cell in cells(table)):
        if head.isdigit() and area < 99:
            checks = [GlassCapacity(glass=glass, area_m2=each, pressure=int(head)) for each in (area, area + 0.01)]
            assert [check_glass(each).sheet.verdict for each in checks] == ["OK", "NG"]


def test_an_offices_list_replaces_the_usual_one_and_loses_no_row():
    catalogue = GlassCatalogue(("FL5", "FL3+A12+FL8", "FL7"), specials=(SpecialGlass("真空X", 3600, "A社資料"),))
    tables = glass_tables(GlassTableInputs(), catalogue)
    assert [row[:3] for table in tables for row in table.rows] == [
        ("FL5", 3375, 4.21),
        ("FL3+A12+FL8", "適用範囲外", None),
        ("真空X", 3600, 4.5),
        ("FL7", "表記を確認", None),
    ]
    assert "A社資料" in tables[2].conditions


def test_tables_fit_a_page():
    for table in (*pressure_tables(PressureTableInputs.read(SITES[0])), *glass_tables(GlassTableInputs())):
        assert {len(table.decimals), *map(len, table.rows)} == {len(table.head)}
        assert len(table.head) <= 16
