"""Indonesia's regencies, against lists that the gazetteer is not built from."""

import math
import random

import pytest
from helpers import ROOT

from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.sky.places.gazetteer import all_towns, find_town, fold, nearest_town
from tabaq.sky.places.place import find_place, parse_place
from tabaq.words.errors import InputError
from tabaq.words.phrases import Voice

ROWS = (ROOT / "tests/data/regencies.txt").read_text("utf-8").splitlines()[2:]
OFFICIAL = [(name, row.split(": ")[0]) for row in ROWS for name in row.split(": ")[1].split("; ")]


def test_every_regency_is_found_in_its_province():
    assert len(OFFICIAL) == 514
    keys = {province: find_town(f"Provinsi {province}").region for _, province in OFFICIAL}
    assert len(set(keys.values())) == 38
    found = [find_town(name) for name, _ in OFFICIAL]
    assert [town.region for town in found] == [keys[province] for _, province in OFFICIAL]
    assert len({town.regency for town in found}) == 514


def test_a_bare_name_is_in_the_right_province_or_a_question():
    questions = []
    for name, province in OFFICIAL:
        bare = name.split(" ", 1)[1].removeprefix("ADMINISTRASI ")
        try:
            assert fold(province) in find_town(bare).region_keys, name
        except InputError:
            questions.append(name)
            assert find_town(f"{bare}, {province}").regency == find_town(name).regency
    assert len(questions) <= 14


# The seats as BMKG's hilal tables place them (by way of github.com/mdmunir/horison).
@pytest.mark.parametrize(
    ("name", "lat", "lon"),
    [
        ("Kab. Aceh Besar", 5.301, 95.602),
        ("kab aceh selatan", 3.258, 97.179),
        ("Pidie Jaya", 5.233, 96.261),
        ("Bone Regency", -4.534, 120.329),
        ("Wajo", -4.140, 120.031),
        ("Kolaka Timur", -4.026, 121.922),
        ("Konawe", -3.854, 122.050),
        ("Kabupaten Gorontalo", 0.627, 122.980),
        ("Kep. Talaud", 4.006, 126.677),
        ("Minahasa Selatan", 1.184, 124.569),
    ],
)
def test_seats(name, lat, lon):
    place = find_place(name)
    assert (place.latitude_deg, place.longitude_deg) == pytest.approx((lat, lon), abs=0.07)


@pytest.mark.parametrize(
    ("name", "regency", "town"),
    [
        ("Banjar, Jawa Barat", "Kota Banjar", None),
        ("Gowa", "Kabupaten Gowa", "Sungguminasa"),
        ("Kerinci", "Kabupaten Kerinci", "Siulak"),
        ("Bali", "Kota Denpasar", "Denpasar"),
        ("Kabupaten Sleman", "Kabupaten Sleman", "Sleman"),
        ("Jakarta Selatan", "Kota Jakarta Selatan", "Kebayoran Baru"),
        ("Tenggarong", "Kabupaten Kutai Kartanegara", None),
        ("Kab. Kendal, Prov. Jawa Tengah", "Kabupaten Kendal", "Kendal"),
        ("Bandung", "Kota Bandung", None),
        ("Kodya Bogor", "Kota Bogor", None),
        ("Kab.Bogor", "Kabupaten Bogor", "Cibinong"),
        ("Lembang, Kab. Bandung Barat", "Kabupaten Bandung Barat", None),
        ("Condrodipo", "Kabupaten Gresik", "POB Condrodipo"),
    ],
)
def test_names(name, regency, town):
    place = parse_place(name)
    told = place.as_json()
    assert (told["regency"], (told["anchor"] or {}).get("town")) == (regency, town)
    assert str(say_place(place)) == place.describe()
    assert all((town or "") in Voice(lang)(say_place(place)) for lang in ("id", "ar"))


def test_the_city_of_banjar():
    assert find_place("Banjar, Jawa Barat").longitude_deg == pytest.approx(108.53, abs=0.02)


def test_batu_in_another_regency_is_not_the_city():
    try:
        assert find_place("Batu, Sidenreng Rappang").regency == "Kabupaten Sidenreng Rappang"
    except InputError as error:
        assert "Did you mean" in str(error)


@pytest.mark.parametrize("name", ["Banjar", "Lombok", "Pulau Madura", "Kab. Kendall", "Qqxxzz"])
def test_questions_are_asked_in_three_languages(name):
    with pytest.raises(InputError) as caught:
        find_place(name)
    assert len({caught.value.in_language(lang) for lang in ("en", "id", "ar")}) == 3


def test_coordinates_as_a_place():
    assert parse_place("-6.98, 110.4") == parse_place(lat="-6.98", lon="110.4")


def test_the_nearest_town_is_that_of_a_full_search():
    towns, rng = all_towns(), random.Random(2)

    def km(town, lat, lon):
        a, b, across = map(math.radians, (lat, town.latitude_deg, lon - town.longitude_deg))
        cosine = math.sin(a) * math.sin(b) + math.cos(a) * math.cos(b) * math.cos(across)
        return 6371 * math.acos(cosine)

    near = [(t.latitude_deg + rng.gauss(0, 1), t.longitude_deg) for t in rng.sample(towns, 12)]
    for point in [*near, (-17.5, -179.9), (90, 0), (-45, -125)]:
        best = min(towns, key=lambda town: km(town, *point))
        assert nearest_town(*point, 250) == (best if km(best, *point) <= 250 else None)


def test_timika_is_where_bmkg_has_it():
    assert find_place("Mimika").longitude_deg == pytest.approx(136.892, abs=0.01)
