"""The modern zij against DE421, and users' own zij files."""

import importlib.util
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from skyfield.framelib import ecliptic_frame

from tabaq.sky.angles import wrap180
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.zij import BODIES
from tabaq.sky.zijes.zijfile import ZIJES, load_zij, zij_source
from tabaq.words.errors import InputError

KASHI = zij_source("kashi")
RMS_DEG = dict(zip(BODIES, (0.02, 0.6, 0.3, 0.3, 0.6, 0.3, 2.2), strict=True))


@pytest.fixture(scope="module")
def misses(de421, timescale):
    """The modern zij's errors in longitude and latitude, by first year and body."""
    zij, found = load_zij("modern"), {}
    for first, last, count in ((2000, 2050, 4000), (1950, 1999, 600)):
        span = to_jdn("gregorian", first, 1, 1), to_jdn("gregorian", last + 1, 1, 1)
        jd = np.random.default_rng(0).uniform(*span, count)
        earth = de421["earth"].at(timescale.ut1_jd(jd))
        for body in BODIES:
            target = de421[f"{body} barycenter" if body in ("jupiter", "saturn") else body]
            lat, lon, _ = earth.observe(target).apparent(deflectors=()).frame_latlon(ecliptic_frame)
            model = theory(zij, body, zij.days(jd))
            found[first, body] = wrap180(model.longitude_deg - lon.degrees)
            if body == "moon":
                found[first, "latitude"] = model.latitude_deg - lat.degrees
    return found


def rms(errors):
    return np.sqrt(np.mean(errors**2))


@pytest.mark.parametrize("body", BODIES)
def test_modern_against_de421(misses, body):
    assert rms(misses[2000, body]) < RMS_DEG[body]
    assert rms(misses[1950, body]) < 1.2 * RMS_DEG[body]


def test_modern_lunar_latitude(misses):
    # The model lacks the Sun's chief term in latitude, 0.173° in amplitude (Meeus, table 47.B).
    assert rms(misses[2000, "latitude"]) < 0.15


@pytest.mark.parametrize("body", BODIES)
def test_docs_state_the_error_against_de421(misses, body):
    page = (ROOT / "docs/reference/theory-accuracy.md").read_text("utf-8")
    stated = re.search(rf"\| {body.title()} \| ([\d.]+)° \| ([\d.]+)° \| ([\d.]+)°", page).groups()
    errors = misses[2000, body]
    measured = rms(errors), np.abs(errors).max(), rms(misses[1950, body])
    assert tuple(map(float, stated)) == pytest.approx(measured, rel=0.06)


def test_modern_epoch_and_rates():
    zij = load_zij("modern")
    assert str(from_jdn("yazdegerd", int(zij.epoch_jd))).startswith("1 Farvardin 1395")
    # Degrees a Julian century from the equinox of date: Meeus, tables 31.A and chapter 47.
    for column, century, within in (
        ("sun.longitude", 36000.770, 0.01),
        ("moon.longitude", 481267.881, 0.05),
        ("moon.anomaly", 477198.868, 0.1),
        ("mars.longitude", 19141.696, 0.05),
        ("jupiter.longitude", 3036.303, 0.3),
        ("saturn.longitude", 1223.511, 0.6),
        ("venus.compound_anomaly", 58519.213, 0.05),
        ("mercury.compound_anomaly", 149474.072, 0.05),
    ):
        assert zij.columns[column].per_day_deg * 36525 == pytest.approx(century, abs=within)


