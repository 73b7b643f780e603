"""Tables whose argument is an angle: kinds, parameters, intervals and slips."""

import json
import random
from cmath import phase, rect
from math import asin, atan2, cos, degrees, radians, sin
from pathlib import Path

import pytest

from tabaq import cli
from tabaq.checks.audit.any_table import audit_table
from tabaq.checks.audit.cells import Value
from tabaq.checks.audit.equations import Cell, audit_column
from tabaq.checks.audit.estimate import student_95
from tabaq.sky.angles import format_sexagesimal
from tabaq.words.errors import InputError

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"


def eccentre(x, e):
    return degrees(phase(60 + rect(e, x)))


def equant(x, e):
    """The Earth is at 0, the deferent's centre at e and the equant at 2e."""
    on_deferent = e + rect(60, x - asin(e * sin(x) / 60))
    return degrees(phase(rect(1, x) / on_deferent))


# Each kind's function, and the range of its made-up parameters.
KINDS = {
    "solar-equation": (eccentre, 1.9, 2.6),
    "anomaly": (eccentre, 5, 44),
    "centre": (equant, 2.5, 6.5),
    "declination": (lambda x, t: degrees(asin(sin(x) * sin(radians(t)))), 23.4, 24),
    "sine": (lambda x, r: r * sin(x), 50, 150),
    "right-ascension": (
        lambda x, t: degrees(atan2(sin(x) * cos(radians(t)), cos(x))) % 360,
        23.4,
        24,
    ),
}


def coverage(kind, count, last=90, step=3, displaced=False):
    """The share of made-up tables, rounded to minutes, whose interval holds the true parameter."""
    function, low, high = KINDS[kind]
    rng, held = random.Random(f"{kind} {last}"), 0
    for _ in range(count):
        true = rng.uniform(low, high)
        shift = displaced * rng.uniform(true, 2 * true)
        cells = [
            Cell(x, x, "", Value(round(60 * (function(radians(x), true) + shift)) / 60, 1 / 60))
            for x in range(step, last + 1, step)
        ]
        found = next(iter(audit_column("", cells, kind).fit.parameters.values()))
        held += found.low <= true <= found.high
    return held / count


@pytest.fixture
def write(tmp_path):
    def run(function, arguments=range(3, 181, 3), heading="Argument,Entry"):
        rows = [f'{x},"{format_sexagesimal(function(radians(x)), 1)}"' for x in arguments]
        (tmp_path / "t.csv").write_text("\n".join([heading, *rows]), encoding="utf-8")
        return tmp_path / "t.csv"

    return run


@pytest.fixture
def run(capsys):
    def command(*words):
        with pytest.raises(SystemExit, match="0"):
            cli.main(["zij", *map(str, words)])
        return capsys.readouterr().out

    return command


@pytest.fixture
def real(run):
    def report(name):
        if not (SHARED / name).exists():
            pytest.skip("the real tables are not part of the project")
        return json.loads(run("audit", SHARED / name, "--json"))

    return report


@pytest.mark.parametrize("kind", KINDS)
def test_the_kind_its_parameter_and_a_slip_are_found(write, kind):
    function, low, high = KINDS[kind]
    true = random.Random(kind).uniform(low, high)
    path = write(lambda x: function(x, true) + (x == radians(48)) / 6)
    (found,) = audit_table(path).equations
    assert found.fit.model.name == kind
    assert [each.value for each in found.fit.parameters.values()] == [pytest.approx(true, abs=0.01)]
    assert [slip.cell.argument_deg for slip in found.slips] == [48]
    assert found.slips[0].residual_units == pytest.approx(10, abs=0.6)


@pytest.mark.parametrize(
    ("written", "shift"), [(abs, []), (lambda q: -q % 360, []), (lambda q: 7 - q, [7])]
)
def test_an_equation_unsigned_subtracted_or_displaced(write, written, shift):
    (found,) = audit_table(write(lambda x: written(eccentre(x, 6.5)), range(0, 360, 5))).equations
    values = [each.value for each in found.fit.parameters.values()]
    assert values == pytest.approx([6.5, *shift], abs=0.005) and not found.slips


def test_the_intervals_hold_the_truth_in_95_cases_of_100():
    shares = [coverage(kind, 60) for kind in KINDS] + [coverage("anomaly", 60, 360, 6)]
    assert 0.92 <= sum(shares) / len(shares) <= 0.98


def test_students_t_is_that_of_the_printed_tables():
    assert [student_95(n) for n in (3, 10, 30)] == pytest.approx([3.182, 2.228, 2.042], abs=0.004)


