"""The precise eclipses against NASA's catalogues, the Almanak and DE421."""

from dataclasses import replace
from datetime import datetime

import judge
import numpy as np
import pytest
from helpers import ROOT
from skyfield.api import wgs84

from tabaq.checks.trials import run
from tabaq.hisab.eclipses.bessel import Shadow
from tabaq.hisab.eclipses.lunar import shadow_radii
from tabaq.hisab.eclipses.search import find_eclipses
from tabaq.problems.precise_eclipses import eclipse_trials
from tabaq.sky.places.place import parse_place
from tabaq.sky.time.deltat import delta_t_seconds

OUTSIDE = ROOT.parent / "shared" / "outside"
KINDS = {"N": "penumbral", "P": "partial", "T": "total", "A": "annular", "H": "hybrid"}


def jd(text):
    when = text if isinstance(text, datetime) else datetime.fromisoformat(text)
    return 2440587.5 + (when - datetime.fromisoformat("1970-01-01T00:00Z")).total_seconds() / 86400


CENTURIES = jd("1901-01-01T00:00Z"), jd("2101-01-01T00:00Z")


def catalogue(name, skip):
    """Each row's Julian date, and the fields after it."""
    path = OUTSIDE / f"{name}-eclipses.txt"
    if not path.exists():
        pytest.skip("NASA's catalogue is not beside the repository")
    for line in path.read_text(encoding="utf-8").splitlines()[1:]:
        fields = line.split()[skip:]
        if fields and 1901 <= int(fields[0]) <= 2100:
            day = jd(datetime.strptime(" ".join(fields[:3]) + " Z", "%Y %b %d %z"))
            parts = map(int, fields[3].split(":"))
            yield day + sum(n / 24 / 60**i for i, n in enumerate(parts)), fields[4:]


def paired(rows, body):
    """Each row with our eclipse or None, and those of ours that are left over."""
    ours = find_eclipses("precise", *CENTURIES, body=body)
    pairs = [
        (t, row, next((e for e in ours if abs(e.greatest_jd - t) < 1), None)) for t, row in rows
    ]
    matched = {id(e) for *_, e in pairs}
    return pairs, [e for e in ours if id(e) not in matched]


def test_every_solar_eclipse_of_nasas_catalogue():
    pairs, extra = paired(list(catalogue("solar", 1)), "sun")
    assert len(pairs) == 452 and not extra and all(e for *_, e in pairs)
    errors = []
    for tt, (lag, _, _, kind, gamma, size, lat, lon, *_), e in pairs:
        ours = float(delta_t_seconds(e.greatest_jd))
        north = float(lat[:-1]) * (1 if lat[-1] == "N" else -1)
        east = float(lon[:-1]) * (1 if lon[-1] == "E" else -1) + (ours - float(lag)) / 240
        across = (e.figures["greatest_longitude_deg"] - east + 180) % 360 - 180
        away = np.hypot(
            e.figures["greatest_latitude_deg"] - north, across * np.cos(np.radians(north))
        )
        seconds = (e.greatest_jd - tt) * 86400 + ours
        errors.append((seconds, e.magnitude - float(size), e.figures["gamma"] - float(gamma), away))
        assert e.kind == KINDS[kind[0]], (tt, kind, size, e.magnitude)
    print(worst := np.abs(errors).max(axis=0))
    assert (worst < (90, 0.01, 0.002, 1)).all()


def test_every_umbral_eclipse_of_nasas_catalogue():
    pairs, extra = paired(list(catalogue("lunar", 0)), "moon")
    assert all(e.figures["penumbral_magnitude"] < 0.01 for e in extra)
    # This catalogue is in UT and does not give its ΔT; the solar one's stands in for it.
    lags = np.array([(t, float(row[0])) for t, row in catalogue("solar", 1)]).T
    errors = []
    for ut, (kind, _, _, penumbral, umbral, *_), e in pairs:
        if e is None:
            assert float(penumbral) < 0.01
            continue
        seconds = (e.greatest_jd - ut) * 86400
        in_tt = seconds + delta_t_seconds(ut) - np.interp(ut, *lags)
        outer = e.figures["penumbral_magnitude"] - float(penumbral)
        errors.append((in_tt, e.magnitude - float(umbral), outer))
        assert e.kind == KINDS[kind[0]] or min(abs(float(umbral) - n) for n in (0, 1)) < 0.01
    print(len(pairs), len(errors), len(extra), worst := np.abs(errors).max(axis=0))
    assert len(errors) > 450 and (worst < (90, 0.01, 0.01)).all()


def test_the_almanaks_eclipse_of_24_march_1978(tabaq):
    """Printed in the Almanak Hisab Rukyat (2010) to the minute; the seconds are from DE421."""
    found = tabaq("eclipse --year 1978 --place Jakarta --body moon --json").json[0]
    times = {**found["contacts"], "middle": found["greatest"]}
    for name, expected, seconds in (
        *(("U1", "24T21:33:00", 45), ("U4", "25T01:12:00", 45)),
        *(("U1", "24T21:32:37", 20), ("U2", "24T22:36:28", 20), ("middle", "24T23:22:21", 20)),
        *(("U3", "25T00:08:14", 20), ("U4", "25T01:12:06", 20)),
    ):
        assert abs(jd(times[name]) - jd(f"1978-03-{expected}+07:00")) * 86400 < seconds
    assert found["kind"] == "total" and found["local"]["visible"]
    assert found["magnitude"] == pytest.approx(1.460, abs=0.003)


