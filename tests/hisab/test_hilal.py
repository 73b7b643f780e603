import json
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import ephem
import judge
import numpy as np
import pytest
from skyfield.api import wgs84

from tabaq.hisab import Crescent, month_evening, reckon
from tabaq.hisab.days import parse_month
from tabaq.hisab.hilal.evenings import evenings
from tabaq.hisab.hilal.remarks import notes
from tabaq.hisab.hilal.report import as_json, lesson
from tabaq.hisab.months.criteria import verdicts
from tabaq.plots.reckoning.horizon import bright_limb_deg, horizon_plot, lit_outline
from tabaq.sky.modern import horizon
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import parse_place
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.phrases import Voice

SEMARANG = parse_place(None, "-6.9846", "110.4466", 95, "WIB")
EPHEM_JD = 2415020.0


def day(text):
    return to_jdn("gregorian", *map(int, text.split("-")))


def said(result):
    return " ".join(result.json["notes"])


@pytest.mark.parametrize(("lat", "lon"), [(-7, 110.5), (21, 39.8), (45, -75)])
def test_new_moons_against_de421(lat, lon):
    truth = judge.new_moon_evenings(lat, lon)
    ours = evenings(lat, lon, 0, truth.jdn - truth.offset_hours / 24)
    limits = {"conjunction_jd": 40 / 86400, "sunset_jd": 2 / 86400, "illumination": 1e-4}
    limits |= {name: 0.3 / 60 for name in vars(truth) if name.endswith("_deg")}
    assert len(limits) == 10
    for name, limit in limits.items():
        assert np.abs(getattr(ours, name) - getattr(truth, name)).max() < limit, name
    assert np.abs(judge.clearance_deg("moon", ours.moonset_jd, lat, lon)).max() < 0.3 / 60
    assert np.abs(ours.moonset_jd - ours.sunset_jd).max() < 0.06


def test_settings_over_the_globe_and_the_month():
    random = np.random.default_rng(6)
    lat = np.append(random.uniform(-90, 90, 398), [90, -90])
    lon, elevation = random.uniform(-180, 180, 400), random.uniform(0, 2000, 400)
    noon = random.integers(2451545, 2469800, 400) - lon / 360
    sky = evenings(lat, lon, elevation, noon)
    for body, jd in (("sun", sky.sunset_jd), ("moon", sky.moonset_jd)):
        at = np.isfinite(jd)
        gap, later = (
            judge.clearance_deg(body, jd[at] + delay, lat[at], lon[at], elevation[at])
            for delay in (0, 1e-4)
        )
        assert at.sum() > 250 and np.abs(gap).max() < 0.3 / 60 and (later < gap).all()
    sets = np.isfinite(sky.sunset_jd)
    assert np.abs(sky.sunset_jd - noon - 0.25)[sets].max() < 0.28
    both = np.isfinite(sky.moonset_jd) & (sky.elongation_geocentric_deg < 60)
    clear = both & (np.abs(sky.altitude_visible_deg) > 0.5)
    assert ((sky.moonset_jd > sky.sunset_jd) == (sky.altitude_visible_deg > 0))[clear].all()
    # Where we find no sunset, DE421's Sun does not go down between noon and midnight.
    none = ~sets
    up = [
        judge.clearance_deg("sun", noon[none] + part, lat[none], lon[none], elevation[none]) > 0
        for part in np.linspace(0, 0.5, 7)
    ]
    assert none.sum() > 20 and not (np.diff(np.array(up, int), axis=0) < 0).any()


def test_a_grid_is_its_places_one_by_one():
    lat, lon = np.mgrid[-60:61:60, -170:171:170]
    grid = evenings(lat, lon, 0, 2461089 - lon / 360)
    for at in np.ndindex(lat.shape):
        alone = reckon("precise", parse_place(None, str(lat[at]), str(lon[at]), 0, None), 2461089)
        assert grid.altitude_visible_deg[at] == pytest.approx(alone.altitude_visible_deg, abs=1e-5)


def test_a_larger_delta_t_brings_the_conjunction_forward():
    early, late = evenings(-7, 110, 0, 2461088.7, delta_t_s=[169, 69]).conjunction_jd
    assert (late - early) * 86400 == pytest.approx(100, abs=0.01)


@pytest.mark.parametrize(("angle", "phase"), [(0, "new_moon"), (180, "full_moon")])
def test_the_nearest_syzygy_against_pyephem(angle, phase):
    days = 2461000 + np.arange(0, 90, 0.7)
    for jd, ours in zip(days, syzygy_near(days, angle), strict=True):
        both = [getattr(ephem, f"{way}_{phase}")(jd - EPHEM_JD) for way in ("previous", "next")]
        nearest = min((each + EPHEM_JD for each in both), key=lambda each: abs(each - jd))
        assert ours == pytest.approx(nearest, abs=60 / 86400)


