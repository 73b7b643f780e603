import csv
import random
from pathlib import Path

import pytest

from tabaq.checks.audit.cells import parse_value
from tabaq.checks.audit.mean_motions import audit_file

ROOT = Path(__file__).parents[2]
SOURCE = ROOT.parent / "shared/sources/kohar-ahmad-2023-equatorium.txt"
# Al-Kashi's Sun, apogee, Moon, anomaly and node, after Kohar and Ahmad (2023).
RATES = [0.985646941, 0.000039132, 13.176397580, 13.064983836, 0.052955114]
RADICES_ARCMIN = [14662, 5519, 10909, 7126, 17644]
MONTHS = "Thoth,Phaophi,Athyr,Choiak,Tybi,Mechir,Phamenoth,Pharmouthi,Pachon,Payni,Epiphi,Mesore"
ROWS = [
    *(("year", 851 + n, 365 * n) for n in range(10)),
    *(("years", n, 365 * n) for n in [*range(10, 100, 10), *range(100, 1001, 100)]),
    *(("month", name, 30 * n) for n, name in enumerate([*MONTHS.split(","), "Five days"])),
    *(("day", n + 1, n) for n in range(10)),
    *(("days", n, n) for n in (10, 20)),
    ("hour", 1, 1 / 24),
]


def zodiacal(arcmin):
    return f"{arcmin // 1800 % 12}s {arcmin // 60 % 30};{arcmin % 60}"


def table(rate, radix, slips=None, rows=ROWS, spell=zodiacal):
    lines, last = [], None
    for index, (section, label, days) in enumerate(rows):
        if last != (last := section.rstrip("s")):
            lines.append([last.title(), "Mean"])
        arcmin = round(60 * (rate * days + radix * (section == "year")))
        lines.append([label, spell((arcmin + (slips or {}).get(index, 0)) % 21600)])
    return lines


def save(folder, lines, mark=",", encoding="utf-8"):
    with (folder / "t.csv").open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=mark).writerows(lines)
    return folder / "t.csv"


def sweep(folder, tables, count):
    """Slips planted, slips found, false alarms and the worst error of a rate."""
    rng, found, false, worst = random.Random(count), 0, 0, 0
    for _ in range(tables):
        rate = rng.choice([rng.uniform(-1, 25), 10 ** rng.uniform(-5, 1)])
        slips = {
            index: rng.choice([-1, 1]) * rng.choice([3, 3, 4, 5, 10, 27, 60, 300, 1800])
            for index in rng.sample(range(len(ROWS)), count)
        }
        (column,) = audit_file(save(folder, table(rate, rng.uniform(0, 360), slips))).columns
        flagged = {column.entries.index(entry) for entry in column.slips}
        found, false = found + len(flagged & set(slips)), false + len(flagged - set(slips))
        worst = max(worst, abs(column.motion.rate_deg_per_day - rate))
    return tables * count, found, false, worst


@pytest.mark.parametrize("count", [0, 3, 8])
def test_planted_slips(tmp_path, count):
    planted, found, false, worst = sweep(tmp_path, 25, count)
    assert found >= 0.95 * planted and false == 0 and worst < 1e-7


@pytest.mark.skipif(not SOURCE.exists(), reason="the published transcription is not at hand")
@pytest.mark.parametrize(
    ("start", "end", "part"),
    [(1425, 1583, slice(0, 5)), (1425, 1495, slice(0, 2)), (1495, 1583, slice(2, 5))],
)
def test_published_tables(tmp_path, start, end, part):
    path = tmp_path / "tables.txt"
    path.write_bytes(b"\n".join(SOURCE.read_bytes().split(b"\n")[start:end]))
    result = audit_file(path)
    slips = [
        {"855", "Mehr"},
        set(),
        {"60", "500", "Dey", "Bahman"},
        {"Mordad", "20"},
        {"Aban", "Esfand"},
    ]
    wanted = zip(RATES[part], RADICES_ARCMIN[part], slips[part], strict=True)
    for column, (rate, radix, rows) in zip(result.columns, wanted, strict=True):
        assert column.motion.rate_deg_per_day == pytest.approx(rate, abs=0.5 / 60 / 365000)
        assert 60 * column.motion.radix_deg == pytest.approx(radix, abs=0.6)
        assert {entry.argument for entry in column.slips} == rows
        assert len(column.entries) == 55
        assert [entry.argument for entry in column.unreadable] == ["20"] * ("500" in rows)
    assert not result.strays


@pytest.mark.parametrize(
    "text",
    [
        "8s 4;22",
        "8 4;22",
        "8 ^b 4, 22",
        "$8^b 4, 22$",
        "8 ^b 4 22",
        "244;22",
        "8ˢ 4°22′",
        "8s 4;22,0",
    ],
)
def test_spellings(text):
    assert parse_value(text).deg == pytest.approx(244 + 22 / 60)


