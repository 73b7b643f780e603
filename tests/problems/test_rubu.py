import itertools
import json
import re
from dataclasses import replace

import numpy as np
import pytest
from helpers import arcsec

from tabaq.checks.trials import run
from tabaq.geometry import Segment
from tabaq.instruments import Bench, Hand, OffInstrument
from tabaq.instruments.rubu import RubuDesign, build_rubu, solve
from tabaq.instruments.rubu.problems import PROBLEMS, checked_inputs
from tabaq.instruments.rubu.quadrant import Quadrant
from tabaq.problems.declaring.declaration import Order
from tabaq.problems.rubu.cases import world
from tabaq.problems.rubu.conditioning import ill_conditioned
from tabaq.problems.rubu.exercises import exercises
from tabaq.problems.rubu.guide import rubu_guide
from tabaq.problems.rubu.theory import formula
from tabaq.problems.rubu.trials import ILL, or_nan, rubu_trials
from tabaq.sky import parse_angle
from tabaq.sky.places.place import find_place
from tabaq.sky.theory import spherical
from tabaq.words.phrases import Phrase, Voice

TRIALS = {trial.quantity: trial for trial in rubu_trials()}
EXACT = [name for name, trial in TRIALS.items() if trial.against == "theory"]
RUBU = build_rubu()


@pytest.mark.parametrize("name", EXACT)
def test_within_a_second_of_the_formula(name):
    """The bench raises if a bead or crossing leaves the quadrant, so this shows that too."""
    assert run(TRIALS[name], 3000 if ILL in name else 50_000).worst < 1 / 60


def test_the_decimal_scale_and_classical_obliquity_too():
    trials = rubu_trials(RubuDesign(100, "classical"))
    assert [trial.quantity for trial in trials if not run(trial, 2000).passed] == []