def test_an_interpolated_table_is_warned_of(write):
    def interpolated(x):
        node, part = divmod(degrees(x), 10)
        one, other = (eccentre(radians(10 * n), 39.5) for n in (node, node + 1))
        return one + (other - one) * part / 10

    assert audit_table(write(interpolated, range(1, 150))).equations[0].fit.correlated


@pytest.mark.parametrize("function", [lambda x: 3 * sin(2 * x) + sin(x), lambda x: x, lambda x: 5])
@pytest.mark.parametrize("kind", [None, "anomaly"])
def test_another_function_is_refused(write, function, kind):
    with pytest.raises(InputError, match="--kind"):
        audit_table(write(function), kind)


def test_our_own_tables_give_ptolemys_parameters(run, tmp_path):
    run("table", "equations", "--zij", "almagest", "--format", "csv", "--out", tmp_path)
    for body, model, parts in [
        ("moon", "moon-centre", 10 + 19 / 60),
        ("moon", "anomaly", 5.25),
        ("mars", "anomaly", 39.5),
        ("mars", "eccentre", 12),
    ]:
        fits = [e.fit for e in audit_table(tmp_path / f"zij-equations-{body}.csv").equations]
        (fit,) = [fit for fit in fits if fit.model.name == model]
        assert fit.parameters[fit.model.parameter].value == pytest.approx(parts, abs=0.01)


def test_a_record_in_the_form_of_dishas(tmp_path):
    def cells(rows):
        return [{"value": row} for row in rows]

    angles = range(5, 181, 5)
    minutes = [divmod(round(60 * eccentre(radians(x), 2.1)), 60) for x in angles]
    source = {
        "args": {"argument1": cells([str(x // 30), str(x % 30)] for x in angles)},
        "entry": cells([f"-{whole}", f"{rest:02}"] for whole, rest in minutes),
    }
    record = {"source_value_original": source, "argument1_type_of_number": "historical"}
    path = tmp_path / "t.json"
    path.write_text(json.dumps(record))
    (found,) = audit_table(path).equations
    assert found.fit.parameters["eccentricity_parts"].value == pytest.approx(2.1, abs=0.005)
    assert found.fit.form.sign == -1 and not found.slips
    for broken in ('{"a": 1}', '{"source_value_original": {"args": 3}}', '{"a'):
        path.write_text(broken)
        with pytest.raises(InputError, match="DISHAS"):
            audit_table(path)


def test_the_recomputed_table_and_its_plot_are_written(write, run, tmp_path):
    path = write(lambda x: eccentre(x, 2.5) + (x == radians(90)), heading="Derajat,$x^$")
    said = run("audit", path, "--lang", "id", "--format", "text,csv,svg", "--out", tmp_path)
    assert "ta’dil Matahari" in said and "Dugaan salah salin: 1." in said
    lines = (tmp_path / "t-audit.csv").read_text(encoding="utf-8-sig").splitlines()
    assert len(lines) == 61 and "2;23" in lines[30]  # the greatest equation of Almagest III.6
    assert "+60" in (tmp_path / "t-audit.svg").read_text(encoding="utf-8")


def test_the_alfonsine_solar_equation(real):
    (found,) = real("outside/dishas-180.json")["equations"]
    assert found["parameters"]["eccentricity_parts"]["value"] == pytest.approx(2.246, abs=5e-4)
    assert found["residual_correlation"] == pytest.approx(0.96, abs=5e-3)
    assert found["correlated"] and not found["slips"]


def test_the_equations_of_the_sullam(real):
    khassah, markaz = real("cases/sullam_equations.csv")["equations"]
    one, other = ({k: v["value"] for k, v in e["parameters"].items()} for e in (khassah, markaz))
    assert one["epicycle_parts"] == pytest.approx(5.21, abs=5e-3)
    assert one["displacement_deg"] == pytest.approx(4.990, abs=1e-3)
    assert other == pytest.approx({"eccentricity_parts": 2.027, "displacement_deg": 1.94}, abs=5e-4)
    assert [slip["argument_deg"] for slip in khassah["slips"]] == [157] and not markaz["slips"]


def test_the_mean_motions_of_the_sullam(real):
    report = real("cases/sullam_mean.csv")
    slips = [(c["name"], slip["argument"]) for c in report["columns"] for slip in c["slips"]]
    assert slips == [("Khassah", str(year)) for year in range(1520, 1551, 10)]
    assert "Hijri years of twelve lunations" in report["notes"][0]