def test_refraction_dip_and_the_ellipsoid():
    # Meeus, Astronomical Algorithms, example 16.a: a true 0°33.246′ is lifted by 24.618′.
    assert horizon.refraction_deg(33.246 / 60) * 60 == pytest.approx(24.618, abs=0.01)
    assert horizon.refraction_deg(-5.11) == horizon.refraction_deg(-1)
    assert horizon.dip_deg([95, -400]) * 3600 == pytest.approx([17 * 60 + 9.26, 0], abs=0.01)
    radius = np.hypot(*horizon.station_km(45, 1000))
    assert radius == pytest.approx(np.linalg.norm(wgs84.latlon(45, 0, 1000).itrs_xyz.km))


def test_the_published_khgt_point(tabaq):
    # Muhammadiyah's figures for Ramadan 1447.
    found = tabaq("hilal --date 2026-02-17 --lat 56:48:49 --lon -158:51:44 --json").json
    assert found["moon_altitude_geocentric_deg"] == pytest.approx(5 + 23 / 60 + 35 / 3600, abs=0.01)
    assert found["elongation_geocentric_deg"] == pytest.approx(8 + 11 / 3600, abs=0.01)


@pytest.mark.parametrize(
    ("evening", "visible_deg", "lag_s"),
    [("2007-10-11", 31.33 / 60, 145), ("2011-08-29", 1.77, 502)],
)
def test_the_upper_limb_from_a_tower(evening, visible_deg, lag_s):
    # DE421 with the same horizon, at the Great Mosque of Central Java.
    crescent = reckon("precise", SEMARANG, day(evening))
    assert crescent.altitude_visible_deg == pytest.approx(visible_deg, abs=0.5 / 60)
    assert crescent.lag_minutes * 60 == pytest.approx(lag_s, abs=2)
    assert verdicts(crescent).items() >= {"mabims": False, "wujudul_hilal": True}.items()


@pytest.mark.parametrize(
    "text",
    ["Ramadan 1447", "1447-9", "hijri:1447-09", "ramadhan  1447 H", "9/1447", "Romadhon 1447H"],
)
def test_month_forms(text):
    assert parse_month(text) == (1447, 9)


def test_month_spellings():
    names = ("Rabi'ul Akhir", "Rabi II", "Sya’ban", "Syawwal", "Dzulqa'dah", "Dzulhijjah")
    assert [parse_month(f"{name} 1447")[1] for name in names] == [4, 4, 8, 10, 11, 12]


def test_a_crescent_that_meets_both_criteria(tabaq):
    result = tabaq("hilal Syawal 1445 --place Jakarta --json")
    assert result.json["date"] == "2024-04-09" and result.json["notes"] == []
    assert result.json["criteria"].items() >= {"mabims": True, "wujudul_hilal": True}.items()
    assert result.json["hijri_month"] == {"year": 1445, "month": 10}
    # Kemenag gave 4.88° to 7.63° for the whole country.
    assert 4.88 < result.json["moon_altitude_apparent_deg"] < 7.63


def test_a_conjunction_after_sunset(tabaq):
    # The annular eclipse of 17 February 2026; new moon at 12:01 UT.
    result = tabaq("hilal 'Ramadan 1447' --place Jakarta --json")
    assert result.json["conjunction"].startswith("2026-02-17T19:01")
    assert result.json["age_hours"] < 0 and result.json["lag_minutes"] < 0
    assert [name for name, met in result.json["criteria"].items() if met] == ["conjunction_dawn"]
    for words in ("after sunset", "before the Sun", "cannot be seen", "--date 2026-02-18"):
        assert words in said(result)


def test_a_young_moon_can_set_first():
    truth = judge.new_moon_evenings(45, -75)
    age = truth.sunset_jd - truth.conjunction_jd
    jdn = truth.jdn[(age > 0.1) & (truth.altitude_topocentric_deg < -1.5)][0]
    crescent = reckon("precise", parse_place(None, "45", "-75", 0, "-5"), int(jdn))
    assert [note.key for note in notes(crescent)] == ["hilal.moon_first", "hilal.unseen"]
    assert verdicts(crescent)["wujudul_hilal"] is False


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--date 2026-06-15 --lat 78 --lon 15", "does not set"),
        ("--date 2026-12-09 --lat 78 --lon 15", "does not rise"),
        ("--date 2026-06-15 --lat -90 --lon 0", "does not rise"),
    ],
)
def test_no_sunset(tabaq, options, words):
    result = tabaq(f"hilal {options} --steps --json")
    assert result.json["conjunction"] and f"The Sun {words}" in said(result)
    assert result.json["sunset"] is result.json["moon_altitude_visible_deg"] is None
    assert set(result.json["criteria"].values()) == {None}


@pytest.mark.parametrize(("evening", "words"), [("2025-05-28", "set"), ("2025-12-20", "rise")])
def test_no_moonset(tabaq, evening, words):
    # At the major standstill the Moon's declination passes 28°.
    result = tabaq(f"hilal --date {evening} --lat 64.5 --lon -21 --json")
    assert result.json["sunset"] and result.json["moonset"] is result.json["lag_minutes"] is None
    assert f"The Moon does not {words}" in said(result)


def test_sunset_after_midnight(tabaq):
    result = tabaq("hilal --date 2026-06-20 --place Reykjavik --json")
    assert result.json["sunset"].startswith("2026-06-21T00:0") and "after midnight" in said(result)


