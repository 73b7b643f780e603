"""Almanac figures as a TOML file: reading one, and writing one to type over."""

import math
import re
from collections.abc import Mapping
from pathlib import Path

from tabaq.hisab.days import date_option
from tabaq.hisab.months.kept import read_date
from tabaq.hisab.schools.almanac import COLUMNS, Entry, Typed
from tabaq.sky.angles import parse_angle
from tabaq.sky.files.textfiles import read_text
from tabaq.sky.files.typed_toml import Table, parse_table
from tabaq.words.errors import InputError, Message, parse_number, quoted, refusal

VERSION = 1
# Figures that belong to no hour: their limits, an example and their meaning.
_LONE = {
    "refraction": (0, 1.2, '"0:26.4"', "the Moon's, from a table"),
    "sun_altitude": (-5, 0, '"-1:09"', "of the Sun's centre at sunset"),
    "conjunction_ut": (-400, 400, '"5:01"', "from the table of phases"),
    "sheet_days": (-1e6, 4e5, "17451.7309", "since 1959-12-31 0h WIB"),
}
_PLAIN = ("sheet_days", "moon_v_arcmin", "moon_d_arcmin")


def read_almanac(path: Path | str) -> Typed:
    """The figures of an almanac file."""
    table = _parse(read_text(path), quoted(path, 200))
    if str(table.get("version", f"version = {VERSION}")).strip() not in ("1", "1.0"):
        raise _wrong(table, "version", Message("almanac_version", version=VERSION))
    date = table.get("date", Message("toml_evening"))
    try:
        jdn = read_date(str(date))[0].jdn
    except InputError:
        raise _wrong(table, "date", Message("almanac_date")) from None
    table.used |= {*COLUMNS, *_LONE}
    table.finish()
    figures: dict[Entry, float] = {}
    for name in table.entries:
        if name in _LONE:
            figures[name, None] = _figure(table, name, name, *_LONE[name][:3])
        elif column := COLUMNS.get(name):
            rows = table.table(name, Message("toml_rows", name=name, example=column.example))
            for key in rows.entries:
                if not re.fullmatch(r"-?[0-9]{1,3}", key):
                    where = _where(rows, quoted(key)[1:-1])
                    raise refusal("almanac_hour", where=where, example=column.example)
                if (name, int(key)) in figures:
                    raise refusal("almanac_twice", where=_where(rows, key))
                limits = column.low, column.high, column.example
                figures[name, int(key)] = _figure(rows, key, name, *limits)
    return Typed(jdn, figures)


def _parse(text: str, file: str) -> Table:
    try:
        return parse_table(text, file)
    except InputError as error:  # its advice is about zijes
        where, found, _ = str(error).partition(" is not valid TOML")
        line = re.search(r"line (\d+), ", where)
        at = (
            Message("almanac_line", line=where[line.start(1) :]) if line else Message("almanac_end")
        )
        problem = (
            Message("almanac_toml", file=file, at=at)
            if found
            else Message("almanac_long", file=file)
        )
        raise refusal("almanac_unread", problem=problem) from None


def _where(table: Table, key: str) -> Message:
    return Message("almanac_where", file=table.file, key=table.prefix + key)


def _wrong(table: Table, key: str, advice: Message) -> InputError:
    value = quoted(table.entries[key])
    return refusal("almanac_value", where=_where(table, key), value=value, advice=advice)


def _figure(table: Table, key: str, name: str, low: float, high: float, example: str) -> float:
    value = table.entries[key]
    form = Message("almanac_figure", low=low, high=high, key=key, example=example)
    if isinstance(value, str):
        try:
            value = parse_number(value) if name in _PLAIN else parse_angle(value)
        except InputError:
            raise _wrong(table, key, Message("almanac_no_figure", form=form)) from None
    if type(value) not in (int, float) or not low <= value <= high:
        raise _wrong(table, key, form)
    return float(value)


def template(method: str, jdn: int, figures: Mapping[Entry, float]) -> str:
    """A file that holds the figures which a method looked up."""
    lines = [
        f"# Almanac figures for --method {method}. Type over them; what is left out is computed.",
        "# Rows are hours of UT from 0h of the date: 24 is the next midnight, -1 the hour before.",
        "# Angles are degrees:minutes:seconds, and times hours:minutes:seconds.",
        f"version = {VERSION}",
        f'date = "{date_option(jdn)}"',
        "",
        "# These follow from the rest. To fix one, take away its #.",
    ]
    for name, (*_, meaning) in _LONE.items():
        if math.isfinite(value := figures.get((name, None), math.nan)):
            lines.append(f"# {name} = {_written(name, value)}  # {meaning}")
    for name in COLUMNS:
        if hours := sorted(hour for key, hour in figures if key == name and hour is not None):
            rows = (f"{hour} = {_written(name, figures[name, hour])}" for hour in hours)
            lines += ["", f"[{name}]", *rows]
    return "\n".join(lines) + "\n"


def _written(name: str, value: float) -> str:
    if name in _PLAIN:
        return str(round(value, 6))
    minutes, hundredths = divmod(round(abs(value) * 360_000), 6000)
    seconds = f"{hundredths / 100:05.2f}".removesuffix(".00")
    return f'"{"-" * (value < 0)}{minutes // 60}:{minutes % 60:02d}:{seconds}"'
