"""Many places from a table, as people keep them in a spreadsheet."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from tabaq.sky.files.headings import words_of
from tabaq.sky.files.textfiles import Row, read_sheets
from tabaq.sky.places.columns import NAMES, REGIONS, Column, find_header, is_blank, read_columns
from tabaq.sky.places.coordinates import (
    hemisphere,
    is_link,
    is_number,
    is_point,
    parse_coordinate,
    parse_point,
)
from tabaq.sky.places.gazetteer import MAX_NAME_LENGTH, fold
from tabaq.sky.places.place import MAX_ELEVATION_M, MIN_ELEVATION_M, Place, parse_place
from tabaq.sky.time.moments import parse_zone
from tabaq.words.errors import InputError, Message, parse_length, quoted, refusal

__all__ = ["parse_point", "read_places"]

MAX_PLACES = 5000
_AGREE_DEG = 0.02  # a figure cut to whole minutes still agrees with its decimal form
_MAX_ZONE_HOURS = 14
_zone = lru_cache(maxsize=1024)(parse_zone)  # each look-up of a name lists the zone database


@dataclass(frozen=True)
class _Listed:
    """What a row says, before anything is looked up."""

    names: dict[str, str]  # by the role of their columns
    point: tuple[float, float] | None = None
    elevation_m: float | None = None
    zone: str | None = None
    regencies: bool = False  # under "Kabupaten", Semarang is the regency and not the city


def read_places(
    path: Path | str,
    elev: float | None = None,
    tz: str | None = None,
    check_count: Callable[[int], object] | None = None,
) -> list[Place]:
    """The places of a file, in its order; `elev` and `tz` serve the rows that give none.

    `check_count` is given the number of places before any is looked up, and may refuse it.
    """
    file = quoted(path, 200)
    parse_place(None, "0", "0", elev, tz or "UTC")  # a bad option is no fault of the first row
    tables = [
        find_header([row for row in rows if not re.match(r"#( |$)|```", row.cells[0])])
        for rows in read_sheets(path)
    ]
    if len(tables) > 1:
        tables = [(header, rows) for header, rows in tables if header or _lists_places(rows)]
    count = sum(len(rows) for _, rows in tables)
    if not count:
        raise refusal("places_none", file=file)
    if count > MAX_PLACES:
        raise refusal("places_many", file=file, count=count, limit=MAX_PLACES)
    if check_count:
        check_count(count)
    listed = [each for header, rows in tables for each in _listed(file, header, rows)]
    places = []
    for row, entry in listed:
        with _at(file, row):
            places.append(_place(entry, elev, tz))
    return places


@contextmanager
def _at(file: str, row: Row) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        where = Message("file_sheet", file=file, sheet=quoted(row.sheet)) if row.sheet else file
        raise refusal("file_line", file=where, line=row.line, problem=error) from None


def _lists_places(rows: Sequence[Row]) -> bool:
    """Whether a sheet with no header holds places, and not notes."""
    for row in rows[:20]:
        if sum(map(is_number, row.cells)) > 1 or any(map(is_point, row.cells)):
            return True
    for row in rows[:3]:
        with suppress(InputError):
            return bool(parse_place(row.cells[0]))
    return False


def _listed(file: str, header: Row | None, rows: list[Row]) -> Iterator[tuple[Row, _Listed]]:
    columns: list[Column] = []
    if header and rows:
        with _at(file, header):
            columns = read_columns(header, rows)
    if header and len(header.cells) == 1:  # its commas part nothing: Tripoli, Libya
        if columns and columns[0].role == "point":
            rows = [replace(row, cells=(", ".join(row.cells),)) for row in rows]
        elif any(row.cells[1:] for row in rows) or not columns:
            header = None
    heights = not header and any(_is_height(cell) for r in rows for cell in _parted(r)[1][2:3])
    for row in rows:
        with _at(file, row):
            entry = _headed(row, header, columns) if header else _bare(row, heights)
        yield row, entry


def _headed(row: Row, header: Row, columns: list[Column]) -> _Listed:
    width = max(len(header.cells), *(i + 1 for c in columns for i in (c.index, *c.parts.values())))
    if len(row.cells) > width:
        shown = quoted(", ".join(row.cells))
        raise refusal("places_wide", row=shown, cells=len(row.cells), width=width)
    cells = ["" if is_blank(cell) else cell for cell in row.cells] + [""] * width
    names: dict[str, str] = {}
    figures: dict[str, list[tuple[float, str]]] = {"lat": [], "lon": [], "elev": []}
    links, regencies = [], False
    for column in columns:
        text, role, parts = cells[column.index], str(column.role), column.parts
        if role in ("lat", "lon"):
            places = [text, *(cells[parts[p]] for p in ("minute", "second") if p in parts)]
            if text:
                side = cells[parts["side"]] if "side" in parts else None
                figures[role].append((parse_coordinate(role, places, side, column.side), text))
            elif any(places):
                raise refusal("places_split_angle", cell=quoted(max(places)))
        elif not text:
            continue
        elif role == "point" and is_link(text) and not is_point(text):
            links.append(text)
        elif role == "point":
            for axis, angle in zip(("lat", "lon"), _point(text, column), strict=True):
                figures[axis].append((angle, text))
        elif role == "elev":
            figures[role].append((_elevation_m(text, column.unit), text))
        else:
            names.setdefault(role, text)
            if role == "regency" and {*words_of(column.title)} <= {"nama", "kabupaten", "kab"}:
                regencies = True
    lat, lon = (_agreed(figures[axis], _AGREE_DEG) for axis in ("lat", "lon"))
    if (lat is None) != (lon is None):
        given = quoted((figures["lat"] or figures["lon"])[0][1])
        raise refusal("places_no_latitude" if lat is None else "places_no_longitude", value=given)
    if lat is None and links:
        raise refusal("places_link", link=quoted(links[0]))
    point = None if lat is None or lon is None else (lat, lon)
    return _Listed(names, point, _agreed(figures["elev"], 1), names.pop("zone", None), regencies)


def _point(text: str, column: Column) -> tuple[float, float]:
    title = " ".join(words_of(column.title))
    lat, lon = parse_point(text, bool(re.search(r"\b(lon|lng|bujur).*(lat|lintang)", title)))
    if not re.search(r"[^\W\dº]", text):  # under a heading such as "Koordinat (LS, BT)"
        sides = {hemisphere(word) for word in title.split() if len(word) > 1}
        lat = -abs(lat) if sides & {"N", "S"} == {"S"} else lat
        lon = -abs(lon) if sides & {"E", "W"} == {"W"} else lon
    return lat, lon


def _agreed(figures: list[tuple[float, str]], tolerance: float) -> float | None:
    """The figure of a row that may give it in several columns."""
    for value, text in figures[1:]:
        if abs(value - figures[0][0]) > tolerance:
            raise refusal("places_disagree", one=quoted(figures[0][1]), other=quoted(text))
    return figures[0][0] if figures else None


def _parted(row: Row) -> tuple[str, list[str]]:
    """The name in a row under no header, and the cells after it with each angle in one."""
    cells = list(row.cells)
    if cells[1:] and cells[0].rstrip(".").isdigit() and cells[1][:1].isalpha():
        del cells[: 0 if hemisphere(cells[1]) else 1]  # the row's number
    start = next((i for i, c in enumerate(cells) if is_number(c) or is_point(c)), len(cells))
    rest: list[str] = []
    for cell in cells[start:]:
        if rest and hemisphere(cell):
            rest[-1] += f" {hemisphere(cell)}"
        elif not rest and is_point(cell):
            rest += (f"{angle:.9f}" for angle in parse_point(cell))
        else:
            rest.append(cell)
    return ", ".join(filter(None, cells[:start])), rest


def _is_height(cell: str) -> bool:
    """Whether a figure cannot be a zone's hours."""
    found = re.fullmatch(r"-?(\d+)(?:[.,]\d+)? ?(m|ft|mdpl)?", cell)
    return bool(found and (found[2] or int(found[1][:9]) > _MAX_ZONE_HOURS))


