import numpy as np
import pytest
from judge import new_moon_evenings

from tabaq.hisab.days import date_option
from tabaq.instruments import Bench
from tabaq.instruments.field import istiwa, sights
from tabaq.problems.field.settings import post_layout
from tabaq.problems.registry import build
from tabaq.sky import parse_angle
from tabaq.words.phrases import Phrase

WHY = Phrase("term.altitude")
RATU = "--lat -7:01:44.6 --lon 106:33:27.8 --tz WIB"


def test_the_almanaks_poles():
    found = post_layout(500, parse_angle("6:10"), parse_angle("14:15"))
    assert found == pytest.approx(
        {"range_cm": 515.87, "offset_cm": 126.98, "height_cm": 55.74}, abs=0.005
    )


@pytest.mark.parametrize(
    ("eye", "cm"), [(50, 0.87), (55, 0.96), (60, 1.05), (65, 1.13), (70, 1.22)]
)
def test_the_almanaks_centimetres_to_the_degree(eye, cm):
    share = sights.set_mistar(Bench(build("mistar")), np.array(1.0), "A", WHY)
    assert share * eye / 100 == pytest.approx(cm, abs=0.005)


def test_a_shadow_is_the_cotangent():
    altitudes = np.random.default_rng(0).uniform(16, 90, 1000)
    read = istiwa.cast_shadow(Bench(build("istiwa")), 0 * altitudes, altitudes, WHY)
    assert read == pytest.approx(12 / np.tan(np.radians(altitudes)), abs=1e-4)


@pytest.mark.parametrize("name", ["mistar", "gawang"])
def test_sighting_settings_point_at_de421s_moon(tabaq, name):
    sky = new_moon_evenings(-7, 110.5)
    i = int(np.argmax(sky.altitude_apparent_deg))
    line = f"solve {name} --lat -7 --lon 110.5 --date {date_option(int(sky.jdn[i]))}"
    found = tabaq(f"{line} --steps --json --worksheet w.pdf").json
    assert found["altitude_deg"] == pytest.approx(sky.altitude_apparent_deg[i], abs=0.01)
    assert found["moon_azimuth_deg"] == pytest.approx(sky.moon_azimuth_deg[i], abs=0.01)
    up, far = ("up_cm", "eye_distance_cm") if name == "mistar" else ("height_cm", "range_cm")
    assert np.degrees(np.arctan2(found[up], found[far])) == pytest.approx(found["altitude_deg"])


def test_the_gnomon_on_the_almanaks_day(tabaq):
    found = tabaq(f"solve istiwa {RATU} --date 1981-01-01 --steps --json").json
    shadows = {shadow["event"]: shadow for shadow in found["shadows"]}
    assert shadows["towards"]["time"].startswith("1981-01-01T08:58")  # DE421: 08:58:47
    assert shadows["towards"]["azimuth_deg"] == pytest.approx(parse_angle("295:28:25"), abs=0.01)
    growth = shadows["asr"]["length_cm"] - shadows["noon"]["length_cm"]
    assert growth == pytest.approx(found["rod_cm"], rel=0.005)


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("mistar --place Semarang --date 2026-02-17", "below the horizon"),
        ("gawang --place Semarang --date 2026-02-22", "beyond the end"),
        ("gawang --lat 80 --lon 0 --date 2026-06-16", "does not set"),
        ("istiwa --lat 80 --lon 0 --date 2026-12-16", "polar night"),
    ],
)
def test_nothing_to_set_says_why(tabaq, line, why):
    assert why in " ".join(tabaq(f"solve {line} --json --worksheet w.svg").json["notes"])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve mistar --place Semarang", "--date"),
        ("solve gawang 1447-10 --place Semarang --baseline 0", "baseline"),
        ("plate rubu --place Semarang --date today", "--format pdf"),
    ],
)
def test_bad_input(refused, line, words):
    refused(line, words)


def test_a_shrunken_figure_quotes_no_eye_distance():
    from tabaq.plates.drawing.ink import Lettering
    from tabaq.plates.drawing.scene import Scene

    def quoted(size_mm):
        inks = Scene(build("mistar"), size_mm).parts["mistar"].inks
        return [i.run.text for i in inks if isinstance(i, Lettering) and " cm " in i.run.text]

    assert quoted(build("mistar").usual_mm) and not quoted(110)
