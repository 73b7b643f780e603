"""The reckoning as a Python caller asks for it."""

import json
from datetime import UTC, date, datetime

import numpy as np
import pytest

from tabaq import hisab
from tabaq.words import InputError


@pytest.mark.parametrize(
    ("place", "day"),
    [
        ("Semarang", "2026-03-20"),
        ("Oslo", "2026-06-21"),
        ("London", "2026-03-29"),
        ("Cairo", "1800-05-01"),
    ],
)
def test_prayer_times_are_those_of_the_command(tabaq, place, day):
    printed = json.loads(tabaq(f"prayer --place {place} --date {day} --json").out)
    times = hisab.prayer_times(place, day)
    for name, unrounded in times.unrounded.items():
        time = getattr(times, name)
        assert (time and time.isoformat()) == printed[name]
        assert (unrounded and unrounded.isoformat()) == printed["unrounded"][name]
        assert (name in times.notes) == (time is None)


def test_many_places_and_days_nest_by_place():
    days = ["2027-01-01", "1990-06-01"]
    table = hisab.prayer_times(["Ambon", (-7, 110)], iter(days))
    assert [[str(each.date) for each in row] for row in table] == [days, days]
    assert table[0][1].fajr == hisab.prayer_times("Ambon", days[1]).fajr
    assert len(hisab.prayer_times("Ambon", "February 2028")) == 29
    assert len(hisab.qibla_direction(np.array([[-7, 110], [0, 100]]))) == 2


def test_an_instant_falls_in_the_places_own_day():
    late = datetime(2026, 3, 20, 23, tzinfo=UTC)
    assert hisab.prayer_times("Semarang", late).date == date(2026, 3, 21)
    assert hisab.prayer_times("Semarang", late.replace(tzinfo=None)).date == date(2026, 3, 20)


def test_the_eclipse_of_2024_opens_syawal():
    # NASA: greatest on 8 April 2024 at 18:17 UT, which is the 9th in Java.
    (eclipse, _) = hisab.eclipses_in(2024, body="sun")
    assert f"{eclipse.greatest:%F %H:%M%z}" == "2024-04-08 18:17+0000"
    crescent = hisab.reckon("precise", "Semarang", "Syawal 1445")
    assert crescent.date == crescent.sunset.date() == date(2024, 4, 9)
    assert abs(crescent.conjunction - eclipse.greatest).total_seconds() < 300
    assert hisab.month_evening("Semarang", ["Syawal 1445"]) == [crescent.jdn]
    assert hisab.month_evening(crescent.place, year=1445, month=10) == crescent.jdn
    compared = hisab.compare_methods("Semarang", date(2024, 4, 9), "taqribi")
    assert [(c.method, c.jdn) for c in compared] == [
        (m, crescent.jdn) for m in ("precise", "taqribi")
    ]


def test_idul_fitri_1445_as_indonesia_kept_it():
    syawal = hisab.hijri_months(1445)[9]
    assert syawal.start == date(2024, 4, 10) and "2024-04-10" in repr(syawal)


def test_a_shadow_points_along_the_qibla():
    (shadow,) = hisab.qibla_shadow_times("Semarang", "2026-05-28")
    # The Sun passes near the Ka'ba's zenith at 09:18 UT; its azimuth here changes slowly.
    assert abs(shadow.time - datetime(2026, 5, 28, 9, 18, tzinfo=UTC)).total_seconds() < 300
    assert not shadow.towards_mecca
    assert shadow.sun_azimuth_deg == pytest.approx(
        hisab.qibla_direction("Semarang").azimuth_deg, abs=1e-3
    )


def test_a_time_that_datetime_cannot_hold_says_so():
    eclipse = hisab.eclipses_in(-584, body="sun")[0]
    assert "-0584" in repr(eclipse)
    with pytest.raises(InputError, match="_jd"):
        _ = eclipse.greatest


@pytest.mark.parametrize(
    "call",
    [
        "reckon('Semarang', 'precise', '2026-03-20')",
        "reckon(None, 'Semarang', '2026-03-20')",
        "reckon('precise', 'Semarang', '2026-03')",
        "reckon('precise', 'Semarang', 1447)",
        "compare_methods('Semarang', '2026-03-20', 3)",
        "month_evening('Semarang', 1447)",
        "month_evening('Semarang', 1447, 13)",
        "prayer_times('2026-03-20', 'Semarang')",
        "prayer_times(-7, 110)",
        "prayer_times('Semarang', 'today', 20)",
        "qibla_direction(None)",
        "hijri_months(1447.5)",
        "hijri_months(1447, criterion=3)",
        "eclipses_in('Semarang')",
        "eclipses_in(5000)",
        "eclipses_in(2026, body=1)",
    ],
)
def test_a_wrong_argument_is_an_input_error(call):
    with pytest.raises(InputError):
        eval(f"hisab.{call}")
