"""What a newcomer reads and types on the command line."""

import pytest
from typer.main import get_command

from tabaq.cli import app


def names(command, above=""):
    yield above
    for name, below in getattr(command, "commands", {}).items():
        yield from names(below, f"{above} {name}")


@pytest.mark.parametrize("command", list(names(get_command(app))))
def test_help_is_whole(tabaq, command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    result = tabaq(f"{command} --help")
    assert result.code == 0 and "<str>" not in result.out
    assert "..." not in result.out.partition("Commands:")[2]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("plate rubu --out rubu.pdf", "takes a folder"),
        ("prayer --place Semarang --date today --format html --out a.HTML", "takes a folder"),
        ("map 1447-9 --out map.png", "takes a folder"),
        ("exercises --problems zz", "depth, width."),
        ("plate rubu --place Semarang --format svg", "--format pdf"),
        ("plate gawang --elev 95 --format svg", "--format pdf"),
        ("solve rubu sine 30 --paper A9", "'A9'"),
        ("solve rubu sine --angle '' --alt 30", "''"),
        ("solve rubu declination --date today --tz ''", "zone ''"),
        ("solve conjunctions new --date today --tz ''", "zone ''"),
        ("date today --jsno", "--jsno"),
    ],
)
def test_an_option_is_heeded_or_refused(refused, line, words):
    refused(line, words)


def test_a_folder_may_be_named_like_a_file(tabaq, tmp_path):
    (tmp_path / "old.csv").mkdir()
    assert tabaq("zij table --format csv --out old.csv").code == 0
    assert (tmp_path / "old.csv" / "zij-mean.csv").exists()


@pytest.mark.parametrize("typed", ["26 February 747 BC", "-746-2-26"])
def test_a_date_needs_no_quotes(tabaq, typed):
    assert tabaq(f"date {typed} --json").json["jdn"] == 1448638  # Nabonassar's epoch


def test_a_year_without_eclipses_says_that_it_has_no_worksheet(tabaq):
    # The lunar eclipses of 2016 were penumbral, and the card has no penumbra.
    result = tabaq("eclipse --year 2016 --body moon --method equatorium --worksheet a.html")
    assert "none was written" in result.out


@pytest.mark.parametrize("option", ["--edition 2023", "--zij almagest", "--no-asr"])
def test_another_instruments_option_is_pointed_out(tabaq, option):
    result = tabaq(f"plate mistar {option}")
    assert result.code == 0 and f"no use for {option.split()[0]}" in result.err


def test_the_flat_grid_warns_against_trusting_it(tabaq):
    for method, warned in (("--method grid", True), ("", False)):
        assert ("rough guide" in tabaq(f"solve rubu qibla --place Palu {method}").out) == warned
