"""Printing as a Python caller asks for it."""

from dataclasses import replace

import pytest

from tabaq.plates import Printing, kit_files, parse_paper, worksheet, write_files
from tabaq.problems import build
from tabaq.words import InputError
from tabaq.words.phrases import Voice


def test_text_stands_for_the_objects():
    typed = Printing(paper="A3", voice="id", formats="pdf, svg")
    assert typed == Printing(None, Voice("id"), parse_paper("A3"), ("pdf", "svg"))
    assert replace(typed, formats="dxf").formats == ("dxf",)


def test_a_kit_goes_to_a_folder_or_here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = kit_files(build("mistar"))
    (name,) = files
    assert write_files(files)[0].resolve() == tmp_path / name
    write_files(files, "a/b")
    assert (tmp_path / "a/b" / name).read_bytes() == files[name] and len(repr(files)) < 80


@pytest.mark.parametrize(
    "call",
    [
        lambda: Printing("A3"),
        lambda: Printing(paper=4),
        lambda: Printing(voice=None),
        lambda: Printing(formats=""),
        lambda: Printing(formats=[1]),
        lambda: Printing(bars_mm=99),
        lambda: Printing(kerf_mm="thin"),
        lambda: kit_files("rubu"),
        lambda: kit_files(build("mistar"), "A3"),
        lambda: write_files(b"ink"),
        lambda: write_files({"a.svg": "text"}),
        lambda: worksheet([], "a.pdf"),
        lambda: worksheet("mars", "a.pdf"),
    ],
)
def test_a_wrong_argument_is_an_input_error(call):
    with pytest.raises(InputError):
        call()
