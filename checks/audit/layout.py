"""The layout of a transcribed mean-motion table: which cell is which motion in which row."""

import re
from dataclasses import dataclass, field

from tabaq.checks.audit.cells import Label, parse_label, parse_value, plain, section_named
from tabaq.checks.audit.split_angles import joined_angles
from tabaq.sky.files.textfiles import Row
from tabaq.words.errors import quoted, refusal

VERSION = 1
_COUNTERS = ("no", "no.", "nr", "#", "nomor", "number")
ANGLE_HEADING = (
    r"arg|anomal|degree|deraja|darjah|angle|sudut|busur|dalil|kh?ass?ah|markaz|الدرج|العدد"
)


@dataclass(frozen=True)
class Line:
    """One labelled row of one block. `days` is given only by Tabaq's own files."""

    line: int
    block: int
    section: str
    label: str
    number: int
    cells: tuple[str, ...]
    days: float | None = None
    dated: bool = False
    sign_deg: int = 30


@dataclass
class Table:
    """Rows that share their columns."""

    columns: tuple[str, ...]
    lines: list[Line] = field(default_factory=list)
    timed: bool = False  # whether the file says that the rows stand for times


@dataclass
class Layout:
    """A file's tables, the cells that have no place in them, and the lines taken for prose."""

    tables: list[Table] = field(default_factory=list)
    strays: list[Row] = field(default_factory=list)
    prose_lines: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class _Header:
    columns: tuple[str, ...]
    counted: bool = False  # a column of row numbers precedes the labels
    sections: tuple[str | None, ...] = ()
    label: str = ""  # the heading of the labels


def read_layout(rows: list[Row]) -> Layout:
    """Sort a file's rows into tables."""
    for row in rows:
        stated = re.search(r"tabaq zij table\W+version (\w+)", ",".join(row.cells), re.IGNORECASE)
        if stated and stated[1] != str(VERSION):
            raise refusal("audit_version", version=quoted(stated[1]), known=VERSION)
    if any(_is_own_header(row) for row in rows):
        return _own(rows)
    rows = joined_angles(rows)
    # Columns left empty for spacing say nothing.
    used = {i for row in rows for i, cell in enumerate(row.cells) if cell}
    return _transcribed(
        [Row(row.line, tuple(c for i, c in enumerate(row.cells) if i in used)) for row in rows]
    )


def _filled(row: Row) -> tuple[str, ...]:
    return row.cells[next(i for i, cell in enumerate(row.cells) if cell) :]


def _is_own_header(row: Row) -> bool:
    return {"section", "argument", "days"} <= set(map(plain, row.cells))


def _own(rows: list[Row]) -> Layout:
    layout, names = Layout(), list[str]()
    keys = ("section", "argument", "days")
    for row in rows:
        if _is_own_header(row):
            if names != (names := [plain(cell) for cell in row.cells]):
                motions = [i for i, name in enumerate(names) if name and name not in keys]
                layout.tables.append(Table(tuple(row.cells[i] for i in motions), timed=True))
            continue
        if not names or not any(map(parse_value, row.cells)):
            layout.prose_lines.append(row.line)
            continue
        cells = row.cells + ("",) * len(names)
        section, label, days = (cells[names.index(key)] for key in keys)
        if (elapsed := _days(days, plain(section), parse_label(label))) is None:
            layout.strays.append(row)
            continue
        values = tuple(cells[i] for i in motions)
        layout.tables[-1].lines.append(Line(row.line, 0, plain(section), label, 0, values, elapsed))
        if extra := row.cells[len(names) :]:
            layout.strays.append(Row(row.line, extra))
    return layout


def _days(text: str, section: str, label: Label | None) -> float | None:
    """The days of a row of our own files, as a spreadsheet may have rewritten them."""
    if not section_named(section):
        return None
    text = re.sub(r"[ ']", "", text)
    if re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})+([.,]0{1,2})?", text):
        whole = int(re.sub(r"[.,]0{1,2}$|[.,]", "", text))
        # 365.000 is one year or a thousand; the label tells which.
        if whole % 1000 or (label and whole == 365 * label.number):
            return whole if abs(whole) < 1e9 else None
    if not re.fullmatch(r"-?\d{1,9}([.,]\d+)?([eE][-+]?0*\d)?", text):
        return None
    # Hours and minutes are written as rounded fractions of a day.
    days = round(float(text.replace(",", ".")) * 1440) / 1440
    return days if abs(days) < 1e9 else None


def _is_data(row: Row) -> bool:
    cells = _filled(row)
    if parse_label(cells[0]) and len(cells) > 1:
        return cells[0][0].isdigit() or any(re.match(r"\W?\d", cell) for cell in cells[1:])
    values = [value for cell in cells if (value := parse_value(cell))]
    return any(not value.decimal or value.unit_deg < 1 for value in values)


