"""Classical constructions against their texts, planted models and spoilt copies."""

from dataclasses import replace

import numpy as np
import pypdfium2
import pytest
from helpers import ROOT

from tabaq.instruments import Board, Hand
from tabaq.instruments.constructions import almagest, later
from tabaq.problems import Construction, Given, verify
from tabaq.problems.constructions.classical import CONSTRUCTIONS
from tabaq.problems.constructions.verifying import parse_figure

APPROXIMATE = {"mercury-oval", "battani-qibla", "horary", "indian-circle"}
MARS = ("0;31,26,36,53,51,33", "0;27,41,40,19,20,58")
VENUS = ("0;59,8,17,13,12,31", "0;36,59,25,53,11,28")


def turn(degrees):
    return np.exp(1j * np.radians(degrees))


def direction(z):
    return np.degrees(np.angle(z)) % 360


def apart(a, b):
    return np.abs((a - b + 180) % 360 - 180).max()


# Recomputed from the texts' inputs by exact trigonometry, in a separate program.
@pytest.mark.parametrize(
    ("name", "given", "quantity", "figure"),
    [
        ("seasons", {"case": "ptolemy"}, "eccentricity_parts", "2;29,28"),
        ("seasons", {"case": "ptolemy"}, "apogee_deg", "65;35"),
        ("seasons", {"case": "ptolemy-days"}, "eccentricity_parts", "2;28,58"),
        ("seasons", {"case": "ptolemy-days"}, "apogee_deg", "65;26"),
        ("seasons", {"case": "battani"}, "eccentricity_parts", "2;4,50"),
        ("seasons", {"case": "battani"}, "apogee_deg", "82;8"),
        ("oppositions", {}, "double_eccentricity_parts", "12;0,1"),
        ("oppositions", {}, "apogee_deg", "115;29,33"),
        ("oppositions", {"case": "jupiter"}, "double_eccentricity_parts", "5;29,45"),
        ("oppositions", {"case": "jupiter"}, "apogee_deg", "160;53"),
        ("three-eclipses", {}, "epicycle_parts", "5;12,59"),
        ("three-eclipses", {}, "anomaly_deg", "12;24,11"),
        ("stations", {"speeds": MARS}, "from_perigee_deg", "16;50,42"),
        ("stations", {"speeds": VENUS, "epicycle": "43;10"}, "from_perigee_deg", "12;52,55"),
        ("urdi", {}, "off_circle_parts", "0;18"),
        ("sine-of-one", {}, "sine_parts", "1;2,49,43,11,14,44,16"),
        ("qibla-analemma", {}, "west_of_south_deg", "70;47,6"),
        ("battani-qibla", {}, "west_of_south_deg", "65;49"),
        ("indian-circle", {"lat": 7}, "meridian_deg", "0;4,13"),
    ],
)
def test_a_classical_figure_to_its_last_place(name, given, quantity, figure):
    last_place = 60.0 ** -(figure.count(",") + 1)
    found = verify(name, samples=1, **given).constructed[quantity]
    assert found == pytest.approx(parse_figure(figure), abs=last_place)


def test_the_first_round_for_mars_has_no_equant():
    first = verify("oppositions", samples=1).board.rounds[0]
    assert first["double_eccentricity_parts"] == pytest.approx(13 + 2 / 60, abs=1 / 60)


def test_the_worst_errors_of_the_approximations():
    worst = {each.quantity: each.worst for each in verify("mercury-oval", samples=20_000).sweeps}
    assert worst["from_equant_parts"] == pytest.approx(1.59, abs=0.01)
    assert worst["longitude_deg"] * 60 == pytest.approx(47, abs=1)
    assert verify("indian-circle", lat=52).constructed["meridian_deg"] * 60 == pytest.approx(
        6.8, abs=0.05
    )


@pytest.mark.parametrize(("lat", "minutes"), [(7, 1.2), (30, 6.8), (52, 21)])
def test_the_horary_quadrant_in_minutes_of_the_clock(lat, minutes):
    dec, share = (
        x.ravel() for x in np.meshgrid(np.linspace(-23.5, 23.5, 21), np.arange(200) / 200)
    )
    phi, delta = np.radians(lat), np.radians(dec)
    half_day = np.arccos(-np.tan(phi) * np.tan(delta))
    cosine = np.cos(half_day * (1 - share))
    alt = np.degrees(np.arcsin(np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * cosine))
    hours = later.horary(Board(), lat + 0 * dec, dec, alt)["hour_hours"]
    worst = np.abs((hours / 6 - share) * np.degrees(half_day) * 4).max()
    assert worst == pytest.approx(minutes, rel=0.03)


def test_a_planted_eccentre_is_recovered_from_its_seasons():
    random = np.random.default_rng(1)
    size, apogee = random.uniform(1, 6, 500), random.uniform(0, 360, 500)
    true = np.array([[0], [90], [180]])
    means = true + np.degrees(np.arcsin(size / 60 * np.sin(np.radians(true - apogee))))
    found = almagest.seasons(Board(), *np.diff(means, axis=0) * 365.25 / 360, 365.25)
    assert found["eccentricity_parts"] == pytest.approx(size)
    assert apart(found["apogee_deg"], apogee) < 1e-8


