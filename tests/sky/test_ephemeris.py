import csv
from pathlib import Path

import erfa
import numpy as np
import pytest
from skyfield.framelib import ecliptic_frame

from tabaq.sky.angles import wrap180
from tabaq.sky.modern import ephemeris
from tabaq.sky.modern.ephemeris import BODIES, apparent, covers
from tabaq.words.errors import InputError

LIMIT_ARCSEC = dict.fromkeys(BODIES, 180.0) | {"sun": 0.2, "moon": 18.0, "mercury": 3.0}
# A seeded sample of 1900-2050, and the worst dates of a dense sweep.
DAYS = np.append(
    np.random.default_rng(2).uniform(2415020.5, 2470172.5, 600),
    [2446162.5, 2438335.5, 2459952.5, 2426300.5, 2435726.5, 2430338.5, 2418974.5],
)


def apart_arcsec(*degrees):
    return np.degrees(erfa.seps(*np.radians(degrees))) * 3600


def against_de421(de421, body, time):
    target = de421[f"{body} barycenter" if body in ("jupiter", "saturn") else body]
    truth = de421["earth"].at(time).observe(target).apparent(deflectors=())
    lat, lon, distance = truth.frame_latlon(ecliptic_frame)
    ra, dec, _ = truth.radec("date")
    ours = apparent(body, time.ut1, delta_t_s=time.delta_t)
    assert ours.distance_au == pytest.approx(distance.au, rel=5e-4)
    return np.maximum(
        apart_arcsec(ours.longitude_deg, ours.latitude_deg, lon.degrees, lat.degrees),
        apart_arcsec(ours.right_ascension_deg, ours.declination_deg, ra.hours * 15, dec.degrees),
    )


@pytest.fixture(scope="module")
def times(timescale):
    return timescale.ut1_jd(DAYS)


@pytest.mark.parametrize("body", BODIES)
def test_against_de421(de421, times, body):
    assert against_de421(de421, body, times).max() < LIMIT_ARCSEC[body]


@pytest.mark.parametrize("body", BODIES)
def test_against_de406_before_the_year_1000(body):
    lines = (Path(__file__).parents[1] / "data" / "de406.csv").read_text().splitlines()
    rows = [row[1:] for row in csv.reader(lines) if row[0] == body]
    tt, longitude, latitude, distance = np.array(rows, float).T
    ours = apparent(body, tt, delta_t_s=0)
    assert apart_arcsec(ours.longitude_deg, ours.latitude_deg, longitude, latitude).max() < 75
    assert ours.distance_au == pytest.approx(distance, rel=5e-4)


def test_dates_on_both_sides_of_the_year_1000_may_be_mixed():
    days = np.array([[1771000, 2451545], [2086307.49, 2086307.51]])
    together = apparent("saturn", days).longitude_deg
    alone = [float(apparent("saturn", day).longitude_deg) for day in days.ravel()]
    assert together.ravel() == pytest.approx(alone, abs=1e-6)
    assert abs(together[1, 1] - together[1, 0]) < 3 / 60


def test_lunar_side_terms_help(de421, times, monkeypatch):
    corrected = against_de421(de421, "moon", times)
    monkeypatch.setattr(ephemeris, "_lunar_side_terms", lambda tt: 0.0)
    assert np.mean(corrected**2) < 0.95 * np.mean(against_de421(de421, "moon", times) ** 2)


@pytest.mark.parametrize("body", ["sun", "moon", "venus"])
def test_interpolated_arrays_match_single_dates(body):
    days = np.linspace(2451000, 2451600, 2000).reshape(40, 50)
    together = apparent(body, days).longitude_deg
    alone = [float(apparent(body, day).longitude_deg) for day in days[:, 7]]
    assert np.abs(wrap180(together[:, 7] - alone)).max() * 3600 < 0.2


def test_meeus_examples():
    # Astronomical Algorithms, 2nd edition, examples 12.a, 22.a and 28.a.
    sidereal = 15 * (13 + 10 / 60 + 46.1351 / 3600)
    assert ephemeris.sidereal_time_deg(2446895.5) == pytest.approx(sidereal, abs=0.1 / 3600)
    obliquity = 23 + 26 / 60 + 36.85 / 3600
    assert ephemeris.obliquity_deg(2446895.5) == pytest.approx(obliquity, abs=0.1 / 3600)
    assert ephemeris.equation_of_time_hours(2448908.5) * 3600 == pytest.approx(822.6, abs=0.3)


def test_delta_t_is_applied_by_default():
    # The Moon moves about 0.55″ a second, and ΔT was 64 s.
    ahead = apparent("moon", 2451545).longitude_deg - apparent("moon", 2451545, 0).longitude_deg
    assert 30 < ahead * 3600 < 40


@pytest.mark.filterwarnings("error")
def test_the_whole_range_is_quiet():
    assert covers("mars", [1447120, 1447121, 2817152, 2817153, np.nan]).tolist() == [0, 1, 1, 0, 0]
    assert apparent("mars", [2086308, 2817152]).distance_au.min() > 0.37
    assert apparent("sun", 1448638).distance_au == pytest.approx(1, abs=0.02)
    assert apparent("sun", []).longitude_deg.shape == (0,)


@pytest.mark.parametrize(
    "arguments", [("pluto", 2451545), ("mars", 1447000), ("sun", np.nan), ("sun", 2451545, np.inf)]
)
def test_refusals(arguments):
    with pytest.raises(InputError):
        apparent(*arguments)
