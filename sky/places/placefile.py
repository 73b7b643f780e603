"""Many places from a table, as people keep them in a spreadsheet."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from tabaq.sky.angles import parse_angle
from tabaq.sky.files.textfiles import Row, read_rows
from tabaq.sky.places.gazetteer import MAX_NAME_LENGTH, fold
from tabaq.sky.places.place import MAX_ELEVATION_M, MIN_ELEVATION_M, Place, parse_place
from tabaq.sky.time.moments import parse_zone
from tabaq.words.errors import InputError, parse_number, quoted

__all__ = ["read_places"]

MAX_PLACES = 5000
_TITLE_ROWS = 20
_UNIT = r"(?i)|[(\[].*[)\]]|[-°m]|deg(rees)?|derajat|meters?|metres?|mdpl"
_FORM = "Write a header such as name,lat,lon,zone and rows such as Semarang,-6.98,110.4,WIB."
# Folded, and for each column in order of preference.
_HEADERS = {
    "name": "name nama placename namatempat namalokasi namakota cityname place tempat lokasi "
    "location site markaz city town kota kabupatenkota kotakabupaten kabkota kabupaten daerah",
    "lat": "latitude lat latitudedeg latdeg lintang lintangtempat garislintang φ",
    "lon": "longitude lon long lng longitudedeg londeg bujur bujurtempat garisbujur λ",
    "point": "coordinates koordinat latlon latlong latlng",
    "elev": "elevation elevationm elev elevm elevasi ketinggian ketinggiantempat tinggi "
    "tinggitempat height altitude alt mdpl",
    "zone": "zone timezone tz zona zonawaktu waktudaerah utcoffset utc gmt",
    "region": "province provinsi propinsi state",
    "country": "country negara",
}
_zone = lru_cache(maxsize=1024)(parse_zone)  # each look-up of a name lists the zone database


def read_places(path: Path | str, elev: float | None = None, tz: str | None = None) -> list[Place]:
    """The places of a file, in its order; `elev` and `tz` serve the rows that give none."""
    name = quoted(path, 200)
    parse_place(None, "0", "0", elev, tz or "UTC")  # a bad option is no fault of the first row
    rows = [row for row in read_rows(path) if not re.match(r"#( |$)|```", row.cells[0])]
    header = max(rows[:_TITLE_ROWS], key=lambda row: len(_columns(row)), default=None)
    columns = _columns(header) if header else {}
    if header and columns and not any(map(_is_number, header.cells)):
        titles = [cell.casefold() for cell in header.cells]
        rows = [r for r in rows if r.line > header.line and [*map(str.casefold, r.cells)] != titles]
        if rows and all(re.fullmatch(_UNIT, cell) for cell in rows[0].cells):
            del rows[0]
        _check_header(name, header, columns, rows)
    else:
        header = None
    if not rows:
        raise InputError(f"{name} lists no places. {_FORM}")
    if len(rows) > MAX_PLACES:
        raise InputError(f"{name} has {len(rows)} rows; the limit is {MAX_PLACES}. Split it.")
    places = []
    for row in rows:
        try:
            fields = _headed(row.cells, header, columns) if header else _bare(row.cells)
            places.append(_place(fields, elev, tz))
        except InputError as error:
            raise InputError(f"{name}, line {row.line}: {error}") from None
    return places


def parse_point(text: str) -> tuple[float, float]:
    """A latitude and a longitude written together, such as "-6.98, 110.4"."""
    for mark in (r", ", r"; ?", r" ?/ ?", r",", r"(?<=[NSUnsu]) ", r" "):
        if len(parts := re.split(mark, " ".join(text.split()))) == 2:
            return parse_angle(parts[0], "latitude"), parse_angle(parts[1], "longitude")
    raise InputError(f"Cannot read the coordinates {quoted(text)}. Write them like 21.42,39.83.")


def _columns(row: Row) -> dict[str, int]:
    """Where each column that we know stands, if this row is a header."""
    keys = [fold(re.sub(r"[(\[].*", "", cell)) for cell in row.cells]
    found = {
        column: [keys.index(word) for word in words.split() if word in keys]
        for column, words in _HEADERS.items()
    }
    columns = {column: indices[0] for column, indices in found.items() if indices}
    if columns.keys() <= {"region", "country"}:  # Negara is also a town in Bali
        return {}
    if "name" not in columns and "lat" in columns:
        others = (i for i, key in enumerate(keys) if key not in ("", "no", "nomor", "id"))
        index = next((i for i in others if i not in columns.values()), None)
        columns |= {} if index is None else {"name": index}
    return columns


def _check_header(name: str, header: Row, columns: Mapping[str, int], rows: list[Row]) -> None:
    """Refuse a header under which coordinates would be dropped or misread unnoticed."""
    unread = [i for i in range(len(header.cells)) if i not in columns.values()]
    first = rows[0].cells if rows else ()
    angles = [c for i, c in enumerate(first) if i in unread and _is_number(c) and not c.isdigit()]
    placed = "point" in columns or {"lat", "lon"} <= columns.keys()
    if not placed and (columns.keys() & {"lat", "lon"} or "name" not in columns or angles[1:]):
        raise InputError(
            f"{name}, line {header.line}: the header {quoted(', '.join(header.cells))} does not "
            f"name both a latitude and a longitude. {_FORM}"
        )
    # Degrees, minutes and hemisphere in cells of their own, under one merged heading.
    for index in (columns[key] + 1 for key in ("lat", "lon") if key in columns):
        title = fold(header.cells[index]) if index < len(header.cells) else None
        if title in ("", "menit", "min", "minutes", "ns", "ew") and any(first[index : index + 1]):
            raise InputError(
                f"{name}, line {rows[0].line}: {quoted(first[index])} seems to be part of the "
                "angle before it. Write each angle in one cell, like 6:59 LS."
            )


def _is_number(cell: str) -> bool:
    return bool(re.match(r"[-+−–]?\d+([.,:;°º]\d|[°º]|$| ?[NSEW]$)", cell))


def _headed(cells: Sequence[str], header: Row, columns: Mapping[str, int]) -> dict[str, str]:
    if len(header.cells) == 1:  # its commas part nothing: Tripoli, Libya
        return _bare(cells) if "name" in columns else {"point": ", ".join(cells)}
    if len(cells) > len(header.cells):
        raise InputError(
            f"{quoted(', '.join(cells))} has {len(cells)} cells, but the header has "
            f'{len(header.cells)}. Put a value with a comma in quotes, like "-6,98".'
        )
    return {key: cells[index] for key, index in columns.items() if index < len(cells)}


def _bare(cells: Sequence[str]) -> dict[str, str]:
    """A row under no header: a name, coordinates or both, then perhaps a zone."""
    start = next((i for i, cell in enumerate(cells) if _is_number(cell)), len(cells))
    name, rest = ", ".join(cells[:start]), cells[start:]
    # A third number could be a height, a zone or half of a decimal comma.
    if len(rest) not in (0, 2, 3) or any(map(_is_number, rest[2:])):
        raise InputError(f"Cannot tell the columns of {quoted(', '.join(cells))}. {_FORM}")
    return {"name": name, **dict(zip(("lat", "lon", "zone"), rest, strict=False))}


def _place(cells: Mapping[str, str], elev: float | None, tz: str | None) -> Place:
    fields = {key: text for key, text in cells.items() if text.strip("-–—") and text != "N/A"}
    name, zone = fields.get("name", ""), fields.get("zone", tz)
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(f"The name {quoted(name)} is over {MAX_NAME_LENGTH} letters. Shorten it.")
    elev = _elevation_m(fields["elev"]) if "elev" in fields else elev
    lat, lon = fields.get("lat"), fields.get("lon")
    if "point" in fields and not (lat or lon):
        lat, lon = (f"{angle:.9f}" for angle in parse_point(fields["point"]))
    if lat and lon:
        place = replace(parse_place(None, lat, lon, elev, "UTC" if zone else None), name=name)
    elif lat or lon:
        missing = "longitude" if lat else "latitude"
        raise InputError(f"{quoted(lat or lon)} has no {missing} beside it. {_FORM}")
    elif name:
        within = (fields[key] for key in ("region", "country") if key in fields)
        try:
            place = parse_place(", ".join((name, *within)), elev=elev)
        except InputError as error:
            advice = re.sub(r"like --lat.*", "in columns headed lat and lon.", str(error))
            raise InputError(advice) from None
    else:
        raise InputError(f"The row has neither a name nor coordinates. {_FORM}")
    return replace(place, zone=_zone(zone)) if zone else place


def _elevation_m(text: str) -> float:
    figure = re.sub(r"(?i) ?(m ?dpl|meters?|metres?|m)$|(?<=\d) (?=\d{3}\b)", "", text)
    try:
        metres = parse_number(figure)
    except InputError:
        metres = float("nan")
    # 1.200 is over a kilometre in Indonesia and just over a metre in England.
    if re.fullmatch(r"[1-8][.,]\d{3}", figure) or not MIN_ELEVATION_M <= metres <= MAX_ELEVATION_M:
        raise InputError(
            f"Cannot read the elevation {quoted(text)}. Write metres from {MIN_ELEVATION_M} to "
            f"{MAX_ELEVATION_M} with no mark for thousands, like 1200 or 52.7."
        )
    return metres