EDGES = {
    "angle": [0, 1e-7, 30, 89.9, 90, 180, 270, 360, -90],
    "value": [0, 1e-6, 30, 60, -60, 61, 1234.5],
    "by": [0, 1, -60, 0.003],
    "sun_longitude": [0, 90, 180, 270, 360, -10],
    "lat": [0, -7, 23.44, 66.56, 89.9, 90, -90],
    "lon": [-180, -140 - 1 / 6, 0, 39 + 5 / 6, 129 + 5 / 6, 180],
    "dec": [0, -7, 23.44, -23.44],
    "alt": [0, 1, 59.56, 83, 89.99, 90],
    "factor": [1, 2],
    "afternoon": [0, 1],
    "north": [0, 1],
    "distance": [0, 7],
    "eye": [0, 1.5],
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_edges_agree_with_the_formula_or_say_why(name):
    keys = PROBLEMS[name].inputs
    columns = np.array(list(itertools.product(*(EDGES[key] for key in keys))), float).T
    inputs = checked_inputs(name, dict(zip(keys, columns, strict=True)))
    answer, exact = solve(Bench(RUBU), name, **inputs), formula(name, RubuDesign(), inputs)
    assert np.isfinite(answer.value).all()
    assert (answer.found == ~np.isnan(exact)).all()
    assert arcsec(answer.value[answer.found], exact[answer.found]) < 1
    assert all(str(Phrase(f"reason.{why}")) for why in set(answer.reason) - {""})
    assert np.isfinite(solve(Bench(RUBU, Hand(0.5, 80)), name, **inputs).value).all()


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_branch_has_its_sentence(name):
    cases = world(name, RubuDesign(), np.random.default_rng(3), 25)
    for row in zip(*cases.values(), strict=True):
        bench = Bench(RUBU, record=True)
        answer = solve(bench, name, **dict(zip(cases, row, strict=True)))
        text = " ".join(step.text() for step in bench.steps)
        assert "nan" not in text and (text or not answer.found)


@pytest.mark.parametrize(
    ("mark", "name"),
    [
        ("markaz", "bud-al-qutr"),
        ("qaus", "sine"),
        ("qaus_back", "hour-angle"),
        ("sittini", "arcsine"),
        ("jaib_tamam", "cosine"),
        ("obliquity_arc", "declination"),
        ("sine_semicircle", "sine (tajyib)"),
        ("cosine_semicircle", "arccosine (tajyib)"),
        ("asr_1", "first asr by its curve"),
        ("asr_2", "second asr by its curve"),
    ],
)
def test_moving_a_mark_moves_the_answer(mark, name):
    cases = {"angle": 40, "value": 40, "lat": 30, "dec": 20, "alt": 40, "sun_longitude": 50}
    cases["factor"] = 2 if mark == "asr_2" else 1
    moved = RUBU.with_mark_moved(mark, 0.3 - 0.4j)
    first, second = (TRIALS[name].read(Bench(rubu), cases) for rubu in (RUBU, moved))
    assert abs(first - second) > 0.02


def test_a_bead_cannot_leave_the_quadrant():
    thread = Quadrant(Bench(RUBU)).thread
    with pytest.raises(OffInstrument):
        thread.set_bead(61, "sittini", Phrase("term.asl"))
    thread.lay(5, "qaus", Phrase("term.angle"))
    with pytest.raises(OffInstrument):
        thread.bead_on_line(12, "sittini")


@pytest.mark.parametrize("name", ["sine", "cosine", "arcsine", "arccosine"])
def test_a_slip_at_the_semicircles_end_stays_small(name):
    ends = {"angle": np.tile([0, 90], 500), "value": np.tile([10, 60], 500)}
    shaky, exact = (solve(Bench(RUBU, Hand(e)), name, "tajyib", **ends) for e in (0.15, 0))
    assert np.abs(shaky.value - exact.value).max() < 8


@pytest.mark.parametrize(
    ("lat", "lon", "azimuth"),
    [  # Almanak Hisab Rukyat (2010): Jakarta, Pelabuhan Ratu, London, Paramaribo
        ("-6:10", "106:49", "295:08:30.73"),
        ("-7:01:44.6", "106:33:27.8", "295:28:25.37"),
        ("51:30", "-0:05", "119:01:35.6"),
        ("6:00", "-55:25", "68:07:58.4"),
    ],
)
def test_the_almanaks_qiblas(tabaq, lat, lon, azimuth):
    found = tabaq(f"solve rubu qibla --lat {lat} --lon {lon} --json").json
    for side in ("instrument", "theory"):
        assert arcsec(found[side]["azimuth_deg"], parse_angle(azimuth)) < 0.1


def test_the_almanaks_asr(tabaq):
    place = "--lat -7:01:44.6 --dec -23 --json"
    altitude = tabaq(f"solve rubu asr {place}").json["instrument"]["altitude_deg"]
    assert arcsec(altitude, parse_angle("37:51:52.4")) < 0.1
    found = tabaq(f"solve rubu hour-angle --alt {altitude} {place}").json
    assert arcsec(found["instrument"]["hour_angle_deg"], parse_angle("51:43:08.9")) < 0.1


@pytest.mark.parametrize(
    ("name", "given", "answer", "within"),
    [  # Sibt al-Maridini, al-Risala al-Fathiyya, which reads to about half a part
        ("sine", {"angle": 10}, 10 + 1 / 3, 0.2),
        ("arcsine", {"value": 10}, 9 + 2 / 3, 0.2),
        ("noon-altitude", {"lat": 21, "dec": 23}, 88, 0.01),
        ("latitude", {"alt": 70, "dec": 10}, 30, 0.01),
        ("latitude", {"alt": 50, "dec": -10}, 30, 0.01),
        ("bud-al-qutr", {"lat": 30, "dec": 15}, 8, 0.5),
        ("asl-mutlaq", {"lat": 30, "dec": 20}, 49, 0.5),
    ],
)
def test_the_fathiyya(name, given, answer, within):
    assert solve(Bench(RUBU), name, **given).value == pytest.approx(answer, abs=within)


@pytest.mark.parametrize("name", PROBLEMS)
def test_no_point_lies_under_the_knot_of_the_least_print(name):
    cases = world(name, RubuDesign(), np.random.default_rng(5), 1000)
    tiny = {key: x if key == "factor" else x / 100 for key, x in cases.items()}
    for method in {None, PROBLEMS[name].method}:
        for each in (cases, tiny):
            bench = Bench(RUBU, Hand(size_mm=RUBU.least_mm), physical=True)
            assert np.isfinite(solve(bench, name, method, **each).value).all()


def test_a_short_length_is_scaled_clear_of_the_knot():
    bench = Bench(RUBU, record=True)
    with pytest.raises(OffInstrument, match="knot"):
        Quadrant(bench).thread.set_bead(0.2, "sittini", Phrase("term.asl"))
    found = solve(bench, "bud-al-qutr", dec=30, lat=np.degrees(np.arcsin(0.2 / 60)))
    assert found.value == pytest.approx(0.1)
    assert any("Multiply by 100" in step.text() for step in bench.steps)


def test_on_the_print_a_slanting_line_of_the_grid_is_followed():
    line = RUBU.find("sittini_30")[1].shape
    slanting = replace(RUBU.redrawn({"sittini_30": Segment(30, line.end + 0.5)}), printed=True)
    assert solve(Bench(slanting), "sine", angle=30).value == pytest.approx(29 + 2 / 3, abs=0.01)


def test_a_case_is_ill_conditioned_by_its_inputs():
    # Semarang; Jeddah, which is near Mecca; Moscow, nearly on its meridian, which does no harm.
    places = {"lat": np.array([-7, 21.5, 55.8]), "lon": np.array([110.4, 39.2, 37.6])}
    assert ill_conditioned("qibla", RubuDesign(), places).tolist() == [False, True, False]
    hand = Hand(0.15, 152)
    ordinary, ill = (run(TRIALS[name], 500, hand=hand).rms for name in ("qibla", "qibla" + ILL))
    assert ordinary < 30 < ill


def steps_of(name, **given):
    bench = Bench(RUBU, record=True)
    solve(bench, name, **given)
    return bench.steps


def test_the_qibla_takes_at_most_24_steps_anywhere():
    # With the places where a length falls under the knot: a gap near 90°, and Mecca's neighbours.
    lats = (-89.9, -60, -21.5, -7, 0, 0.1, 21.5, 45, 89.9)
    lons = (*range(-180, 180, 30), -140, -50.2, 39.8, 129.8, 131)
    assert max(len(steps_of("qibla", lat=a, lon=b)) for a in lats for b in lons) <= 24


@pytest.mark.parametrize("name", ["half-day", "hour-angle", "asr", "azimuth", "qibla"])
def test_no_sine_is_negative_and_nothing_is_read_twice(name):
    cases = world(name, RubuDesign(), np.random.default_rng(8), 30)
    for row in zip(*cases.values(), strict=True):
        texts = [step.text() for step in steps_of(name, **dict(zip(cases, row, strict=True)))]
        assert not re.search(r"negative|[-−]\d+\.\d", " ".join(texts))
        readings = [text for text in texts if "Sine of" in text or "Cosine of" in text]
        assert len(set(readings)) == len(readings)


@pytest.mark.parametrize("prayer", ["fajr", "dhuhr", "asr", "maghrib"])
def test_one_prayer_can_be_asked_for(tabaq, prayer):
    line = "solve rubu prayer --place Semarang --date 2027-03-09 --steps --json"
    every, one = tabaq(line).json, tabaq(f"{line} --only {prayer}").json
    for side in ("instrument", "theory", "sky"):
        assert one[side]["unrounded_hours"] == {prayer: every[side]["unrounded_hours"][prayer]}
    assert len(one["steps"]) < len(every["steps"]) - 15


def test_one_prayer_that_does_not_occur_says_why(tabaq):
    found = tabaq("solve rubu prayer --lat 60 --lon 19 --date 2026-06-21 --only isha --json").json
    assert found["instrument"]["isha"] is None and "never sinks" in found["notes"][0]


def guide_for(lang="en", rubu=RUBU, **more):
    order = Order(rubu, {}, 152, voice=Voice(lang), **more)
    return rubu_guide(order, RubuDesign())


def test_the_booklet_has_a_rule_for_every_problem():
    ruled = {str(rule.title) for rule in guide_for().rules if rule.lines}
    assert {str(Phrase(f"choice.{name}")) for name in (*PROBLEMS, "prayer")} < ruled


def test_the_booklet_gives_the_constants_of_the_readers_town():
    # 106°49′ E is 1°49′ east of its zone's meridian; 60 sin 6°10′ = 6.445, 60 cos 6°10′ = 59.653.
    jakarta = replace(find_place("Jakarta"), latitude_deg=-37 / 6, longitude_deg=106 + 49 / 60)
    town = guide_for(asked_place=jakarta).tables[0]
    said = [Voice("en")(value) for _, value in town.rows]
    assert said[1].startswith("6.45") and said[2].startswith("59.65") and "0:07:16" in said[5]


def test_the_key_names_only_what_is_drawn():
    plain = build_rubu(RubuDesign(asr_curves=False))
    for rubu, drawn in ((RUBU, True), (plain, False)):
        assert ("asr_1" in {entry.target for entry in guide_for(rubu=rubu).key}) == drawn


def test_the_tunis_manual():
    tunis = {"lat": 36 + 40 / 60, "dec": 23 + 35 / 60, "alt": 30}
    expected = {"bud-al-qutr": 14.33, "asl-mutlaq": 44.11, "half-day": 108.97, "hour-angle": 69.20}
    found = {name: float(solve(Bench(RUBU), name, **tunis).value) for name in expected}
    assert found == pytest.approx(expected, abs=0.006)


def test_the_flat_grid_is_two_degrees_out_in_lombok():
    found = or_nan(solve(Bench(RUBU), "qibla", "grid", lat=-8.58, lon=116.12))
    assert abs(found - spherical.qibla(-8.58, 116.12)) == pytest.approx(2, abs=0.2)


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("half-day --lat 68:55 --dec 23:26", "midnight sun"),
        ("half-day --lat 68:55 --dec -23:26", "polar night"),
        ("hour-angle --lat 52 --dec -20 --alt 40", "never climbs"),
        ("hour-angle --lat 60 --dec 20 --alt -18", "never sinks"),
        ("azimuth --lat 52 --dec -20 --alt 40", "never climbs"),
        ("qibla --lat 21.4225 --lon 39.8262", "place of the Ka’ba"),
        ("qibla --lat -21:25 --lon -140:10", "antipode"),
        ("tangent 90", "no tangent"),
        ("divide 3 0", "zero"),
    ],
)
def test_no_answer_says_why(tabaq, line, why):
    result = tabaq(f"solve rubu {line} --json --steps --worksheet w.svg")
    assert result.code == 0 and why in result.json["notes"][0]
    assert set(result.json["instrument"].values()) == set(result.json["theory"].values()) == {None}


