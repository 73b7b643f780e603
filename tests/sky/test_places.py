"""Places against published coordinates and the rules of their time zones."""

import lzma
import random
import re
import runpy
from datetime import UTC

import pytest
from helpers import ROOT

from tabaq.sky.places.gazetteer import all_towns, find_town
from tabaq.sky.places.place import find_place, parse_place
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.errors import InputError


def refusal(*args, **options):
    with pytest.raises(InputError) as caught:
        parse_place(*args, **options)
    return str(caught.value)


def listed(name):
    return re.findall(r'"([^"]+)"', re.split("Write one of|Did you mean", refusal(name))[1])


# Almanak Hisab Rukyat (Kemenag, 2010): its list of towns, and its site at Pelabuhan Ratu.
@pytest.mark.parametrize(
    ("name", "lat", "lon", "zone"),
    [
        ("Ambon", "3:42S", "128:14E", "WIT"),
        ("Balik Papan", "1:13S", "116:51E", "WITA"),
        ("Banda Aceh", "5:35N", "95:20E", "WIB"),
        ("Kupang", "10:12S", "123:35E", "WITA"),
        ("Pelabuhan Ratu", "7:01:44.6S", "106:33:27.8E", "WIB"),
        ("Sabang", "5:54N", "95:21E", "WIB"),
        ("Semarang", "7:00S", "110:24E", "WIB"),
        ("Ujung Pandang", "5:08S", "119:27E", "WITA"),
    ],
)
def test_the_almanak_agrees_within_five_minutes(name, lat, lon, zone):
    ours, book = find_place(name), parse_place(lat=lat, lon=lon, tz=zone)
    assert ours.latitude_deg == pytest.approx(book.latitude_deg, abs=5 / 60)
    assert ours.longitude_deg == pytest.approx(book.longitude_deg, abs=5 / 60)
    assert ours.offset_hours(2461000) == book.offset_hours(2461000)
    assert parse_place(lat=lat, lon=lon).offset_hours(2461000) == book.offset_hours(2461000)


@pytest.mark.parametrize(
    ("names", "label"),
    [
        ("Mecca|MEKAH|Makkah, SA|Mekkah, Arab Saudi", "Makkah, Saudi Arabia"),
        ("Medina", "Madinah, Saudi Arabia"),
        ("Jogja|yogya-karta|Yogyakarta, DIY,", "Yogyakarta, DI"),
        ("Solo|Solo, Jateng|Solo, JT, ID|Kota Solo|Solo (Central Java)", "Surakarta, Jawa Tengah"),
        ("Palabuhanratu| pelabuhan  ratu ", "Pelabuhanratu, Jawa Barat"),
        ("Kairo", "Cairo, Egypt"),
        ("Tromso|TROMSØ", "Tromsø, Norway"),
        ("Kāshān|Kashan, IRN", "Kashan, Iran"),
        ("London|London, UK", "London, United Kingdom"),
        ("London, Canada", "London, Canada"),
        ("Portland, OR|Portland, Oregon", "Portland, Oregon"),
        *(
            (n, n + ",")
            for n in ("Jakarta", "Kudus", "Merauke", "Samarkand", "Tunis", "Paramaribo")
        ),
    ],
)
def test_names(names, label):
    for name in names.split("|"):
        assert find_place(name).name.startswith(label)


def test_candidates_can_be_typed_back():
    assert listed("Tripoli") == ["Tripoli, Libya", "Tripoli, Lebanon"]
    forms = listed("Sukamaju")
    assert len({find_town(form) for form in forms}) == len(forms) > 10


def test_any_town_can_be_reached():
    for town in random.Random(1).sample(all_towns(), 300):
        assert find_town(f"{town.label}, {town.position}") == town


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("Semrang", "Semarang"), ("Jakrta", "Jakarta"), ("Surabya, Bali", "Surabaya")],
)
def test_a_misspelt_name_lists_near_ones(typed, meant):
    assert find_place(meant) in [find_place(form) for form in listed(typed)]


