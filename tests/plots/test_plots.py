import csv
from dataclasses import replace
from io import BytesIO
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from skyfield.elementslib import osculating_elements_of
from skyfield.framelib import ecliptic_frame

from tabaq.plots.models.animation import animate
from tabaq.plots.models.compare import compare_plot
from tabaq.plots.models.drift import error_plot
from tabaq.plots.models.equations import equations_plot
from tabaq.plots.models.model import model_plot, pieces, ring_radius
from tabaq.plots.models.path import path_plot
from tabaq.plots.rendering import render
from tabaq.sky import BODIES, load_zij, parse_date
from tabaq.sky.angles import wrap180
from tabaq.sky.theory.kepler import ECCENTRICITIES, eccentric_anomaly_deg, place
from tabaq.sky.theory.model_points import layout

ALMAGEST = load_zij("almagest")
with (Path(__file__).parents[1] / "data" / "almagest_positions.csv").open() as file:
    POSITIONS = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def drawn(plot, name):
    lines = (line for axes in plot.figure.axes for line in axes.lines)
    return next(line for line in lines if line.get_gid() == name).get_xydata().T


@pytest.mark.parametrize("body", BODIES)
def test_diagram_puts_the_body_where_van_gent_does_and_labels_keep_apart(body):
    for row in POSITIONS[BODIES.index(body) :: 7][:2]:
        plot = model_plot(ALMAGEST, body, row["days_since_epoch"], "")
        (x,), (y,) = drawn(plot, body.capitalize())
        assert abs(wrap180(np.degrees(np.arctan2(y, x)) - row[f"{body}_lon"])) < 30 / 3600
        labels = [t for axes in plot.figure.axes for t in axes.texts if t.get_gid() == "callout"]
        boxes = [text.get_window_extent() for text in labels]
        assert len(boxes) >= 9 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("body", BODIES)
def test_the_linkage_holds_together(body):
    days = np.array([row["days_since_epoch"] for row in POSITIONS])
    at = layout(ALMAGEST, body, days)
    published = [row[f"{body}_lon"] for row in POSITIONS]
    assert abs(wrap180(np.angle(at.body, deg=True) - published)).max() < 30 / 3600
    radius = 49 + 41 / 60 if body == "moon" else 60
    assert abs(at.carried - at.deferent_centre) == pytest.approx(radius)
    for day in np.random.default_rng(1).uniform(0, 1e6, 20):
        points = np.hstack([piece.points for piece in pieces(ALMAGEST, body, day).values()])
        assert abs(points).max() <= ring_radius(ALMAGEST, body) + 1e-9


def test_stations_of_mars_lie_at_ptolemys_anomalies():
    plot = path_plot(ALMAGEST, "mars", 0, 6000, "")
    firsts = [each for each in plot.facts["stations"] if each["turns"] == "retrograde"]
    assert len(firsts) == 8  # one in 780 days
    for station in firsts:
        year, rest = station["time"][:5], station["time"][5:]
        day = ALMAGEST.days(parse_date(f"gregorian:{int(year)}{rest}").jd_ut)
        at = layout(ALMAGEST, "mars", day)
        # Almagest XII.8 runs from 157;28 to 169;9; its interpolation is good to about a degree.
        assert 156.4 < np.angle((at.body - at.carried) / at.carried, deg=True) < 170.2
        around = layout(ALMAGEST, "mars", day + np.array([-0.01, 0.01])).body
        assert (np.angle(around / at.body) < 0).all()  # the longitude peaks here
    assert path_plot(ALMAGEST, "moon", 0, 30, "").facts["stations"] == []


@pytest.mark.parametrize(
    ("body", "curve", "argument", "degrees", "minutes"),
    [
        ("sun", "centre", 135, -1, -44),  # Almagest III.6
        ("mars", "centre", 96, -11, -25),  # XI.11, columns 3 and 4
        ("mars", "mean", 132, 41, 9),  # XI.11, column 6
        ("moon", "centre", 114, 13, 9),  # V.8
        ("moon", "at syzygy", 96, -5, -1),  # IV.10
    ],
)
def test_equation_curves_pass_through_ptolemys_tables(body, curve, argument, degrees, minutes):
    found = np.interp(argument, *drawn(equations_plot(ALMAGEST, body), curve))
    assert found == pytest.approx(degrees + minutes / 60, abs=1.5 / 60)


def test_keplers_equation_as_in_meeus():
    # Astronomical Algorithms, example 30.a.
    assert eccentric_anomaly_deg(5, 0.1) == pytest.approx(5.554589, abs=1e-6)


