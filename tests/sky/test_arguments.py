"""Dates, places and positions as a Python caller gives them."""

import subprocess
import sys
from datetime import UTC, date, datetime, timedelta, timezone

import numpy as np
import pytest

from tabaq.sky import as_place, julian_date, load_zij
from tabaq.sky.modern import apparent_position
from tabaq.sky.theory import model_position
from tabaq.words import InputError

J2000 = 2451545  # noon of 1 January 2000, by definition


@pytest.mark.parametrize(
    "given",
    [
        "2000-01-01",
        "24 Ramadan 1420",
        date(2000, 1, 1),
        datetime(2000, 1, 1, 12),
        datetime(2000, 1, 1, 19, tzinfo=timezone(timedelta(hours=7))),
        np.datetime64("2000-01-01"),
        np.datetime64("2000-01-01T12:00", "ns"),
        np.int64(J2000),
        np.array(float(J2000)),
    ],
    ids=repr,
)
def test_every_form_of_a_date(given):
    assert julian_date(given) == J2000
    assert julian_date([given, "2000-01-02"]).tolist() == [J2000, J2000 + 1]


def test_datetimes_are_gregorian_in_every_century():
    for days in np.random.default_rng(1).uniform(-700_000, 700_000, 50):
        when = datetime(2000, 1, 1, 12) + timedelta(days)
        for given in (when, when.replace(tzinfo=UTC), np.datetime64(when)):
            assert julian_date(given) == pytest.approx(J2000 + days, abs=1e-8, rel=0)


@pytest.mark.parametrize(
    "bad", [None, True, 2026, np.nan, b"2026", {}, np.datetime64("NaT", "D"), np.array([np.inf])]
)
def test_what_is_no_date_is_refused(bad):
    with pytest.raises(InputError, match="2026-03-20"):
        julian_date(bad)


@pytest.mark.parametrize("given", [(-7, 110.5), [-7, 110.5, 0], np.array([-7, 110.5]), "-7, 110.5"])
def test_every_form_of_coordinates(given):
    place = as_place(given)
    assert (place.latitude_deg, place.longitude_deg, str(place.zone)) == (-7, 110.5, "Asia/Jakarta")


@pytest.mark.parametrize("bad", [None, 7, (110, -7), (np.nan, 0), (0, 0, 1e6), "Semarrangg"])
def test_what_is_no_place_is_refused(bad):
    with pytest.raises(InputError):
        as_place(bad)


def test_the_sun_at_a_published_equinox():
    sun = apparent_position("sun", "2026-03-20 14:46")  # the equinox, to the minute
    assert type(sun.longitude_deg) is float
    assert (sun.longitude_deg + 180) % 360 == pytest.approx(180, abs=0.001)


def test_the_almagest_sun_at_its_epoch():
    # Almagest III.7: the mean Sun is at Pisces 0;45 and the true Sun at Pisces 3;8.
    epoch = float(load_zij("almagest").jd_ut(0))
    many = model_position("sun", [epoch, epoch + 1], zij="almagest")
    assert many.longitude_deg[0] == pytest.approx(333 + 8 / 60, abs=1 / 60)
    assert repr(many) == "<Solution for 2 dates>"


def test_importing_a_package_brings_in_no_formula_and_no_matplotlib():
    code = "import sys, tabaq.sky, tabaq.hisab, tabaq.plots; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = ("tabaq.sky.theory", "tabaq.sky.modern", "tabaq.hisab.", "matplotlib", "erfa")
    assert "tabaq.sky" in loaded and [name for name in loaded if name.startswith(heavy)] == []