@pytest.mark.parametrize(
    ("lat", "lon", "zone", "evening"),
    [
        (1.87, -157.43, "Pacific/Kiritimati", "2026-02-18"),
        (-13.83, -171.77, "Pacific/Apia", "2026-02-18"),
        (-14.28, -170.7, "Pacific/Pago_Pago", "2026-02-17"),
        (-16.8, 179.99, "Pacific/Fiji", "2026-02-18"),
        (-16.8, -179.99, "Pacific/Fiji", "2026-02-18"),
        (51.88, -176.66, "America/Adak", "2026-02-17"),
    ],
)
def test_beside_the_date_line(lat, lon, zone, evening):
    # The conjunction, at 12:01 UT on the 17th, falls on different days; the sunset is the same.
    place = parse_place(None, str(lat), str(lon), 0, zone)
    found = as_json(reckon("precise", place, month_evening(place, 1447, 9)))
    assert found["date"] == found["sunset"][:10] == found["conjunction"][:10] == evening
    assert 16 < found["age_hours"] < 19


def test_times_keep_the_local_clock():
    random = np.random.default_rng(7)
    days = [date(2026, 3, 8), date(2026, 3, 29), date(2026, 10, 25), date(2026, 11, 1)]
    days += [date(2000, 1, 1) + timedelta(int(n)) for n in random.integers(0, 18000, 4)]
    for name in ("London", "New York", "Auckland", "Kathmandu", "Apia", "Kashgar"):
        place = parse_place(name)
        for evening in days:
            found = as_json(reckon("precise", place, day(evening.isoformat())))
            for key in ("conjunction", "moonset", "sunset"):
                time = datetime.fromisoformat(found[key])
                assert time.utcoffset() == time.astimezone(ZoneInfo(str(place.zone))).utcoffset()
            assert time.date() == evening and time.hour >= 15


def test_an_evening_far_from_the_conjunction(tabaq):
    result = tabaq("hilal --date 2026-02-25 --place Semarang --json")
    assert result.json["hijri_month"] is None
    assert "8.0 days" in said(result) and "--date 2026-02-17" in said(result)


def test_every_null_of_a_sparse_method_has_a_reason():
    crescent = Crescent("x", SEMARANG, 2461090, sunset_jd=2461089.96, altitude_geocentric_deg=9.0)
    found = json.loads(json.dumps(as_json(crescent)))
    assert found["hijri_month"] == {"year": 1447, "month": 9}
    assert len(found["notes"]) == 1 and "Conjunction; Age; Moonset" in found["notes"][0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--place Semarang", "month or an evening"),
        ("1447-9", "A place is needed"),
        ("1447-13 --place Semarang", "'1447-13'"),
        ("Maret 2026 --place Semarang", "--date"),
        ("9999-1 --place Semarang", "between 1 and"),
        ("1447-9 --date today --place Semarang", "not both"),
        ("--date 3500-01-01 --place Semarang", "3500-01-01"),
        ("--date 2011-12-30T12:00Z --place Apia", "skipped"),
        ("1447-9 --place Semarang --method guess", "precise"),
        ("1447-9 --place Semarang --blank", "--worksheet"),
        ("1447-9 --place Semarang --plot a.png --worksheet a.doc", "a.doc"),
    ],
)
def test_refusals(refused, line, words):
    refused(f"hilal {line}", words)


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_steps_in_every_language(tabaq, lang):
    result = tabaq(f"hilal 1445-10 --place Semarang --steps --lang {lang} --json")
    assert len(result.json["steps"]) == 10
    assert ("Sun" in "".join(result.json["steps"])) == (lang == "en")


def test_a_blank_form_gives_nothing_away(tabaq, tmp_path):
    form = lesson(reckon("precise", SEMARANG, day("2026-02-17"), steps=True), blank=True)
    text = " ".join(map(Voice(blank=True), (*form.found, *(step.phrase for step in form.steps))))
    assert "″" not in text and "cannot be seen" not in text and "met / not met" in text
    assert tabaq("hilal 1447-9 --place Semarang --worksheet a.pdf --blank --plot a.svg").code == 0
    assert {path.name for path in tmp_path.iterdir()} == {"a.pdf", "a.svg"}


def test_the_drawn_crescent_faces_the_sun():
    assert bright_limb_deg(270 - 1j, 270 + 8j) == pytest.approx(-90)
    assert bright_limb_deg(270 - 1j, 275 + 4j) == pytest.approx(-135, abs=0.5)
    x, y = lit_outline(0.2, -135)
    area = abs(np.sum(x * np.roll(y, 1) - y * np.roll(x, 1))) / 2
    assert area / np.pi == pytest.approx(0.2, abs=1e-3) and x.mean() < 0 and y.mean() < 0
    crescent = reckon("precise", SEMARANG, day("2024-04-09"))
    discs = [patch.center for patch in horizon_plot(crescent).axes[0].patches[1:3]]
    assert discs[1] == pytest.approx((crescent.moon_azimuth_deg, crescent.altitude_apparent_deg))