def _bare(row: Row, heights: bool) -> _Listed:
    """A row under no header: a name, coordinates or both, then perhaps a height and a zone."""
    name, rest = _parted(row)
    if not rest:
        return _Listed({"name": name})
    # After whole degrees, a third number could be minutes or half of a decimal comma.
    whole = any(re.fullmatch(r"\D?\d+", cell) for cell in rest[:2])
    height = rest.pop(2) if heights and not whole and rest[2:] and is_number(rest[2]) else None
    if len(rest) not in (2, 3) or not all(rest) or any(map(is_number, rest[2:])):
        raise refusal("places_bare", row=quoted(", ".join(row.cells)))
    lat, lon = (
        parse_coordinate(axis, [rest[i]], None, None) for i, axis in enumerate(("lat", "lon"))
    )
    metres = _elevation_m(height) if height else None
    return _Listed({"name": name}, (lat, lon), metres, rest[2] if rest[2:] else None)


def _place(listed: _Listed, elev: float | None, tz: str | None) -> Place:
    name = next((listed.names[role] for role in NAMES if role in listed.names), "")
    if len(name) > MAX_NAME_LENGTH:
        raise refusal("places_long_name", name=quoted(name), limit=MAX_NAME_LENGTH)
    elev, zone = elev if listed.elevation_m is None else listed.elevation_m, listed.zone or tz
    if listed.point and zone:
        return Place(name, *listed.point, float(elev or 0), _zone(zone))
    if listed.point:
        lat, lon = (f"{angle:.9f}" for angle in listed.point)
        zoned = parse_place(None, lat, lon, elev)
        return replace(
            zoned, name=name, latitude_deg=listed.point[0], longitude_deg=listed.point[1]
        )
    if not name:
        raise refusal("places_empty_row")
    place = _looked_up(listed, elev)
    return replace(place, zone=_zone(zone)) if zone else place


