"""The crescent card, from its print, against DE421."""

from dataclasses import replace
from functools import cache

import numpy as np
import pypdfium2
import pytest
from judge import new_moon_evenings

from tabaq.checks.usable import usability_faults
from tabaq.hisab import compare_methods, reckon
from tabaq.hisab.hilal.evenings import evenings
from tabaq.instruments import Bench, Hand
from tabaq.instruments.card import build_card
from tabaq.plates import Printing
from tabaq.problems.card.trials import months_from, worked
from tabaq.problems.printed_kits import printed_kit
from tabaq.problems.registry import find
from tabaq.sky.places.place import parse_place

SITES = [(-7, 110.5, 7), (21, 39.8, 3), (45, -75, -5)]


def site(lat, lon=110.5, zone=7):
    return parse_place(None, str(lat), str(lon), None, f"{zone:+03d}:00")


@cache
def printed(place):
    return printed_kit(find("crescent-card"), build_card(place), (("place", place),), None)


def from_print(place, lunations, slip_mm=0, **days):
    kit, cases = printed(place), months_from(place, lunations) | days
    return worked(place, Bench(kit.instrument, Hand(slip_mm, kit.size_mm)), kit.book, cases)


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


@pytest.mark.parametrize(("lat", "lon", "zone"), SITES)
def test_from_the_print_against_de421(lat, lon, zone):
    place, sky = site(lat, lon, zone), new_moon_evenings(lat, lon)
    true = (sky.altitude_apparent_deg >= 3) & (sky.elongation_geocentric_deg >= 6.4)
    for slip_mm, limit in ((0, 1.2), (0.15, 2)):
        found = from_print(place, np.arange(619), slip_mm, day=sky.jdn)
        conjunction = found.conjunction_jdn - 0.5 + (found.conjunction_hours - zone) / 24
        assert 1440 * rms(conjunction - sky.conjunction_jd) < 2
        assert 60 * rms(found.altitude - sky.altitude_geocentric_deg) < limit
        assert 60 * rms(found.apparent - sky.altitude_apparent_deg) < limit
        assert 60 * rms(found.elongation - sky.elongation_geocentric_deg) < limit
        aside = sky.moon_azimuth_deg - sky.sun_azimuth_deg
        assert 60 * rms(found.azimuth_from_sun - aside) < 8
        assert found.too_close[found.met != true].all()
        assert found.too_close.mean() < 0.05


@pytest.mark.parametrize(("lat", "lon", "zone"), SITES)
def test_years_that_its_figures_were_not_fitted_to(lat, lon, zone):
    found = from_print(site(lat, lon, zone), np.arange(619, 755))
    sky = evenings(lat, lon, 0, found.evening_jdn - zone / 24)
    assert 60 * rms(found.altitude - sky.altitude_geocentric_deg) < 1.2


def test_a_misprinted_ring_spoils_the_answer():
    place = site(*SITES[0])
    card, cases = build_card(place), months_from(place, np.arange(50))
    bent = card.redrawn({"sun_stretch_0": card.scale("sun_stretch_0").placed(1j**0.02, 0)})
    right, wrong = (worked(place, Bench(each), None, cases) for each in (card, bent))
    assert np.abs(right.altitude - wrong.altitude).max() > 2 / 60


def test_any_town_high_or_low_and_either_evening():
    random = np.random.default_rng(5)
    for lat in (-55, 55, *random.uniform(-55, 55, 10)):
        lon = random.uniform(-170, 170)
        place = replace(site(lat, lon, round(lon / 15)), elevation_m=random.uniform(0, 2000))
        cases = months_from(place, random.integers(0, 754, 40))
        for later, limit in ((0, 6), (1, 45)):
            found = worked(place, Bench(build_card(place)), None, cases, later)
            sky = evenings(lat, lon, place.elevation_m, found.evening_jdn - lon / 360)
            assert 60 * np.abs(found.altitude - sky.altitude_geocentric_deg).max() < limit


def test_at_most_32_steps_whatever_the_evening():
    for month in range(1, 13):
        first = reckon("card", "Semarang", f"1448-{month}", steps=True)
        second = reckon("card", "Semarang", first.jdn + 1, steps=True)
        assert all(25 < len(each.steps) <= 32 for each in (first, second))


@pytest.mark.parametrize(("lat", "lang"), [(0, "id"), (21, "ar"), (-55, "en")])
def test_the_parts_are_usable(lat, lang):
    assert list(usability_faults(build_card(site(lat)), Printing(None, lang))) == []


def test_three_sheets_one_page_of_tables_and_one_form(tabaq, tmp_path):
    tabaq("plate crescent-card --place Makassar --format svg,pdf --lang id")
    assert len(list((tmp_path / "output").glob("*.svg"))) == 3
    document = pypdfium2.PdfDocument(tmp_path / "output" / "crescent-card.pdf")
    pages = [page.get_textpage().get_text_range() for page in document]
    assert sum(all(x in page for x in ("1421", "1483", "Desember", "UT+08")) for page in pages) == 1
    assert sum("Bulan dan tahun:" in page and "Dalam batas" in page for page in pages) == 1


def test_beyond_55_degrees(tabaq, refused):
    refused("plate crescent-card --place Oslo", "up to 55°")
    refused("hilal 1448-9 --place Oslo --method card", "up to 55°")
    assert "card" not in [each.method for each in compare_methods("Oslo", "1448-9")]
    assert "card" in [each.method for each in compare_methods("Semarang", "1448-9")]


def test_a_far_evening_gives_its_reason():
    found = reckon("card", "Semarang", "2027-02-12")
    assert found.altitude_geocentric_deg is None
    assert "too far" in str(found.notes[0])


def test_a_kit_without_a_town_says_whose_it_is(tabaq):
    assert "Semarang" in tabaq("plate crescent-card").err
    assert tabaq("plate rubu --place Makassar --format pdf").err == ""
