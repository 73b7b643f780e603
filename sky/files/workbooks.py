"""The cells of an .xlsx workbook, as the text that was typed into them."""

import io
import re
import warnings
import zipfile
from datetime import date, datetime, time, timedelta
from typing import Any

from tabaq.words.errors import InputError, refusal

MAX_UNPACKED_BYTES, MAX_CELLS = 30_000_000, 1_000_000


def read_workbook(data: bytes, name: str) -> dict[str, list[list[str]]]:
    """Each visible sheet's rows. A cell merged downwards is repeated in each of its rows."""
    from openpyxl import load_workbook

    try:
        _check_size(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            book = load_workbook(io.BytesIO(data))
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if sum(sheet.max_row * sheet.max_column for sheet in sheets) > MAX_CELLS:
                raise refusal("file_cells", file=name, limit=MAX_CELLS)
            formulas = [c for s in sheets for row in s.rows for c in row if c.data_type == "f"]
            results = load_workbook(io.BytesIO(data), data_only=True) if formulas else book
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in the ZIP, the XML or any part of the library
        raise refusal("file_workbook", file=name) from None
    for cell in formulas:
        result = results[cell.parent.title][cell.coordinate]
        # A formula that was never worked out stays as it is, and is refused if it matters.
        if result.value is not None or result.data_type == "str":
            cell.value = result.value
    return {sheet.title: _rows(sheet, book.epoch) for sheet in sheets}


def _check_size(data: bytes, name: str) -> None:
    from openpyxl.utils import range_boundaries

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise refusal("file_cells", file=name, limit=MAX_CELLS)
        sheets = b"".join(archive.read(part) for part in archive.namelist() if "sheets/" in part)
    merged = 0  # the library makes an object for every cell of a merged range
    for area in re.findall(rb'mergeCell ref="(\w+:\w+)"', sheets):
        left, top, right, bottom = (edge or 0 for edge in range_boundaries(area.decode()))
        merged += (right - left + 1) * (bottom - top + 1)
    if merged > MAX_CELLS:
        raise refusal("file_cells", file=name, limit=MAX_CELLS)


def _rows(sheet: Any, epoch: datetime) -> list[list[str]]:
    rows = [[_typed(cell, epoch) for cell in row] for row in sheet.rows]
    for area in sheet.merged_cells.ranges:
        for row in rows[area.min_row : area.max_row]:
            row[area.min_col - 1] = rows[area.min_row - 1][area.min_col - 1]
    return rows


def _typed(cell: Any, epoch: datetime) -> str:
    from openpyxl.utils.datetime import to_excel

    value = cell.value
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value)
    form = cell.number_format.split(";")[0]
    if isinstance(value, date | time | timedelta):
        codes = re.sub(r'"[^"]*"|\[\$[^]]*]', "", form).lower()
        if isinstance(value, date) and re.search("[dy]|mmm", codes):
            return value.isoformat()[:10]  # what was typed is lost
        # Excel takes 6:59 for a time and 110:24 for a duration; 6:59.5 is minutes and seconds.
        days: float = to_excel(value, epoch)  # type: ignore[no-untyped-call]
        minutes, seconds = divmod(round(abs(days) * 86400, 3), 60)
        whole = f"{minutes // 60:.0f}:{minutes % 60:02.0f}" if "h" in codes else f"{minutes:.0f}"
        return "-" * (days < 0) + whole + (f":{seconds:02g}" if seconds or "h" not in codes else "")
    figure = f"{value:.12f}".rstrip("0").rstrip(".")
    # A format such as 0.00" LS" or 0" ft" shows a hemisphere or a unit that the number lacks.
    shown = re.fullmatch(r'[#0.,]+((?:"[^"]*"|\\.|°)+)', form)
    return figure + (re.sub(r'["\\]', "", shown[1]) if shown and value >= 0 else "")
