import pytest

from calculations.inputs import InputError
from calculations.places import AmbiguousPlace, find_place
from calculations.places.table import all_places


def test_the_table_is_whole():
    places = all_places()
    assert (len(places), sum(len(place.areas) for place in places)) == (1741, 3253)
    assert sum(len({area.v0 for area in place.areas}) > 1 for place in places) == 71


def test_every_municipality_is_found_from_its_address_with_or_without_its_county():
    for place in all_places():
        assert find_place(f"{place.full_name}本町1-2-3") == place
        assert find_place(place.prefecture + place.name) == place


def test_every_former_area_is_found_from_its_former_address():
    for place in all_places():
        for area in place.areas:
            if area.name != "上九一色村":
                assert area in find_place(place.prefecture + area.county + area.name).areas


@pytest.mark.parametrize(
    ("query", "name", "v0"),
    [
        ("〒330-9588 埼玉県 さいたま市浦和区常盤６－４－４", "さいたま市", 34),
        ("さいたま市大宮区", "さいたま市", 34),
        ("大宮市", "さいたま市", 32),
        ("埼玉県さいたま市（旧大宮市）", "さいたま市", 32),
        ("３３０００６３さいたま市", "さいたま市", 34),
        ("東京都府中市", "府中市", 34),
        ("広島県府中市", "府中市", 30),
        ("竜ヶ崎市", "龍ケ崎市", 34),
        ("桧原村", "檜原村", 30),
        ("五条市", "五條市", 34),
        ("ﾆｾｺ町", "ニセコ町", 34),
        ("東京都八丈島八丈町大賀郷", "八丈町", 42),
        ("仙台市青葉区 北海道ビル", "仙台市", 30),
        ("神奈川 横浜市", "横浜市", 34),
        ("福岡県粕屋郡志免町", "志免町", 34),
        ("三宅島三宅村", "三宅村", 38),
        ("那覇", "那覇市", 46),
    ],
)
def test_addresses_as_typed(query, name, v0):
    place = find_place(query)
    assert (place.name, place.v0) == (name, v0)


@pytest.mark.parametrize("query", ["府中市", "伊達市", "上九一色村"])
def test_an_ambiguous_name_asks(query):
    with pytest.raises(AmbiguousPlace) as question:
        find_place(query)
    assert len(question.value.places) == 2


@pytest.mark.parametrize("query", ["", "東京都", "大阪府港区", "Paris", "埼玉県横浜市", "大"])
def test_what_names_no_municipality_is_refused(query):
    with pytest.raises(InputError):
        find_place(query)


def test_the_wording_names_the_former_area():
    saitama = find_place("さいたま市")
    assert "最大" in saitama.wording
    assert saitama.within("11205").wording == "埼玉県さいたま市（旧大宮市）"


@pytest.mark.parametrize(("query", "ke"), [("那覇市", 1.2), ("鹿児島市", 1.2), ("下関市", 1.1), ("高知市", 1.0)])
def test_typhoon_factor(query, ke):
    assert find_place(query).ke == ke
