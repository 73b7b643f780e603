"""A set of files is written whole or not at all; and CSV opens as it was meant."""

from pathlib import Path

import pytest

from tabaq.plates import write_files
from tabaq.plates.formats.spreadsheets import csv_text
from tabaq.words.errors import InputError
from tabaq.words.phrases import Verbatim


@pytest.mark.parametrize("step", range(6))
@pytest.mark.parametrize("done", [False, True])
@pytest.mark.parametrize("fault", [PermissionError, KeyboardInterrupt])
def test_a_fault_at_any_move_leaves_all_as_it_was(tmp_path, monkeypatch, step, done, fault):
    write_files({"a": b"old a", "c": b"old c"}, tmp_path)
    replace, calls = Path.replace, iter(range(99))

    def failing(path, target):
        if next(calls) != step:
            return replace(path, target)
        if done:
            replace(path, target)
        raise fault

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises((InputError, KeyboardInterrupt)):
        write_files(dict.fromkeys(["a", "new/deep/b", "c", "d"], b"new"), tmp_path)
    assert {p.name: p.read_bytes() for p in tmp_path.iterdir()} == {"a": b"old a", "c": b"old c"}


def test_indonesian_csv_changes_numbers_and_leaves_text():
    row = [-6.5, "110.40", 3, "Kab. Kendal", Verbatim("1.5"), "=1+1", "4;22", None]
    assert csv_text([row], "id") == '-6,5;110,40;3;Kab. Kendal;1.5;\'=1+1;"4;22";\n'
