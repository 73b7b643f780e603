"""The field booklets' tables, as printed, against PyEphem."""

import math
import re
from datetime import datetime, timedelta

import ephem
import pytest

from tabaq.problems.declaring.declaration import Order
from tabaq.problems.field.declarations import GAWANG, ISTIWA, MISTAR
from tabaq.problems.field.tables import crescent_table, evenings, shadow_rows, shadow_table
from tabaq.sky.places.place import parse_place
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.phrases import ENGLISH

PLACE = parse_place(None, "-7", "110.4", 0, "WIB")
NEW_YEAR = to_jdn("gregorian", 2027, 1, 1)


def printed(rows):
    return [[ENGLISH(cell) for cell in row] for row in rows]


def seen(body, day, clock, pressure=0):
    site = ephem.Observer()
    site.lat, site.lon, site.pressure = "-7", "110.4", pressure
    site.date = datetime.strptime(f"{day} {clock}", "%d %B %Y %H:%M") - timedelta(hours=7)
    body.compute(site)
    return math.degrees(body.alt), math.degrees(body.az)


def angle(text):
    degrees, minutes = map(float, re.findall(r"[\d.]+", text))
    return (degrees + minutes / 60) * (-1 if text[0] in "-−" or "left" in text else 1)


def test_the_crescents_are_where_the_table_says():
    rows = printed(crescent_table(PLACE, evenings(PLACE, NEW_YEAR)).rows)
    assert len(rows) == 24
    for _, day, clock, altitude, azimuth, gap in rows:
        sun, moon = seen(ephem.Sun(), day, clock), seen(ephem.Moon(), day, clock, 1010)
        assert sun[0] == pytest.approx(-0.83, abs=0.15)  # the clock is rounded to a minute
        assert (angle(azimuth), angle(gap)) == pytest.approx((moon[1], moon[1] - sun[1]), abs=0.06)
        if moon[0] > 0:
            assert angle(altitude) == pytest.approx(moon[0], abs=0.15)


def test_the_shadows_are_as_the_table_says():
    for day, noon, length, asr, longer, qibla in printed(shadow_table(PLACE, 2027).rows):
        day += " 2027"
        for clock, digits in ((noon, length), (asr, longer)):
            shadow = 12 / math.tan(math.radians(seen(ephem.Sun(), day, clock)[0]))
            assert float(digits.split()[0]) == pytest.approx(shadow, abs=0.15)
        assert ("North" in length) == (90 < seen(ephem.Sun(), day, noon)[1] < 270)
        for clock, way in re.findall(r"(\S+) (to|from)", qibla):
            altitude, azimuth = seen(ephem.Sun(), day, clock)
            slack = 0.2 + 0.13 / math.cos(math.radians(altitude))  # half a minute
            assert azimuth == pytest.approx(294.5 - 180 * (way == "to"), abs=slack)


def test_a_polar_night_has_no_shadows():
    (row,) = shadow_rows(parse_place(None, "78", "15", 0, "UTC"), [NEW_YEAR])
    assert set(row[2:]) == {"–"}


@pytest.mark.parametrize("declaration", [MISTAR, GAWANG, ISTIWA], ids=lambda each: each.name)
def test_a_booklet_is_for_our_own_years_and_the_readers_place(declaration):
    guide = declaration.guide(Order(declaration.build(), {}, 190, asked_place=PLACE))
    assert "2027" in ENGLISH(guide.lessons[0].given[0])
    assert "110.4" in ENGLISH(guide.tables[0].title)
    assert len(guide.exercises) == 3


def test_the_example_between_two_rows_gives_the_real_noon_shadow():
    lesson = ISTIWA.guide(Order(ISTIWA.build(), {}, 190, asked_place=PLACE)).lessons[0]
    digits = re.search(r"noon shadow is (\S+) South", lesson.steps[0].text(ENGLISH))[1]
    highest = max(seen(ephem.Sun(), "25 April 2027", f"11:{m}")[0] for m in range(30, 45))
    assert float(digits) == pytest.approx(12 / math.tan(math.radians(highest)), abs=0.1)