def test_the_ellipse_keeps_keplers_laws():
    orbit = place("kepler", 0.4, np.linspace(0, 360, 3601))
    assert abs(orbit) + abs(orbit - 0.8) == pytest.approx(2)
    areas = (orbit[:-1].conj() * orbit[1:]).imag / 2
    assert areas == pytest.approx(np.pi * np.sqrt(1 - 0.16) / 3600, rel=1e-4)


@pytest.mark.parametrize("e", [0.004, 0.012])
def test_errors_of_the_circles_follow_the_series_in_e(e):
    worst = compare_plot("mars", e).facts["greatest_error_arcmin"]
    series = {"concentric": 2 * e, "eccentric": 3 * e**2 / 4, "equant": e**2 / 4}
    assert worst == pytest.approx({k: 60 * np.degrees(v) for k, v in series.items()}, rel=0.04)


def test_eccentricities_are_those_of_de421(de421, timescale):
    times = timescale.utc(range(1950, 2050))
    for body in set(BODIES) - {"moon"}:
        planet = de421[f"{'earth' if body == 'sun' else body} barycenter"]
        orbit = osculating_elements_of((planet - de421["sun"]).at(times))
        assert orbit.eccentricity.mean() == pytest.approx(ECCENTRICITIES[body], abs=8e-4)


def test_error_curve_is_the_gap_to_de421(de421, timescale):
    zij = load_zij("kashi")
    first = float(zij.days(2451545))
    jd, error = drawn(error_plot(zij, ["mars"], first, first + 2000, ""), "mars")[:, ::100]
    seen = de421["earth"].at(timescale.ut1_jd(jd)).observe(de421["mars"]).apparent()
    sky = seen.frame_latlon(ecliptic_frame)[1].degrees
    model = np.angle(layout(zij, "mars", zij.days(jd)).body, deg=True)
    assert error == pytest.approx(wrap180(model - sky), abs=0.03)


def test_a_zijs_title_stays_plain_text():
    zij = replace(ALMAGEST, title=r"$\nonsense{$ <b>&--" + "\n")
    ElementTree.fromstring(render(equations_plot(zij, "sun").figure, "svg"))


def test_animation_moves_and_repeats_its_bytes():
    ticks = []
    data = animate(ALMAGEST, "mercury", 0, 100, 4, lambda: ticks.append(1))
    gif, frames = Image.open(BytesIO(data)), set()
    for index in range(gif.n_frames):
        gif.seek(index)
        frames.add(gif.convert("RGB").crop((100, 200, 540, 600)).tobytes())
    assert len(frames) == len(ticks) == 4
    assert data == animate(ALMAGEST, "mercury", 0, 100, 4, lambda: None)


def test_files_are_valid_and_the_same_each_time(tabaq):
    line = "plot equations matahari --format png,svg,pdf --json --out "
    first, second = ([Path(f).read_bytes() for f in tabaq(line + d).json["files"]] for d in "ab")
    assert first == second
    Image.open(BytesIO(first[0])).verify()
    assert ElementTree.fromstring(first[1]).tag.endswith("svg") and first[2].startswith(b"%PDF")


def test_output_names_the_date_and_progress_goes_to_stderr(tabaq):
    result = tabaq("plot animation moon --date 1500-03-01 --frames 2 --out moon.GIF")
    assert "1 March 1500 (Julian)" in result.out and "100%" in result.err
    assert Image.open("moon.GIF").n_frames == 2


def test_ptolemys_planets_are_judged_in_his_own_time(tabaq):
    report = tabaq("plot error mars --zij almagest --json").json
    assert report["errors"]["mars"] and report["understood"].startswith("1 January 125")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("modle", "Did you mean model"),
        ("model pluto", "pluto"),
        ("model --date today --days 3", "either"),
        ("model --days 1e300", "1e+300"),
        ("model --years 3", "--years"),
        ("model --format gif", "gif"),
        ("model --out a.jpg", "a.jpg"),
        ("model --out a.svg --format pdf", "a.svg"),
        ("path --years 0", "--years 0"),
        ("path moon --years 11", "to 10"),
        ("path --from 2020-01-01 --to 2019-01-01", "2019-01-01"),
        ("path --from 9999-01-01", "9999"),
        ("error mars --from 3500-01-01", "-750 to 3000"),
        ("compare --eccentricity 0.5", "0.5"),
        ("animation --frames 601", "601"),
    ],
)
def test_bad_input(refused, line, words):
    refused(f"plot {line}", words)
