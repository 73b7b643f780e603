import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tabaq.sky.files.textfiles import MAX_FILE_BYTES, Row, read_rows, read_text
from tabaq.words.errors import InputError


def saved(folder, data):
    path = folder / "table.csv"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(tmp_path, encoding, newline):
    text = "café\n6°59’\n"
    assert read_text(saved(tmp_path, text.replace("\n", newline).encode(encoding))) == text


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("851,8s 4;22,3s 1;59", ("851", "8s 4;22", "3s 1;59")),
        ("851;244,37;91,98", ("851", "244,37", "91,98")),
        ('851; "8s 4;22,5" ;x', ("851", "8s 4;22,5", "x")),
        ("name;lat;lon\nKudus, Jawa;-6,8;110,8", ("Kudus, Jawa", "-6,8", "110,8")),
        ("sep=;\na,b;c", ("a,b", "c")),
        ("Title, long\nYear\tSun\n851\t8\xa0^b 4, 22 \t", ("851", "8 ^b 4, 22")),
        ("| a | b |\n|---|---|\n| 1 | 4;22 |", ("1", "4;22")),
        ("Year  Sun\n851   8s 4;22", ("851", "8s 4;22")),
        ('a,b\n"stray,1\n2,6°59\'04"', ("2", "6°59'04\"")),
    ],
)
def test_separators(tmp_path, text, last):
    assert read_rows(saved(tmp_path, text))[-1].cells == last


def test_line_numbers_count_blank_rows_and_wrapped_cells(tmp_path):
    rows = read_rows(saved(tmp_path, 'a,"b\nc"\n\n,\n,2\n'))
    assert rows == [Row(1, ("a", "b c")), Row(5, ("", "2"))]


@given(
    st.lists(st.tuples(*[st.text('12;,"x', min_size=1, max_size=6)] * 3), max_size=5),
    st.sampled_from(",;\t|"),
)
def test_what_the_csv_module_writes_is_read_back(tmp_path_factory, rows, mark):
    table, out = [("name", "lat", "lon"), *rows], io.StringIO()
    csv.writer(out, delimiter=mark).writerows(table)
    path = saved(tmp_path_factory.getbasetemp(), out.getvalue())
    assert [row.cells for row in read_rows(path)] == table


def test_refusals(tmp_path):
    for data, words in [
        (b"PK\x03\x04abc", "xlsx"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not a text file"),
        (b"1" * (MAX_FILE_BYTES + 1), "5 MB"),
    ]:
        with pytest.raises(InputError, match=words):
            read_text(saved(tmp_path, data))
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
    with pytest.raises(InputError, match=r"no file .*absent"):
        read_text(tmp_path / "absent")


@pytest.mark.parametrize("damage", [b"\xff", b"\0"])
def test_one_bad_byte_does_not_garble_a_utf8_file(tmp_path, damage):
    (path := tmp_path / "a.csv").write_bytes("Tromsø,69°39′,18°57′".encode() + damage)
    with pytest.raises(InputError, match="UTF-8"):
        read_text(path)