def test_steps_name_the_sign_rule_and_warn_of_a_poor_reading(tabaq):
    assert "Ittifaq" in tabaq("solve rubu half-day --lat -7 --dec -20 --steps").out
    near_noon = tabaq("solve rubu hour-angle --lat -7 --dec 5 --alt 77.9 --steps").out
    assert "Ikhtilaf" in near_noon and "poor" in near_noon
    assert "poor" not in tabaq("solve rubu hour-angle --lat -7 --dec 5 --alt 30").out


def test_a_date_needs_only_the_booklets_table_unless_a_zij_is_named(tabaq):
    for flag, second_instrument in (("", False), ("--zij modern", True)):
        found = tabaq(f"solve rubu prayer --place Semarang --date 2027-03-09 --steps --json {flag}")
        steps = " ".join(found.json["steps"])
        assert ("tongue" in steps) == second_instrument != ("table of the Sun" in steps)
        read, sky = (found.json[by]["unrounded_hours"] for by in ("instrument", "sky"))
        assert read == pytest.approx(sky, abs=0.5 / 60)


def test_a_date_outside_the_table_chains_the_equatorium_to_the_quadrant(tabaq):
    # The Almanak's declination for Jakarta's sunset on this day is -16°58′.
    found = tabaq("solve rubu declination --date '1980-11-09 17:49 WIB' --steps --json").json
    assert "tongue" in found["steps"][3] and "khaith" in " ".join(found["steps"])
    assert arcsec(found["instrument"]["declination_deg"], -16 - 58 / 60) < 120