def test_the_script_gives_the_bundled_sun():
    spec = importlib.util.spec_from_file_location("fit", ROOT / "scripts" / "fit_modern_zij.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    fitted, zij = script.zij_of(script.fit(["sun"])), load_zij("modern")
    days = np.linspace(-9000, 9000, 50)
    apart = theory(fitted, "sun", days).longitude_deg - theory(zij, "sun", days).longitude_deg
    assert np.abs(wrap180(apart)).max() < 2 / 3600


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("zij") / "mine.toml"

    def save(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize("name", ZIJES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_saved_copy_reads_like_the_bundled_zij(saved, name, encoding, newline):
    path = saved(zij_source(name).replace("\n", newline).replace(" = ", "\xa0= "), encoding)
    assert vars(load_zij(path)) == vars(load_zij(str(path))) == vars(load_zij(name.upper()))


def test_a_pasted_copy_reads_like_the_bundled_zij(saved):
    text = KASHI.replace("version = 1", 'version = "1"').replace("2262313", '"2262313"')
    assert vars(load_zij(saved(f"```toml\n{text}```\n"))) == vars(load_zij("kashi"))


def test_another_code_page_is_named_as_the_cause(saved):
    with pytest.raises(InputError, match=r"meridian.*UTF-8"):
        load_zij(saved(KASHI, "gbk"))


def test_own_parameters_reach_the_instrument(tabaq):
    # With no eccentricity the true Sun is the mean Sun, 8s 4;22 at the epoch.
    Path("mine").write_text(KASHI.replace('"2;4,9"', "0"), "utf-8")
    result = tabaq("solve equatorium sun --days 0 --json --zij mine").json
    assert result["instrument"]["longitude_deg"] == pytest.approx(244 + 22 / 60)


BAD = [
    ('"40;18"', "“40;18”", "line {line}", "straight quotes"),
    ('"40;18"', "40,3", "line {line}", "decimal point"),
    ("0.524072192", "0,524072192", "line {line}", "decimal point"),
    ('"40;18"', "40;18", "line {line}", "in quotes"),
    ('"40;18"', '"""40', "the end", "not valid TOML"),
    ('"40;18"', "[" * 900 + "]" * 900, "nested", "one level"),
    ('"40;18"', "9" * 5000, "line {line}", "too long"),
    *(
        ('"40;18"', value, "mars.epicycle", "from 1 to 52")
        for value in ("nan", "-inf", "1e999", "0x" + "f" * 1900, "true", "[1]", "{}", "12:30:00")
    ),
    ('"40;18"', '"forty"', "'forty'", 'epicycle = "6;30"'),
    ('epicycle = "40;18"', "epicycle" + ".a" * 900 + " = 1", "mars.epicycle", "a table"),
    ('epicycle = "40;18"', "Epicicle = 40", "mars.epicycle is missing", "'Epicicle'"),
    ("[mars]", '[mars]\n"a\\u001b" = 1', "mars.a\\x1b is not expected", "plate_apogee"),
    ("[mars]", "[mars]\napogee = 3", "mars.apogee and apogee_from_sun", "Keep one"),
    ("[mars]", "[marikh]", "mars is missing", "[mars]"),
    ('["apogee_from_sun"', "[[1]", "saturn.unverified", '["eccentricity"]'),
    ("version = 1", "version = 3\nnew = 1", "newer", "Upgrade"),
    ("version = 1", "version = true", "version", "version = 2"),
    ("version = 1", "", "version is missing", "version = 2"),
    ('"kashi"', '"' + "x" * 41 + '"', "name", "40 characters"),
    ('"kashi"', "1416", "name", "in quotes"),
    ('"yazdegerd"', '"hijri"', "calendar", "nabonassar"),
    ("2262313", "1481", "epoch_jd", "from 260000 to 5000000"),
]


@pytest.mark.parametrize(("old", "new", "where", "advice"), BAD, ids=lambda text: text[:16])
def test_errors_say_where_and_what_works(saved, old, new, where, advice):
    with pytest.raises(InputError) as error:
        load_zij(saved(KASHI.replace(old, new, 1)))
    message = str(error.value)
    where = where.format(line=KASHI[: KASHI.index(old)].count("\n") + 1)
    assert "mine.toml" in message and where in message and advice in message
    assert message.isprintable() and len(message) < 450


@pytest.mark.parametrize(
    ("zij", "words"), [("modren", "Did you mean modern?"), ("lost.toml", "lost.toml")]
)
def test_no_such_zij(refused, zij, words):
    refused(f"solve equatorium mars --days 0 --zij {zij}", words)


def test_a_name_stays_text(tabaq):
    name = json.dumps("<b>Zīj & \x1b\u202e\uffff{x}\nbaru")
    Path("mine.toml").write_text(KASHI.replace('"kashi"', name), "utf-8")
    assert load_zij("mine.toml").name == "<b>Zīj & {x} baru"
    assert tabaq("plate equatorium --zij mine.toml --out here").code == 0
    root = ElementTree.parse(min(Path("here").glob("*.svg"))).getroot()
    assert "<b>Zīj & {x} baru" in "".join(root.itertext())


def test_the_name_defaults_to_the_files(saved):
    assert load_zij(saved(KASHI.replace('name = "kashi"', ""))).name == "mine"


@settings(max_examples=150)
@given(st.integers(0, len(KASHI)), st.integers(0, 6), st.text("019.,;-e\"'[]{}=\n#s“", max_size=4))
def test_a_slip_of_the_keys_is_refused_or_gives_a_working_zij(saved, at, cut, typed):
    try:
        zij = load_zij(saved(KASHI[:at] + typed + KASHI[at + cut :]))
    except InputError as error:
        assert "mine.toml" in str(error)
    else:
        for body in BODIES:
            assert (theory(zij, body, np.arange(0, 4000, 97)).distance_parts > 0).all()
