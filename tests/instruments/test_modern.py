from dataclasses import replace

import numpy as np
import pytest
from helpers import arcsec, table
from judge import conjunctions, new_moon_evenings

from tabaq.checks.trials import groups, run_together
from tabaq.hisab.hilal.methods import reckon
from tabaq.instruments import Bench, Hand
from tabaq.instruments.conjunctions import build_conjunctions
from tabaq.instruments.modern import IMPROVED, PUBLISHED, Saphea, Site, build_modern, find_evening
from tabaq.instruments.modern.conjunction import find_conjunction
from tabaq.instruments.modern.crescent import beside_the_sun
from tabaq.instruments.modern.tables import added_rows, rows_for
from tabaq.problems.modern.trials import modern_trials
from tabaq.sky import parse_angle, parse_date
from tabaq.sky.places.place import parse_place
from tabaq.sky.zijes.series import J2000, book_evening
from tabaq.words.phrases import ENGLISH

GROUPS = [group for group in groups(modern_trials()) if group[0].against == "theory"]


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def evening(latitude, jdn, hand=0.0, edition=IMPROVED, instrument=None):
    site = Site(np.full(jdn.shape, float(latitude)), np.zeros(jdn.shape), jdn - 110.5 / 360)
    bench = Bench(instrument or build_modern(edition), Hand(hand, 190))
    return find_evening(bench, edition, site), bench


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group[0].quantity)
def test_curves_saphea_and_crescent_plate_are_within_a_second(group):
    assert [r.trial.quantity for r in run_together(group, 20_000, 1) if r.worst >= 1 / 60] == []


@pytest.mark.parametrize("latitude", [-7, 21, 45])
def test_the_altitude_against_de421(latitude):
    sky = new_moon_evenings(latitude, 110.5)
    exact, shaky = (evening(latitude, sky.jdn, hand)[0] for hand in (0, 0.15))
    errors = 60 * (exact.altitude - sky.altitude_geocentric_deg)
    assert rms(errors) < 1.5 and np.abs(errors).max() < 6
    assert rms(60 * (shaky.altitude - sky.altitude_geocentric_deg)) < 4
    assert rms(60 * (exact.apparent - sky.altitude_apparent_deg)) < 1.5
    assert rms(60 * (exact.moon_azimuth - sky.moon_azimuth_deg)) < 2
    assert np.abs(exact.sunset_jd - sky.sunset_jd).max() < 15 / 86400
    seen = (sky.altitude_apparent_deg >= 3) & (sky.elongation_geocentric_deg >= 6.4)
    assert np.sum(seen != ((exact.apparent >= 3) & (exact.elongation >= 6.4))) <= 1


def test_the_conjunction_against_de421():
    benches = Bench(build_modern()), Bench(build_conjunctions())
    near = conjunctions() + np.random.default_rng(0).uniform(-10, 10, 619)
    assert rms(1440 * (find_conjunction(*benches, near) - conjunctions())) < 5


def test_moving_any_mark_moves_the_answer():
    days = new_moon_evenings(-7, 110.5).jdn[:20] + np.tile([0, 2], 10)  # plate and saphea

    def figures(found):
        return np.nan_to_num(list(vars(found).values()))

    found, bench = evening(-7, days)
    # The dip's scales are not read at sea level.
    for mark in bench.used - {"dip_given", "dip_read"}:
        moved = build_modern().with_mark_moved(mark, 0.09 + 0.12j)
        assert (
            np.abs(figures(evening(-7, days, instrument=moved)[0]) - figures(found)).max() > 1e-6
        ), mark


def test_the_books_sums_for_22_september_2006():
    assert book_evening(1427, 9) == 2454001
    mean = PUBLISHED.mean(2454001 - J2000 - (1 + 28 / 60) / 24)
    book = {"L": "181:9:22", "M": "258:6:11", "L′": "178:44:52", "M′": "181:44:41"}
    book |= {"F": "183:44:56", "D": "357:34:26"}
    assert arcsec([mean[name] for name in book], [*map(parse_angle, book.values())]) < 10


@pytest.mark.parametrize(("year", "lag"), [(2007, 0), (2026, 15), (2050, 35)])
def test_the_books_mean_moon_drifts(year, lag):
    days = 365.25 * (year - 2000) + 100
    gap = IMPROVED.motions["L′"].at(days) - PUBLISHED.motions["L′"].at(days)
    assert gap * 60 == pytest.approx(lag, abs=1.5)


def test_the_published_edition_on_the_books_evenings():
    rows = table("equatorium_evenings.csv")
    found, _ = evening(-7, np.array([parse_date(row["date"]).jdn for row in rows]), 0, PUBLISHED)
    moons = [float(row["de421_moon_lon_deg"]) for row in rows]
    assert arcsec(found.moon_longitude, moons) < 25 * 60
    assert rms(found.altitude - [parse_angle(row["book_moon_alt"]) for row in rows]) < 0.5


