"""The field booklets' tables, as printed, against PyEphem."""

import math
import re
from datetime import datetime, timedelta
from itertools import pairwise, product

import ephem
import pytest

from tabaq.problems.declaring.declaration import Order
from tabaq.problems.field.declarations import GAWANG, ISTIWA, MISTAR
from tabaq.problems.field.tables import (
    QIBLA_CLEAR_MIN,
    crescent_table,
    evenings,
    shadow_rows,
    shadow_table,
)
from tabaq.sky.places.place import parse_place
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.phrases import ENGLISH

PLACE = parse_place(None, "-7", "110.4", 0, "WIB")
NEW_YEAR = to_jdn("gregorian", 2027, 1, 1)


def printed(rows):
    return [[ENGLISH(cell) for cell in row] for row in rows]


def observer(day, clock, pressure, lat):
    site = ephem.Observer()
    site.lat, site.lon, site.pressure = lat, "110.4", pressure
    site.date = datetime.strptime(f"{day} {clock}", "%d %B %Y %H:%M") - timedelta(hours=7)
    return site


def seen(body, day, clock):
    body.compute(observer(day, clock, 0, "-7"))
    return math.degrees(body.alt), math.degrees(body.az)


def angle(text):
    degrees, minutes = map(float, re.findall(r"[\d.]+", text))
    return (degrees + minutes / 60) * (-1 if text[0] in "-−" or "left" in text else 1)


@pytest.mark.parametrize(("lat", "most"), [("-7", 16.5), ("-7", 12.5), ("51.5", 12.5)])
def test_the_crescents_are_up_on_the_scale_and_where_the_table_says(lat, most):
    place = parse_place(None, lat, "110.4", 0, "WIB")
    rows = printed(crescent_table(place, evenings(place, NEW_YEAR, most)).rows)
    assert len(rows) == 24
    for _, day, clock, altitude, azimuth, gap in rows:
        site = observer(day, "12:00", 0, lat)
        site.horizon = "-0:50"
        site.date = sunset = site.next_setting(ephem.Sun(), use_center=True)
        assert sunset - ephem.previous_new_moon(sunset) < 8
        late = (observer(day, clock[:5], 0, lat).date - sunset) * 1440
        assert late > 4 if "*" in clock else abs(late) < 0.6  # the clock is rounded to a minute
        west = math.degrees(ephem.Sun(site).az)
        site.date, site.pressure = sunset + round(late / 5) * 5 / 1440, 1010
        moon = ephem.Moon(site)
        up, along = math.degrees(moon.alt), math.degrees(moon.az)
        assert 1 <= angle(altitude) <= most
        found = angle(altitude), angle(azimuth), angle(gap)
        assert found == pytest.approx((up, along, along - west), abs=0.06)


@pytest.mark.parametrize("lat", ["-7", "5", "30", "51.5"])
def test_the_qibla_time_between_rows_is_good_to_a_degree(lat):
    rows = printed(shadow_table(parse_place(None, lat, "110.4", 0, "WIB"), 2027).rows)
    tried = 0
    for pair, way in product(pairwise(rows), ("to", "from")):
        cells = [re.search(rf"(\S+) {way}", row[-1]) for row in pair]
        if not all(cells):
            continue
        a, b = (observer(f"{r[0]} 2027", c[1], 0, lat) for r, c in zip(pair, cells, strict=True))
        days = round(b.date - a.date)
        change = b.date - a.date - days
        noons = (observer(f"{row[0]} 2027", row[1], 0, lat).date for row in pair)
        clear = min(abs(x.date - noon) for x, noon in zip((a, b), noons, strict=True))
        if clear * 1440 > QIBLA_CLEAR_MIN - 0.5:
            tabled = (ephem.Sun(a).az + ephem.Sun(b).az) / 2
            a.date += 5 + change * 5 / days
            assert abs(math.degrees(ephem.Sun(a).az - tabled)) < 1
            tried += 1
    assert tried > 3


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