@pytest.mark.parametrize("year", [1980, 2026])
def test_a_dated_problem_ends_on_the_real_sun(tabaq, de421, timescale, year):
    sun = de421["earth"].at(timescale.ut1(year, 5, 20, 12)).observe(de421["sun"]).apparent()
    ascension, dec, _ = sun.radec("date")
    for problem, expected in (
        ("declination", dec.degrees),
        ("right-ascension", 15 * ascension.hours),
        ("noon-altitude --lat 40", 50 + dec.degrees),
    ):
        # The kashi zij is far enough out today to be told from the sky.
        line = f"solve rubu {problem} --date {year}-05-20T12:00Z --zij kashi"
        found = tabaq(f"{line} --json").json
        ((key, sky),) = found["sky"].items()
        assert arcsec(sky, expected) < 1 < arcsec(found["theory"][key], expected)
        assert "In the real sky" in tabaq(line).out


def test_there_is_no_sky_without_a_date_that_the_ephemeris_covers(tabaq):
    for problem in (
        "half-day --lat 40 --dec 10",
        "sine 30 --date today",
        "declination --date=-3900-03-20",
        "prayer --place Semarang --date=-3900-03-20",
    ):
        assert tabaq(f"solve rubu {problem} --json").json["sky"] is None


def test_prayer_times_match_the_almanak(tabaq):
    found = tabaq("solve rubu prayer --lat -6:10 --lon 106:49 --tz WIB --date 1980-11-09 --json")
    times = found.json["instrument"]
    assert times["unrounded_hours"]["dhuhr"] == pytest.approx(11 + 36.6 / 60, abs=0.5 / 60)
    assert times["dhuhr"] == "1980-11-09T11:40:00+07:00"
    sky = found.json["sky"]
    assert sky["unrounded_hours"]["dhuhr"] == pytest.approx(11 + 36.6 / 60, abs=0.1 / 60)
    polar = tabaq("solve rubu prayer --lat 70 --lon 19 --date 2026-06-21 --json").json
    assert polar["instrument"]["isha"] is polar["sky"]["isha"] is None and "NaN" not in json.dumps(
        polar
    )