def test_the_almanaks_limits():
    umbra, _ = shadow_radii(9, 3422, 960)
    assert 10.3 * (umbra + np.array([935, -935])) / 3600 == pytest.approx([9.9, 4.6], abs=0.07)
    found = find_eclipses("precise", jd("1980-01-01T00:00Z"), jd("2020-01-01T00:00Z"), body="sun")
    assert 15.4 < max(abs(e.moon_latitude_deg) for e in found) / np.sin(np.radians(5.2)) < 18.5


@pytest.mark.parametrize(
    ("day", "lat", "lon", "kind", "horizon"),
    [
        ("2016-03-09", -2.99, 104.76, "total", None),  # Palembang
        ("2019-12-26", 0.9, 108.98, "annular", None),  # Singkawang
        ("2023-04-20", -6.2, 106.8, "partial", None),  # Jakarta
        ("2026-08-12", 41.9, 12.5, "partial", "set_jd"),  # Rome
        ("2021-06-10", 40.7, -74.0, "partial", "rise_jd"),  # New York
    ],
)
def test_local_circumstances_against_de421(day, lat, lon, kind, horizon):
    start, place = jd(f"{day}T00:00Z"), parse_place(None, str(lat), str(lon), 0, "UTC")
    (eclipse,) = find_eclipses("precise", start, start + 1, place)
    local = eclipse.local

    def sky(when):
        time, site = judge._time(when), wgs84.latlon(lat, lon)
        sun, moon = (judge._seen(body, time, site) for body in ("sun", "moon"))
        radii = 696000 / sun.distance().km, 1737.4 / moon.distance().km
        return sun.separation_from(moon).radians, *radii, sun.altaz()[0].degrees

    assert local.visible and local.kind == kind
    for name, when in local.contacts.items():
        apart, sun, moon, altitude = sky(when)
        touching = sun + moon if name in ("C1", "C4") else abs(sun - moon)
        assert np.degrees(abs(apart - touching)) * 3600 < 8
        assert local.altitudes_deg[name] == pytest.approx(altitude, abs=0.01)
    apart, sun, moon, altitude = sky(local.greatest_jd)
    assert local.magnitude == pytest.approx((sun + moon - apart) / (2 * sun), abs=0.005)
    assert local.altitudes_deg["greatest"] == pytest.approx(altitude, abs=0.01)
    if horizon:
        assert abs(judge.clearance_deg("sun", getattr(local, horizon), lat, lon)) < 0.005


def test_obscuration_against_counted_points():
    random = np.random.default_rng(1)
    points = np.sqrt(random.random(100_000)) * np.exp(2j * np.pi * random.random(100_000))
    for moon, apart in [(0.9, 0), (1.05, 0), *random.uniform((0.9, 0), (1.08, 2.2), (20, 2))]:
        shadow = Shadow(apart, 0, 1 + moon, 1 - moon)
        assert shadow.obscuration == pytest.approx(np.mean(abs(points - apart) < moon), abs=0.006)


def test_the_checks_pass_and_notice_a_late_contact():
    for trial in eclipse_trials():
        print((result := run(trial, 500)).worst)
        assert result.passed

        def late(random, count, cases=trial.cases):
            drawn = cases(random, count)
            return {**drawn, "jd": drawn["jd"] + 1 / 1440}

        assert not run(replace(trial, cases=late), 50).passed


def test_early_years_are_julian(tabaq):
    out = tabaq("eclipse --year 1406-1407 --place Kashan --body moon").out
    assert "26 November 1406 (Julian)" in out and "22 May 1407 (Julian)" in out


def test_a_span_without_eclipses_is_empty():
    assert find_eclipses("precise", 2461160, 2461161, parse_place("Jakarta")) == []


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_steps_and_worksheet(tabaq, tmp_path, lang):
    result = tabaq(f"eclipse --year 2023 --place Biak --steps --lang {lang} --worksheet w.svg")
    assert result.code == 0 and "C1" in result.out and (tmp_path / "w.svg").exists()


def test_a_diagram_for_each(tabaq, tmp_path):
    found = tabaq("eclipse --year 2016 --lat -3 --lon 140 --plot d/e.svg --json").json
    assert len(list((tmp_path / "d").iterdir())) == len(found) >= 4


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "--year 2026"),
        ("--year soon", "soon"),
        ("--year 3500", "3500"),
        ("--year 2026-2020", "2026-2020"),
        ("--year 2026 --body mars", "mars"),
        ("--year 2026 --zij kashi", "--method equatorium"),
        ("--year 2026 --plot a.gif", "gif"),
        ("--year 2000-2100 --plot out", "at most 10"),
    ],
)
def test_bad_input(refused, line, words):
    refused(f"eclipse {line}", words)