def test_a_planted_equant_is_recovered_from_three_oppositions():
    random = np.random.default_rng(2)
    size, apogee = random.uniform(2, 7, 300), random.uniform(0, 360, 300)
    on_deferent = random.uniform(0, 360, 300) + np.cumsum(random.uniform(70, 120, (3, 300)), axis=0)
    places = size * turn(apogee) + 60 * turn(on_deferent)
    arcs = np.diff(direction(places - 2 * size * turn(apogee)), axis=0) % 360
    found = almagest.oppositions(Board(), direction(places), arcs)
    assert found["eccentricity_parts"] == pytest.approx(size)
    assert apart(found["apogee_deg"], apogee) < 1e-6


def test_a_planted_epicycle_is_recovered_from_three_eclipses():
    random = np.random.default_rng(3)
    size, means = random.uniform(4, 7, 300), random.uniform(0, 360, (3, 300))
    anomalies = random.uniform(0, 360, 300) + np.cumsum(random.uniform(70, 130, (3, 300)), axis=0)
    true = means + np.degrees(np.angle(60 + size * turn(-anomalies)))
    found = almagest.three_eclipses(
        Board(), *(np.diff(x, axis=0) for x in (true, means, anomalies))
    )
    assert found["epicycle_parts"] == pytest.approx(size)
    assert apart(found["anomaly_deg"], anomalies[1]) < 1e-6


def test_a_planet_stands_still_at_the_constructed_station():
    random = np.random.default_rng(4)
    size, speeds = random.uniform(36, 45, 300), random.uniform(0.8, 1, (2, 300))
    anomaly = 180 - almagest.stations(Board(), size, speeds)["from_perigee_deg"]
    before, after = (
        direction(turn(speeds[0] * t) * (60 + size * turn(anomaly + speeds[1] * t)))
        for t in (-0.01, 0.01)
    )
    assert apart(before, after) < 1e-7


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_the_verdict_and_that_of_a_spoilt_copy(name):
    whole = CONSTRUCTIONS[name]
    for seed in (0, 1):
        found = verify(whole, samples=100, seed=seed)
        assert found.verdict == ("approximate" if name in APPROXIMATE else "exact")

    def spoilt(board, **inputs):
        drawn = whole.draw(board, **inputs)
        return {key: value + 2 * whole.tolerance + 1e-4 for key, value in drawn.items()}

    assert verify(replace(whole, draw=spoilt), samples=50).verdict == "fails"


def test_a_wrong_step_fails_with_a_counter_example():
    def wrong_way(board, angle):
        return later.tusi_couple(board, np.where(angle > 350, -angle / 2, angle))

    found = verify(replace(CONSTRUCTIONS["tusi-couple"], draw=wrong_way))
    assert found.verdict == "fails"
    assert found.case(found.sweeps[0].worst_case)["angle"] > 350


def test_a_drawing_with_no_crossing_fails():
    def draw(board, far):
        centre, base = board.start("O", "A")
        chord = board.perpendicular(board.mark("A", base, far), base)
        return {"x_parts": board.measure(centre, board.meet("B", chord, board.circle(centre, 10)))}

    claim = Construction("c", "C", [Given("far", 5, 0, 11)], draw, lambda far: {"x_parts": 10})
    assert verify(claim).verdict == "fails"


def test_a_slipping_hand_scatters_in_proportion():
    small, large = (verify("seasons", samples=1, hand=Hand(mm)).scatter for mm in (0.05, 0.1))
    assert large["apogee_deg"] == pytest.approx(2 * small["apogee_deg"], rel=0.05)
    # 0.1 mm is 0.074 of a part, and a handful of slips add up.
    assert 0.074 < large["eccentricity_parts"] < 0.3


def test_your_own_observations(tabaq):
    found = tabaq("verify seasons --spring 94.5 --summer 92.5 --year 365.25 --json").json
    results = {each["quantity"]: each for each in found["results"]}
    assert results["eccentricity_parts"]["constructed"] == pytest.approx(2.48, abs=0.01)
    assert results["apogee_deg"]["published"] is None
    assert found["shifts"]["spring"]["apogee_deg"] != 0
    assert "not a proof" in found["notes"][-1]


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_your_own_file_with_its_figure_and_worksheet(tabaq, tmp_path, lang):
    file = (ROOT / "examples" / "trisection.py").as_posix()
    done = tabaq(
        f"verify '{file}' --angle 60 --figure f.svg --worksheet w.pdf --lang {lang} --json"
    )
    # The chord's third is seen under 30° − atan(tan 30° ÷ 3).
    assert done.json["third_deg"] == pytest.approx(19.1066, abs=1e-4)
    assert done.json["verdict"] == "approximate"
    assert "<svg" in (tmp_path / "f.svg").read_text(encoding="utf-8")
    assert "OA" in pypdfium2.PdfDocument(tmp_path / "w.pdf")[0].get_textpage().get_text_range()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("seasons --spring 200 --summer 170", "No eccentre"),
        ("oppositions --longitudes 10 20 30 --arcs 170 170", "fit no model"),
        ("oppositions --longitudes 10 20", "--longitudes"),
        ("stations --epicycle 5", "fit no model"),
        ("seasons --spring nan", "nan"),
        ("seasons --autumn 90", "spring"),
        ("seasons 90", "90"),
        ("season", "seasons"),
        ("missing.py", "missing.py"),
        ("sine-of-one --figure f.svg", ""),
    ],
)
def test_bad_input_gets_its_reason(refused, line, words):
    refused(f"verify {line}", words)