def test_beginners_plate_has_fewer_lines(tabaq, tmp_path):
    for option, drawn in (("", True), ("--beginner", False)):
        tabaq(f"plate rubu {option}")
        svg = (tmp_path / "output/rubu-1.svg").read_text("utf-8")
        assert [mark in svg for mark in ("asr_1", "sine_semicircle", "shadow_7")] == [drawn] * 3


def test_exercises_are_seeded_and_a_careful_pupil_passes():
    chosen = exercises(22, seed=4)
    assert chosen == exercises(22, seed=4) != exercises(22, seed=5)
    assert {each.problem for each in chosen} == set(PROBLEMS)
    for each in chosen:
        inputs = {key: np.full(100, value) for key, value in each.inputs.items()}
        tried = solve(Bench(RUBU, Hand(0.15, 152, seed=9)), each.problem, **inputs).value
        assert np.mean(np.abs(tried - each.answer) <= each.margin) > 0.85


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve rubu kiblut", "kiblut"),
        ("solve rubu asr --dec 5", "--lat"),
        ("solve rubu asr --lat 95 --dec 5", "95"),
        ("solve rubu asr --lat 5 --dec 5 --date today", "only one"),
        ("solve rubu asr --lat 5 --dec 5 --method grid", "curve"),
        ("solve rubu sine 30 40", "40"),
        ("solve rubu sine --colour 4", "--colour"),
        ("solve rubu multiply 3 nan", "nan"),
        ("solve rubu prayer --place Jakarta", "--date"),
        ("solve rubu qibla --place Jakarrta", "Jakarta"),
        ("plate rubu --scale 70", "70"),
        ("exercises --count 0", "0 exercises"),
        ("exercises --problems half-day --lat 90", "no answer"),
    ],
)
def test_bad_input(refused, line, words):
    refused(line, words)