@pytest.mark.parametrize("mark", ",;\t|")
@pytest.mark.parametrize("spell", [zodiacal, lambda n: f"{round(n / 60, 2):g}".replace(".", ",")])
def test_saved_forms(tmp_path, mark, spell):
    lines = [["Al-Kashi"], [], *table(RATES[2], 181.8, {24: -60}, spell=spell), ["* See, above"]]
    (column,) = audit_file(save(tmp_path, lines, mark, "utf-16")).columns
    assert column.motion.rate_deg_per_day == pytest.approx(RATES[2], abs=5e-8)
    assert [entry.argument for entry in column.slips] == ["600"]


@pytest.mark.parametrize("rate", [0.037923598, 0.000745332, 0.001848142])
def test_slow_motions_raise_no_alarm(tmp_path, rate):
    assert not audit_file(save(tmp_path, table(rate, 71.768))).columns[0].slips


def test_a_slip_in_the_hour_is_not_taken_for_a_fast_rate(tmp_path):
    (column,) = audit_file(save(tmp_path, table(RATES[2], 0, {54: 1800}))).columns
    assert [entry.section for entry in column.slips] == ["hour"]


def test_completed_days_and_numbered_months(tmp_path):
    rows = [("month", n, 30 * n) for n in range(1, 13)] + [("day", n, n) for n in range(1, 31)]
    (column,) = audit_file(save(tmp_path, table(RATES[2], 0, {0: 9}, rows))).columns
    assert column.motion.rate_deg_per_day == pytest.approx(RATES[2], abs=3e-5)
    assert [(entry.section, entry.argument) for entry in column.slips] == [("month", "1")]


def test_years_alone_leave_the_turns_open(tmp_path, tabaq):
    save(tmp_path, table(RATES[2], 10, rows=ROWS[:29]))
    report = tabaq("zij audit t.csv --json").json
    rate = report["columns"][0]["rate_deg_per_day"]
    assert rate + 13 * 360 / 365 == pytest.approx(RATES[2], abs=5e-8)
    assert "whole turns" in report["notes"][0]


def test_nothing_is_dropped(tmp_path, tabaq):
    lines = table(RATES[0], 244.367, {4: 18})
    lines[2][1], lines[3][0] = "8s 4;?", "85x"
    save(tmp_path, lines)
    report = tabaq("zij audit t.csv --json").json
    (column,) = report["columns"]
    assert [(e["argument"], e["expected"]) for e in column["slips"]] == [("855", "8s 3;25")]
    assert [(e["line"], e["found"]) for e in column["unreadable"]] == [(3, "8s 4;?")]
    assert [row["line"] for row in report["unread_rows"]] == [4]
    text = tabaq("zij audit t.csv").out
    assert "8s 3;25" in text and "8s 4;?" in text and "85x" in text


def test_own_format(tmp_path, refused):
    values = [line[1] for line in table(RATES[2], 181.8, {35: 7}) if line[1] != "Mean"]
    lines = [["# tabaq zij table", " version 1"], ["section", "argument", "days", "moon.longitude"]]
    lines += [[*row, value] for row, value in zip(ROWS, values, strict=True)]
    (column,) = audit_file(save(tmp_path, lines, encoding="utf-8-sig")).columns
    assert (column.radix_year, [e.argument for e in column.slips]) == ("851", ["Phamenoth"])
    lines[0][1] = " version 2"
    save(tmp_path, lines)
    refused("zij audit t.csv", "version '2'")


@pytest.mark.parametrize("form", ["{:,}", "{:.3f}", "{:.6E}", "{:,.2f}"])
def test_days_as_a_spreadsheet_formats_them(tmp_path, form):
    values = [line[1] for line in table(RATES[0], 244) if line[1] != "Mean"]
    lines = [["section", "argument", "days", "sun.longitude"]]
    lines += [[s, n, form.format(d), v] for (s, n, d), v in zip(ROWS[:-1], values, strict=False)]
    (column,) = audit_file(save(tmp_path, lines)).columns
    assert [entry.days for entry in column.entries] == [days for *_, days in ROWS[:-1]]


def test_a_spacing_column(tmp_path):
    lines = [[label, "", value] for label, value in table(RATES[0], 244, {4: 18})]
    (column,) = audit_file(save(tmp_path, lines)).columns
    assert [entry.argument for entry in column.slips] == ["855"]


@pytest.mark.parametrize("text", ["", "prose", "Year,Sun\n851,1", "Day,A\n1,5\n2,99\n3,7\n4,200"])
def test_no_table(tmp_path, refused, text):
    (tmp_path / "t.csv").write_text(text)
    refused("zij audit t.csv", "no column of uniform motion")
