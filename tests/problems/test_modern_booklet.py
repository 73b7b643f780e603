"""The booklets of the modern equatorium and the Plate of Conjunctions, against the sky."""

import calendar
import re

import numpy as np
import pytest

from tabaq.hisab.days import month_evening
from tabaq.hisab.hilal.methods import reckon
from tabaq.problems.conjunctions.guide import conjunction_guide
from tabaq.problems.designs import Design
from tabaq.problems.modern.excerpts import excerpt
from tabaq.problems.modern.guide import edition_guide
from tabaq.problems.modern.new_moons import new_moon_tables
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import find_place
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.phrases import ENGLISH, vocabulary


def test_every_printed_new_moon_is_within_a_quarter_hour_and_opens_its_month():
    printed, firsts = [], []
    halves = zip((1, 7), new_moon_tables((2000, 2060)), strict=True)
    for start, (label, *cells) in ((n, row) for n, half in halves for row in half.rows):
        (hijri, year), before = map(int, re.findall(r"\d+", ENGLISH(label))), 0
        for number, cell in enumerate(cells, start):
            day, hour, minute = map(int, re.findall(r"\d+", ENGLISH(cell)))
            month = list(calendar.month_abbr).index(ENGLISH(cell).split()[1])
            year, before = year + (month < before), month
            printed.append(to_jdn("gregorian", year, month, day) - 0.5 + (hour + minute / 60) / 24)
            firsts.append(to_jdn("hijri", hijri, number, 1))
    assert np.abs(syzygy_near(printed) - printed).max() * 1440 < 15
    assert np.abs(np.subtract(firsts, printed) - 1.5).max() < 2


@pytest.mark.parametrize("town", ["Semarang", "London", "Honolulu", "Apia"])
def test_the_filled_form_ends_at_the_altitude_in_the_sky(town):
    place = find_place(town)
    guide = edition_guide("improved", (2027, 2027), place)
    month = ENGLISH(guide.lessons[0].title).removeprefix("The crescent of ")
    sky, last = reckon("precise", place, month_evening(place, month)), guide.tables[5].rows[-1]
    assert float(last[-1].value) == pytest.approx(sky.altitude_apparent_deg, abs=8 / 60)


@pytest.mark.parametrize(("method", "most"), [("equatorium", 0.1), ("equatorium-2023", 0.5)])
def test_only_the_moon_stops_at_its_place(method, most):
    found = reckon(method, find_place("Semarang"), to_jdn("gregorian", 2027, 3, 9), steps=True)
    moon, sky = excerpt(found, "moon"), apparent("moon", found.sunset_jd)
    assert moon.figures["moon_longitude_deg"] == pytest.approx(sky.longitude_deg, abs=most)
    assert moon.figures["moon_latitude_deg"] == pytest.approx(sky.latitude_deg, abs=most)
    lengths = [len(excerpt(found, x).lesson.steps) for x in ("sun", "sunset", "moon", "altitude")]
    assert lengths == sorted(set(lengths))
    assert "moon_altitude_geocentric_deg" in excerpt(found, "altitude").figures


def test_the_plates_exercises_are_answered_with_the_hour_in_the_sky():
    exercises = conjunction_guide(Design()).exercises
    hours = [each.answer.values["hours"].value for each in exercises]
    first = to_jdn("gregorian", 2027, 8, 2)
    sky = [syzygy_near(first + 15 * n, 180 * (n % 2)) % 1 * 24 for n in range(len(hours))]
    assert len(hours) >= 3
    assert hours == pytest.approx(sky, abs=0.1)


def test_a_prime_stays_with_its_letter_in_arabic():
    for key, text in vocabulary("ar").items():
        if key.startswith(("modern", "note.", "mark.parallax")):
            outside = re.sub("\u2066.*?\u2069", "", text)
            assert not re.search("[LMF]′(?!\u200e)", outside), key