def _looked_up(listed: _Listed, elev: float | None) -> Place:
    """The town that a row names, within every region that it names."""
    names = listed.names
    roles = [role for role in NAMES if role in names]
    if "address" in names and names.keys().isdisjoint(REGIONS):
        raise refusal("places_address", address=quoted(names["address"]))
    # The gazetteer has no mosques: one stands at its town, and its name says so.
    building = names[roles.pop(0)] if roles[0] == "building" and roles[1:] else None
    name = names[roles[0]]
    within = [names[role] for role in REGIONS if role in names and role != roles[0]]
    if fold(names.get("district", "")) == fold(name) and roles[0] != "district":
        within.remove(names["district"])
    if listed.regencies and roles[0] == "regency" and not re.match(r"(?i)(kab\w*|kota)\b", name):
        with suppress(InputError):  # such lists hold cities too
            parse_place(", ".join((f"Kabupaten {name}", *within)))
            name = f"Kabupaten {name}"
    try:
        place = parse_place(", ".join((name, *within)), elev=elev)
    except InputError as error:
        raise refusal("places_unknown", problem=error) from None
    return replace(place, name=f"{building} ({place.name})") if building else place


def _elevation_m(text: str, unit: str = "") -> float:
    figure = re.sub(r"^[±~] ?|(?<=\d) (?=\d{3}\b)", "", text)
    figure += unit if figure[-1:].isdigit() else ""
    # 1.200 is over a kilometre in Indonesia and just over a metre in England.
    if not re.match(r"[1-9]\d?[.,]\d{3} ?(ft|feet|kaki)", figure):
        try:
            metres = parse_length(figure, "m")
        except InputError:
            if re.match(r"[1-9][.,]\d{3}(?![\d.,])", figure):
                raise
        else:
            if MIN_ELEVATION_M <= metres <= MAX_ELEVATION_M:
                return metres
    raise refusal("places_elevation", value=quoted(text), low=MIN_ELEVATION_M, high=MAX_ELEVATION_M)