def _header(row: Row, following: Row | None) -> _Header | None:
    cells = [cell for cell in row.cells if cell]
    if len(cells) < 2 or max(map(len, cells)) > 40 or re.match(r"[¹²³⁴-⁹*†]", cells[0]):
        return None
    below = parse_label(following.cells[0]) if following else None
    if following and below and below.dated and len(following.cells) == len(row.cells) + 1:
        return _Header(tuple(cells))  # aligned text, with nothing above the labels
    counted = plain(cells[0]) in _COUNTERS and bool(section_named(cells[1]))
    if not (counted or section_named(cells[0])):
        # Without a known first word, only the row below tells a header from split prose.
        if not (following and _is_data(following) and len(following.cells) == len(row.cells)):
            return None
        if not row.cells[0] and following.cells[0]:
            cells.insert(0, "")
    names = [plain(cell) for cell in cells]
    start = 1 + counted
    # A second block repeats the names of the motions.
    width = next(
        width
        for width in range(start + 1, len(cells) + 2)
        if width >= len(cells) or names[start:width] == names[width + start : 2 * width]
    )
    columns = tuple(re.sub(r"[⁰¹²³⁴-⁹*†]", "", cell).strip() for cell in cells[start:width])
    sections = tuple(section_named(cell) for cell in cells[counted::width])
    return _Header(columns, counted, sections, cells[counted]) if columns else None


def _unnamed(cells: tuple[str, ...]) -> _Header:
    """The columns of a table that has no header, from its first row."""
    values = cells[2:] if _names_month(cells[1:]) else cells[1:]
    count = next((i for i, cell in enumerate(values[:-1]) if i and cell.isdigit()), len(values))
    return _Header(tuple(f"column {i + 1}" for i in range(count)))


def _names_month(cells: tuple[str, ...]) -> bool:
    label = parse_label(cells[0]) if cells else None
    return label is not None and label.section == "month"


def _transcribed(rows: list[Row]) -> Layout:
    layout = Layout()
    header, fresh = None, False
    heading, sections = "", dict[int, str]()
    seen: set[tuple[str, int]] = set()
    for row, following in zip(rows, [*rows[1:], None], strict=False):
        if not _is_data(row):
            cells = _filled(row)
            if found := _header(row, following):
                if not found.sections[:1] or not found.sections[0]:
                    _check_labels(found.label, row)
                header, fresh = found, True
                sections = {block: name for block, name in enumerate(found.sections) if name}
            elif len(set(cells) - {""}) == 1 and _is_heading(cells[0]):
                heading, sections = section_named(cells[0]) or heading, {}
            elif len(cells) == 1 and cells[0].isdigit():  # a page number, or a row left empty
                layout.strays.append(row)
            else:
                layout.prose_lines.append(row.line)
            continue
        if header is None:
            if not parse_label(_filled(row)[0]):
                layout.strays.append(row)
                continue
            header, fresh = _unnamed(_filled(row)), True
        for block, text, label, cells in _blocks(row, header, layout.strays):
            named = label.section or heading or any(header.sections)
            section = label.section or sections.get(block, heading or "year")
            if not label.section and ("month", 12) in seen and section == "month":
                section = "month" if label.number == 13 and ("day", 1) not in seen else "day"
            sections[block] = section
            if fresh and _starts_table(layout, header, (section, label.number) in seen):
                layout.tables.append(Table(header.columns))
                seen = set()
            fresh = False
            seen.add((section, label.number))
            table = layout.tables[-1]
            given, wanted = (list(map(plain, each.columns)) for each in (header, table))
            if given != wanted and sorted(given) == sorted(wanted):
                cells = tuple(cells[given.index(name)] for name in wanted)
            table.timed |= bool(named)
            line = Line(row.line, block, section, text, label.number, cells, dated=label.dated)
            table.lines.append(line)
    return layout


def _check_labels(heading: str, row: Row) -> None:
    if re.match(ANGLE_HEADING, plain(heading)):
        raise refusal("audit_equations", line=row.line, heading=quoted(heading))


def _is_heading(text: str) -> bool:
    # "Bulan" is also the Moon, so in a longer title it names no section.
    if re.search(r"\bbulan\b", plain(text)) and not re.match(r"bulan\b", plain(text)):
        return False
    return section_named(text) is not None


def _starts_table(layout: Layout, header: _Header, row_repeats: bool) -> bool:
    if not layout.tables or len(layout.tables[-1].columns) != len(header.columns):
        return True
    last = layout.tables[-1]
    renamed = set(map(plain, last.columns)).isdisjoint(map(plain, header.columns))
    # The tens of days repeat the 10 that ends the single days.
    return renamed or (
        row_repeats and (last.lines[-1].section, last.lines[-1].number) != ("day", 10)
    )


def _blocks(
    row: Row, header: _Header, strays: list[Row]
) -> list[tuple[int, str, Label, tuple[str, ...]]]:
    """Each block of a row: its place, its label as written and as read, and its cells."""
    cells, count, at = row.cells, len(header.columns), 0
    blocks = []
    while at < len(cells):
        if not cells[at]:
            at += 1
            continue
        block, after = at // (count + 1 + header.counted), cells[at + 1 :]
        label = parse_label(cells[at])
        if cells[at].rstrip(".").isdigit() and after:
            if _names_month(after) or (header.counted and parse_label(after[0])):
                at, label = at + 1, parse_label(after[0])
            elif header.counted and not parse_value(after[0]):
                at += 1  # a month's name that we do not know; its number serves
        values = cells[at + 1 : at + 1 + count]
        if label and values:
            blocks.append((block, cells[at], label, values + ("",) * (count - len(values))))
        else:
            strays.append(Row(row.line, (cells[at], *values)))
        at += 1 + count
    return blocks
