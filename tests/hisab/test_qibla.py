"""The qibla and its shadows against the Almanak Hisab Rukyat (Kemenag, 2010) and PyEphem."""

import math
from pathlib import Path

import ephem
import numpy as np
import pytest

from tabaq.hisab.days import local_day, noon_jd
from tabaq.hisab.qibla.direction import find_qibla, qibla_shadows, shadows_or_reason, sun_overhead
from tabaq.hisab.sunpath import SunPath
from tabaq.sky.angles import parse_angle as angle
from tabaq.sky.places.place import parse_place

PELABUHAN_RATU = parse_place(None, "-7:01:44.6", "106:33:27.8", None, "WIB")
JAN_1_1981, JAN_1_2026 = 2444606, 2461042


def sun(lat, lon, jd_ut):
    site = ephem.Observer()
    site.lat, site.lon, site.pressure = math.radians(lat), math.radians(lon), 0
    site.date = jd_ut - 2415020
    body = ephem.Sun(site)
    return math.degrees(body.alt), math.degrees(body.az)


def wib_seconds(jd_ut):
    return ((jd_ut + 0.5) * 24 + 7) % 24 * 3600


@pytest.mark.parametrize(
    ("lat", "lon", "azimuth", "arcsec"),
    [
        ("-7:01:44.6", "106:33:27.8", "295:28:25.37", 0.01),
        ("-7:02", "106:33", "295:28:37.49", 0.01),  # Pelabuhan Ratu with its sides rounded
        ("-6:10", "106:49", "295:08:30.73", 0.01),
        ("51:30", "-0:05", "119:01:40", 5),
        ("6:00", "-55:25", "68:08", 2),
    ],
)
def test_almanak_qiblas(lat, lon, azimuth, arcsec):
    found = find_qibla(parse_place(None, lat, lon, tz="UTC")).azimuth_deg
    assert found == pytest.approx(angle(azimuth), abs=arcsec / 3600)


def test_almanak_shadow_at_pelabuhan_ratu():
    book = SunPath(np.zeros(1), np.array([angle("-23:01:06")]), np.array([-4 / 60]))
    (shadow,), _ = shadows_or_reason(PELABUHAN_RATU, JAN_1_1981, sun=book)
    # The book has 8:59:22.33, having cut 0.9 s from the correction for longitude.
    assert wib_seconds(shadow.jd_ut) == pytest.approx(angle("8:59:21.47") * 3600, abs=0.05)
    assert shadow.towards and shadow.sun_altitude_deg == pytest.approx(44.285, abs=0.001)
    (shadow,) = qibla_shadows(PELABUHAN_RATU, JAN_1_1981)
    assert wib_seconds(shadow.jd_ut) == pytest.approx(angle("8:58:47") * 3600, abs=1)  # DE421


def test_almanak_has_no_shadow_at_banda_aceh():
    place = parse_place(None, "5:34", "95:20", tz="WIB")
    assert shadows_or_reason(place, JAN_1_1981) == ([], "qibla_never")


def test_every_shadow_is_found_and_lies_along_the_qibla():
    random, reasons = np.random.default_rng(3), set()
    for lat in (0, 0, 0, 0, 85, -85, *random.uniform(-80, 80, 50), *random.uniform(-9, 9, 20)):
        lon, jdn = random.uniform(-180, 180), JAN_1_2026 + int(random.integers(365))
        place = parse_place(None, f"{lat:.6f}", f"{lon:.6f}", tz=str(round(lon / 15)))
        bearing, (shadows, why) = find_qibla(place).azimuth_deg, shadows_or_reason(place, jdn)
        reasons.add(why)
        assert bool(shadows) != bool(why)
        for shadow in shadows:
            altitude, azimuth = sun(lat, lon, shadow.jd_ut)
            astray = (azimuth + 180 * shadow.towards - bearing + 180) % 360 - 180
            assert abs(astray) * math.cos(math.radians(altitude)) < 0.002
            assert altitude > 0 and local_day(place, shadow.jd_ut) == jdn
        day = noon_jd(place, jdn) + np.linspace(-0.5, 0.5, 145)
        altitude, azimuth = np.transpose([sun(lat, lon, jd) for jd in day])
        crossed = np.diff(np.sin(np.radians(azimuth - bearing)) > 0)
        up = altitude > 0
        assert len(shadows) >= np.sum(crossed & up[1:] & up[:-1])
        assert why != "qibla_never" or not crossed.any()
        assert why != "qibla_by_night" or crossed.any()
        assert why != "sun_down_all_day" or not up.any()
    assert reasons >= {None, "qibla_never", "qibla_by_night", "sun_down_all_day"}


def test_no_shadow_when_the_sun_passes_overhead():
    overhead = SunPath(np.zeros(1), np.array([PELABUHAN_RATU.latitude_deg]), np.zeros(1))
    assert shadows_or_reason(PELABUHAN_RATU, JAN_1_1981, sun=overhead) == ([], "qibla_at_zenith")


@pytest.mark.parametrize("year", [1900, 1981, 2024, 2026])
def test_the_sun_is_nearest_the_zenith_on_the_days_named(year):
    passages = sun_overhead(year)
    assert [passage.antipode for passage in passages] == [True, False, False, True]
    for passage in passages:
        point = (
            (-21 - 25 / 60, 39 + 50 / 60 - 180)
            if passage.antipode
            else (21 + 25 / 60, 39 + 50 / 60)
        )
        before, then, after = (sun(*point, passage.jd_ut + days)[0] for days in (-1, 0, 1))
        assert then > max(before, after, 89.9)


def test_the_command(tabaq, refused):
    ask = "qibla --lat -6:10 --lon 106:49 --date 2026-05-28"
    found = tabaq(f"{ask} --json").json
    assert found["north_of_west_deg"] == pytest.approx(angle("25:08:30.73"), abs=1e-5)
    assert [passage["sun_up"] for passage in found["sun_overhead"]] == [False, True, True, False]
    # The Sun over the Ka'ba is as far from our zenith as the Ka'ba is from us.
    arc = 90 - found["sun_overhead"][1]["sun_altitude_deg"]
    assert found["distance_km"] == pytest.approx(arc * 111.2, abs=12)
    assert "25°08′31″ north of west" in tabaq(ask).out
    assert "25°08′31″ dari barat ke utara" in tabaq(f"{ask} --lang id").out
    for point in ("21.4225,39.8262", "21,4225;39,8262", "21°25′21″ N, 39°49′34.3″ E"):
        moved = tabaq(f"{ask} --kaaba '{point}' --json").json
        assert 10 < (moved["azimuth_deg"] - found["azimuth_deg"]) * 3600 < 20
    refused(f"{ask} --kaaba 39.8,21.4", "latitude first")
    refused(f"{ask} --kaaba Mecca", "Mecca")


def test_places_with_no_qibla(tabaq):
    Path("p.csv").write_text("lat,lon,tz\n21:25,39:50,3\n-21:25,-140:10,-9\n90,0,0\n-90,0,0\n")
    found = tabaq("qibla --places p.csv --date 2026-03-20 --json").json
    for place, word in zip(found, ("building", "antipode", "pole", "pole"), strict=True):
        assert place["azimuth_deg"] is None and not place["shadows"] and word in place["notes"][0]
    assert "antipode" in tabaq("qibla --places p.csv").out
    assert "pole" in tabaq("qibla --lat 90 --lon 0").out
