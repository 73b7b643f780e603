"""What all commands do alike."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from tabaq.cli.commands import application

ROOT = Path(__file__).parents[2]


def walk(command, path=()):
    yield " ".join(path), command
    for name, each in getattr(command, "commands", {}).items():
        yield from walk(each, (*path, name))


COMMANDS = dict(walk(typer.main.get_command(application())))
LEAVES = {name: each for name, each in COMMANDS.items() if not hasattr(each, "commands")}


def flags(command):
    return {flag for parameter in command.params for flag in parameter.opts}


def example_of(tabaq, name):
    *_, heading, line = tabaq(f"{name} --help").out.strip().splitlines()
    assert heading.strip() == "Example:"
    return line.strip().removeprefix("tabaq ")


@pytest.mark.parametrize("name", COMMANDS)
def test_help_ends_with_an_example_that_parses(tabaq, name):
    line = example_of(tabaq, name)
    assert line.startswith(name)
    words = shlex.split(line)
    depth = 2 if " ".join(words[:2]) in LEAVES else 1
    command = typer.main.get_command(application(words))
    for word in words[:depth]:
        command = command.commands[word]
    command.make_context(name, words[depth:])
    if name.startswith("solve "):
        assert tabaq(line).code == 0


def test_a_users_instrument_gets_an_example_that_runs(tabaq):
    line = example_of(tabaq, f'solve "{(ROOT / "examples/horary_quadrant.py").as_posix()}"')
    assert tabaq(line).code == 0


def test_every_command_takes_lang_and_format_goes_with_out():
    assert [name for name, each in LEAVES.items() if "--lang" not in flags(each)] == []
    assert all("--out" in flags(each) for each in LEAVES.values() if "--format" in flags(each))


TABLES = [
    "qibla --place Semarang",
    "eclipse --year 2026",
    "date 2026-03-20",
    "zij table --body sun",
    "months 1447",
    "prayer --place Semarang --date 2026-03-20",
]


@pytest.mark.parametrize("line", TABLES)
def test_out_alone_writes_csv_for_an_indonesian_excel(tabaq, refused, tmp_path, line):
    refused(f"{line} --format text --out here", "--format text,csv")
    assert "Tersimpan: here" in tabaq(f"{line} --out here --lang id").out
    data = next(tmp_path.glob("here/*.csv")).read_bytes()
    assert data.startswith(b"\xef\xbb\xbf")
    row = re.sub('"[^"]*"', "", data.decode().splitlines()[-1])
    assert row.count(";") >= 2 and not re.search(r"(^|;)-?\d+\.\d+(;|$)", row)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("plate rubu --size 5", "Ukuran 5 mm tidak dapat dipakai"),
        ("plate rubu --size besar", "'--size': 'besar'"),
        ("plate", "belum diberikan"),
        ("plate rubu --sise 5", "Tidak ada opsi '--sise'"),
        ("check --samples x", "bilangan bulat"),
        ("solve rubu sine", "memerlukan --angle"),
        ("plot model --frames 3", "tidak memakai --frames"),
        ("serve --port 70000", "Port 70000 tidak"),
    ],
)
def test_errors_follow_lang(tabaq, line, words):
    result = tabaq(f"{line} --lang id")
    assert result.code == 2 and words in result.err and "Error" not in result.err


def test_a_check_and_its_report_follow_lang(tabaq, tmp_path):
    result = tabaq("check istiwa --samples 5 --no-ink --lang ar")
    assert result.code == 0 and "نجحت" in result.out
    assert 'lang="ar" dir="rtl"' in (tmp_path / "output/check.html").read_text("utf-8")


STOPPED_WHILE_IMPORTING = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
class Finder:
    def find_spec(self, name, *_):
        if name == {module!r}:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise {raised}
sys.meta_path.insert(0, Finder())
from tabaq.cli import main
main(["solve", "rubu", "sine", "30"])
"""


@pytest.mark.parametrize(
    ("module", "raised"), [("tabaq.words.moves", ""), ("typer", ""), ("numpy", "ImportError")]
)
def test_ctrl_c_during_imports_shows_nothing(module, raised):
    script = STOPPED_WHILE_IMPORTING.format(module=module, raised=raised)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (130, b"")


def test_a_closed_pipe_shows_nothing():
    line = [sys.executable, "-m", "tabaq.cli", "date", "2026-03-20"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
