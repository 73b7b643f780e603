"""Tables of other kinds and layouts: the audit is right about each, or refuses it."""

import math

import pytest

from tabaq import cli
from tabaq.checks.audit.mean_motions import audit_file
from tabaq.words.errors import InputError

SUN, ANOMALY = 0.9856473, 13.0649930  # degrees a day (Meeus, chapters 25 and 47)
LUNAR_YEAR = 12 * 29.530589


@pytest.fixture
def audit(tmp_path):
    def run(lines, *options):
        (tmp_path / "t.csv").write_text("\n".join(lines), encoding="utf-8")
        return audit_file(tmp_path / "t.csv", *options)

    return run


def main(words):
    with pytest.raises(SystemExit, match="0"):
        cli.main(words)


def places(degrees):
    signs, minutes = divmod(round(degrees % 360 * 60), 1800)
    return signs % 12, *divmod(minutes, 60)


def cell(degrees):
    return "{}s {};{}".format(*places(degrees))


@pytest.mark.parametrize("header", ["Argument,Equation", "Derajat,Takdil", "n,c6", ""])
def test_an_equation_is_never_a_mean_motion(audit, header):
    rows = [f"{n},{cell(40 * math.sin(math.radians(n)))}" for n in range(3, 30, 3)]
    with pytest.raises(InputError):
        audit([header, *rows])


def test_hijri_years_are_recognised(audit):
    rows = [
        f"{n},{cell(SUN * LUNAR_YEAR * n)},{cell(ANOMALY * LUNAR_YEAR * n)}" for n in range(1, 11)
    ]
    result = audit(["Year,Wasat,Khassah", *rows])
    columns = result.columns
    assert result.recognised and columns == audit(["Year,Wasat,Khassah", *rows], "hijri").columns
    assert [c.motion.rate_deg_per_day for c in columns] == pytest.approx([SUN, ANOMALY], abs=5e-5)
    assert not any(column.slips for column in columns)


def test_hijri_years_of_whole_days(audit):
    days = [354, 709, 1063, 1417, 1772, 2126, 2481, 2835, 3189, 3544]
    rows = [f"{n},{cell(SUN * span)}" for n, span in enumerate(days, 1)]
    (column,) = audit(["Tahun,Wasat", *rows], "hijri").columns
    assert column.motion.rate_deg_per_day == pytest.approx(SUN, abs=1e-5) and not column.slips


@pytest.mark.parametrize("days", [lambda n: 365.25 * n, lambda n: 365 * n + n // 4])
def test_julian_years_are_recognised(audit, days):
    rows = [f"{n},{cell(ANOMALY * days(n))}" for n in range(1, 13)]
    months = [
        f"{m},{cell(ANOMALY * d)}" for m, d in [("January", 31), ("February", 59), ("March", 90)]
    ]
    (column,) = audit(["Year,Anomaly", *rows, "Month,Anomaly", *months]).columns
    assert column.motion.rate_deg_per_day == pytest.approx(ANOMALY, abs=1e-5) and not column.slips
    assert column.reckoning.startswith("julian")


def test_years_that_the_figures_cannot_tell_are_a_question(audit):
    with pytest.raises(InputError, match="--calendar hijri"):
        audit(["Hijri year,Apogee", *(f"{n},{cell(0.014 * n)}" for n in range(10, 70, 10))])


@pytest.mark.parametrize("form", ['"{},{};{}"', "{}s {};{}"])
def test_signs_of_sixty_degrees(audit, form):
    def sixties(degrees):
        whole, minutes = divmod(round(degrees % 360 * 60), 60)
        return form.format(*divmod(whole, 60), minutes)

    (column,) = audit(["Day,Moon", *(f"{n},{sixties(ANOMALY * n)}" for n in range(1, 31))]).columns
    assert column.motion.rate_deg_per_day == pytest.approx(ANOMALY, abs=2e-4)
    assert column.sign_deg == 60 and not (column.slips or column.unreadable)


@pytest.mark.parametrize(
    ("head", "form"), [("Alamah", "{}d {};{}"), ("Hari,Jam,Menit", "{},{},{}")]
)
def test_weekdays_and_hours(audit, head, form):
    def weekday(days):
        hours, minutes = divmod(round(days % 7 * 1440), 60)
        return form.format(*divmod(hours, 24), minutes)

    rows = [
        f"{n},{weekday(LUNAR_YEAR * n + (n == 7) / 24)},{cell(ANOMALY * LUNAR_YEAR * n)}"
        for n in range(1, 13)
    ]
    week, _ = audit([f"Tahun,{head},Khassah", *rows]).columns
    assert week.year_days == pytest.approx(LUNAR_YEAR, abs=1e-4)
    assert [slip.argument for slip in week.slips] == ["7"]


@pytest.mark.parametrize("cut", [round, math.floor])
def test_the_interval_holds_just_the_rates_that_give_every_entry(audit, cut):
    def table(rate):
        return [f"{n},{cell(cut(rate * n * 60) / 60)}" for n in range(1, 31)]

    rates = audit(["Day,Anomaly", *table(ANOMALY)]).columns[0].rates
    assert rates.low <= ANOMALY <= rates.high and rates.truncated == (cut is math.floor)
    assert table(rates.low + 1e-7) == table(ANOMALY) == table(rates.high - 1e-7)
    assert table(rates.low - 1e-7) != table(ANOMALY) != table(rates.high + 1e-7)


@pytest.mark.parametrize(
    "header",
    ["Tahun;Buruj;Derajat;Menit", "Year;Sun\n;s;°;'", "Year;Sun (signs);Sun (deg);Sun (min)"],
)
def test_signs_degrees_and_minutes_in_their_own_columns(audit, header):
    radix = 244 + 22 / 60
    rows = ["{};{};{};{}".format(851 + n, *places(radix + SUN * 365 * n)) for n in range(6)]
    (column,) = audit([header, *rows]).columns
    assert column.motion.radix_deg == pytest.approx(radix, abs=1 / 120) and not column.slips
    with pytest.raises(InputError, match="several columns"):
        audit(["Year;a;b;c", *rows])


@pytest.mark.parametrize(("lang", "zij"), [("en", "almagest"), ("id", "kashi"), ("ar", "kashi")])
def test_our_own_text_is_read(audit, capsys, lang, zij):
    main(["zij", "table", "--body", "sun", "--lang", lang, "--zij", zij])
    result = audit([capsys.readouterr().out])
    sun, _ = result.columns
    assert sun.motion.rate_deg_per_day == pytest.approx(SUN, abs=2e-5)
    assert not (sun.slips or sun.unreadable or result.strays)


def test_our_own_equations_are_no_mean_motions(tmp_path):
    main(["zij", "table", "equations", "--format", "csv", "--out", str(tmp_path)])
    paths = list(tmp_path.glob("*.csv"))
    assert len(paths) == 7
    for path in paths:
        with pytest.raises(InputError):
            audit_file(path)


def test_the_report_follows_the_language_and_is_written(audit, tmp_path, capsys):
    audit(["Day,Sun", *(f"{n},{cell(SUN * n + (n == 4))}" for n in range(1, 10))])
    main(["zij", "audit", str(tmp_path / "t.csv"), "--lang", "id", "--out", str(tmp_path)])
    assert "Dugaan salah salin: 1." in capsys.readouterr().out
    lines = (tmp_path / "t-audit.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [line[-2:] for line in lines[-9:]] == [";0"] * 3 + [";1"] + [";0"] * 5