@pytest.mark.parametrize(
    ("name", "date", "hours"),
    [
        ("London", (2026, 3, 28), 0),  # summer time starts on the last Sunday of March
        ("London", (2026, 3, 29), 1),
        ("London", (9999, 7, 1), 1),
        ("London", (9999, 12, 31), 0),
        ("London", (-4000, 1, 1), -75 / 3600),  # local mean time
        ("Sydney", (2026, 1, 1), 11),
        ("Kathmandu", (2026, 1, 1), 5.75),
        ("Pontianak", (1987, 6, 1), 8),  # West Kalimantan moved to WIB in 1988
        ("Pontianak", (1988, 6, 1), 7),
        ("Denpasar", (2026, 1, 1), 8),
    ],
)
def test_zone_rules(name, date, hours):
    place, jdn = find_place(name), to_jdn("gregorian", *date)
    assert place.offset_hours(jdn) == place.offset_at(jdn) == pytest.approx(hours)


def test_british_clocks_change_at_one_ut():
    change = to_jdn("gregorian", 2026, 3, 29) - 11 / 24
    assert [find_place("London").offset_at(change + s / 86400) for s in (-1, 1)] == [0, 1]


def test_an_assumed_zone_is_declared():
    assert "assumed from the nearest town" in parse_place(lat="-7", lon="110").describe()
    ocean = parse_place(lat="-45", lon="125 W")
    assert ocean.offset_hours(2461000) == -8 and ocean.as_json()["zone_assumed"]
    assert "assumed from the longitude" in ocean.describe()
    assert "assumed" not in parse_place(lat="0", lon="0", tz="WIB").describe()


def test_options_override_a_named_place():
    place = parse_place("Bandung", elev=768, tz="UTC")
    assert (place.elevation_m, place.zone, find_place("Bandung").elevation_m) == (768, UTC, 0)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "A place is needed"),
        ({"lat": "-7"}, "needs --lon"),
        ({"lon": "110"}, "needs --lat"),
        ({"place": "Solo", "lat": "0"}, "not both"),
        ({"lat": "110", "lon": "-7"}, "latitude '110'"),
        ({"place": "Solo", "elev": float("nan")}, "elevation nan"),
        ({"place": "Solo", "tz": "Mars"}, "'Mars'"),
        ({"place": "Qqxxzz"}, "Unknown place 'Qqxxzz'"),
        *(({"place": text}, "not a town's name") for text in ("", "?!", "a" * 9999)),
    ],
)
def test_bad_options(options, words):
    assert words in refusal(**options)


def test_the_file_is_small_and_credited():
    packed = (ROOT / "sky/data/places.tsv.xz").read_bytes()
    assert len(packed) < 500_000
    assert re.search(rb"GeoNames.*CC BY 4\.0", lzma.decompress(packed)[:400], re.DOTALL)


def test_building_from_a_dump(tmp_path):
    row = "{}\t{}\t\tKuta,DPS\t-8.65\t115.21667\tP\tPPL\tID\t\t02\t\t\t\t900\t\t9\tAsia/Jakarta\t\n"
    (tmp_path / "cities500.txt").write_text(row.format(1, "Badung") + row.format(2, "Badung"))
    (tmp_path / "countryInfo.txt").write_text("#ISO\nID\tIDN\t360\tID\tIndonesia\tJakarta\n")
    (tmp_path / "admin1CodesASCII.txt").write_text("US.OR\tOregon\n")
    script = runpy.run_path(str(ROOT / "scripts/build_gazetteer.py"))
    text = lzma.decompress(script["build"](script["read_dump"](tmp_path))).decode()
    # One entry for the two, on Bali's legal time, without the airport code.
    assert text.endswith(
        "\n\nBadung\t-8.6500\t115.2167\t900\tAsia/Makassar\tID.02\t badung \t kuta \n"
    )