@pytest.mark.parametrize(
    ("where", "date"),
    [
        ({"place": "Kiritimati", "lat": "1.87", "lon": "-157.4", "tz": "+14"}, "2026-02-18"),
        ({"lat": "-14.3", "lon": "-170.7", "tz": "-11"}, "2026-02-17"),
        ({"lat": "-7", "lon": "110.4", "elev": 2500}, "2026-02-17"),  # the Moon sets first
        ({"lat": "21.4", "lon": "39.8"}, "2026-02-20"),  # beyond the crescent plate
        ({"lat": "69.6", "lon": "19"}, "2026-09-12"),  # the zenith is behind the ecliptic's pole
    ],
)
def test_hard_evenings_agree_with_the_precise_method(where, date):
    place, jdn = parse_place(**where | {"place": None}), parse_date(date).jdn
    read, true = (reckon(method, place, jdn, True) for method in ("equatorium", "precise"))
    assert read.sunset_jd == pytest.approx(true.sunset_jd, abs=1 / 1440)
    assert read.altitude_visible_deg == pytest.approx(true.altitude_visible_deg, abs=0.1)
    assert read.elongation_geocentric_deg == pytest.approx(true.elongation_geocentric_deg, abs=0.1)
    assert read.conjunction_jd == pytest.approx(true.conjunction_jd, abs=10 / 1440)
    assert all(step.text() for step in read.steps)


@pytest.mark.parametrize("method", ["equatorium", "equatorium-2023"])
def test_no_sunset_is_explained(tabaq, method):
    found = tabaq(
        f"hilal --date 2026-06-15 --lat 75 --lon 19 --method {method} --steps --json"
    ).json
    assert found["sunset"] is None and "does not set" in " ".join(found["notes"])


def test_the_worksheet_and_the_blank_form(tabaq, tmp_path):
    line = "hilal 1447-10 --place Semarang --method equatorium --lang id --worksheet"
    assert tabaq(f"{line} full.pdf").code == tabaq(f"{line} blank.pdf --blank").code == 0
    assert (tmp_path / "blank.pdf").stat().st_size < (tmp_path / "full.pdf").stat().st_size / 2


@pytest.mark.parametrize("latitude", [-7, 45])
def test_the_line_and_circle_give_the_verdict_of_de421(latitude):
    sky = new_moon_evenings(latitude, 110.5)
    found, _ = evening(latitude, sky.jdn)
    spare = np.minimum(sky.altitude_apparent_deg - 3, sky.elongation_geocentric_deg - 6.4)
    clear = np.abs(spare) > 0.1
    seen = (found.over_line >= 0) & (found.outside_circle >= 0)
    assert 20 < seen.sum() < 300 and np.array_equal(seen[clear], spare[clear] > 0)


def test_the_rows_add_up_to_meeus_example_47a():
    # 1992 April 12, 0 h TT, which is a minute earlier in UT.
    book = {"L′": 134.290182, "D": 113.842304, "M": 97.643514, "M′": 5.150833, "F": 219.889721}
    found = added_rows(IMPROVED, 2448724.5 - 1 / 1440)
    assert arcsec(found["L′"], book["L′"]) < 3
    assert arcsec([found[name] for name in book], [*book.values()]) < 90


@pytest.mark.parametrize(
    ("date", "labels"),
    [
        ("2027-03-09T10:47Z", ["year 2027", "March", "day 9", "10 h", "40 min", "7 min"]),
        ("2028-02-29T00:00Z", ["year 2028*", "February*", "day 29"]),
        ("2028-12-31T23:59:45Z", ["year 2029", "January", "day 1"]),
    ],
)
def test_a_civil_date_names_its_rows(date, labels):
    assert [ENGLISH(row.label) for row in rows_for(IMPROVED, parse_date(date).jd_ut)] == labels


@pytest.mark.parametrize("edition", [IMPROVED, PUBLISHED], ids=lambda edition: edition.name)
def test_no_point_is_covered_in_a_thousand_evenings(edition):
    random = np.random.default_rng(3)
    noon = J2000 + random.uniform(0, 22000, 1000)
    noon[:700] = 2451550.1 + 29.530589 * np.arange(700)  # the Moon by the plate's pin
    site = Site(random.uniform(-60, 60, 1000), random.uniform(0, 3000, 1000), noon)
    for hand in (Hand(), Hand(0.15)):
        bench = Bench(build_modern(edition), hand)
        assert bench.physical and np.isfinite(find_evening(bench, edition, site).altitude).all()


@pytest.mark.parametrize(
    "line",
    [
        *("meridian_40", "parallel_4", "crescent_meridian_7", "crescent_parallel_3"),
        *("overlay_parallel_7", "overlay_meridian_4"),
    ],
)
def test_a_printed_net_is_read_by_its_lines(line):
    def read(without):
        model = build_modern()
        parts = [replace(p, marks=[m for m in p.marks if m.name != without]) for p in model.parts]
        bench = Bench(replace(model, parts=parts, printed=True))
        tilted = Saphea(bench).to_equatorial(np.array([40.7]), 4.7, "")
        return np.ravel([*tilted, *beside_the_sun(bench, *np.array([[7.2], [3.2], [0.5]]))])

    assert np.abs(read(line) - read(None)).max() > 1e-7
