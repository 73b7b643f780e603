"""Reading a zij from its TOML file."""

import os
from functools import cache
from pathlib import Path

from tabaq.sky.files.textfiles import read_text
from tabaq.sky.files.typed_toml import Table, parse_table, printable
from tabaq.sky.zijes.zij import BODIES, INNER, OUTER, TREPIDATION, Model, Motion, Zij
from tabaq.words.errors import InputError, Message, choose, quoted, refusal

ZIJES = ("kashi", "almagest", "alfonsine", "modern")
VERSION = 2  # which added [trepidation] and the Julian calendar
MAX_NAME = 40  # as much as fits on a plate

# Al-Kashi's spacing of the deferents on the plate (unverified); any zij may borrow it.
_PLATE_APOGEE = {"saturn": 60, "jupiter": 45.5, "mars": 43.5, "venus": 52.5, "mercury": 55.5}
_CALENDARS = ("yazdegerd", "nabonassar", "julian")


def load_zij(name: str | Path = "kashi") -> Zij:
    """A zij that comes with Tabaq, by its name, or a user's own from a TOML file."""
    if isinstance(name, str):
        if name.strip().casefold() in ZIJES:
            return _bundled(name.strip().casefold())
        # Unlike Path.exists, this does not raise on a name that no file could have.
        if not any(sign in name for sign in "./\\") and not os.path.exists(name):  # noqa: PTH110
            try:
                choose(Message("what_zij"), name, ZIJES)
            except InputError as error:
                raise refusal("zij_or_file", error=error) from None
    path = Path(name)
    return _zij(parse_table(read_text(path), printable(str(path))), path.stem)


def zij_source(name: str) -> str:
    """The text of a bundled zij's file, from which a user's own can start."""
    path = Path(__file__).parents[1] / "data" / (choose(Message("what_zij"), name, ZIJES) + ".toml")
    return path.read_text(encoding="utf-8")


@cache
def _bundled(name: str) -> Zij:
    return _zij(parse_table(zij_source(name), f"{name}.toml"), name)


def _zij(top: Table, stem: str) -> Zij:
    _check_version(top)
    columns: dict[str, Motion] = {}
    models: dict[str, Model] = {}
    for body in BODIES:
        table = top.table(body, Message("toml_section", body=body))
        read = {"sun": _sun, "moon": _moon}.get(body, _planet)
        models[body] = read(table, body, columns)
        table.finish()
    name = top.text("name", MAX_NAME, printable(stem)[:MAX_NAME] or "own")
    calendar = top.text("calendar", MAX_NAME, _CALENDARS[0]).casefold()
    if calendar not in _CALENDARS:
        raise top.wrong("calendar", Message("toml_calendar"))
    zij = Zij(
        name=name,
        title=top.text("title", 120, name),
        source=top.text("source", 1000, ""),
        epoch_jd=top.number("epoch_jd", 260_000, 5_000_000, "2262313"),
        meridian_deg=top.number("meridian", -180, 180, '"110;25 E"', 0),
        calendar=calendar,
        columns=columns,
        models=models,
        trepidation_deg=_trepidation(top, columns),
    )
    top.finish()
    return zij


def _check_version(top: Table) -> None:
    form = Message("toml_version", version=VERSION)
    version = top.get("version", form)
    if type(version) is int and version > VERSION:
        raise top.fail("version", Message("toml_newer", value=quoted(version), version=VERSION))
    if not any(version in (n, str(n)) for n in range(1, VERSION + 1)) or version is True:
        raise top.wrong("version", Message("toml_write", form=form))


def _trepidation(top: Table, columns: dict[str, Motion]) -> float:
    if "trepidation" not in top.entries:
        top.used.add("trepidation")  # so that it is offered in the place of a misspelling
        return 0.0
    table = top.table("trepidation", "[trepidation]")
    columns[TREPIDATION] = table.motion("argument")
    # A year's row of the Gregorian table stands for the whole year only if the swing is slow.
    table.table("argument", "").number("per_day", -0.0005, 0.0005, '"0;0,0,30,24,49"')
    amplitude = table.number("amplitude", 0.01, 15, "9")
    table.finish()
    return amplitude


def _unverified(table: Table) -> tuple[str, ...]:
    """Read last, when the table's other keys are known."""
    known = sorted(table.used)
    keys = table.get("unverified", "", [])
    if not isinstance(keys, list) or any(key not in known for key in keys):
        advice = Message("toml_unverified", keys=", ".join(known))
        raise table.wrong("unverified", advice)
    return tuple(dict.fromkeys(keys))


def _sun(table: Table, body: str, columns: dict[str, Motion]) -> Model:
    for key in ("longitude", "apogee"):
        columns[f"{body}.{key}"] = table.motion(key)
    return Model(table.number("eccentricity", 0, 15, '"2;30"'), unverified=_unverified(table))


def _moon(table: Table, body: str, columns: dict[str, Motion]) -> Model:
    for key in ("longitude", "anomaly"):
        columns[f"{body}.{key}"] = table.motion(key)
    if table.has("latitude_argument", instead_of="node_negated"):
        argument, longitude = table.motion("latitude_argument"), columns["moon.longitude"]
        columns["moon.node_negated"] = Motion(
            (argument.radix_deg + 90 - longitude.radix_deg) % 360,
            argument.per_day_deg - longitude.per_day_deg,
        )
    else:
        columns["moon.node_negated"] = table.motion("node_negated")
    return Model(
        table.number("eccentricity", 0, 15, '"10;19"'),
        table.number("epicycle", 1, 15, '"5;15"'),
        table.number("inclination", 1, 10, '"5;0"', 5),
        unverified=_unverified(table),
    )


def _planet(table: Table, body: str, columns: dict[str, Motion]) -> Model:
    if body in OUTER:
        columns[f"{body}.longitude"] = table.motion("longitude")
    elif body in INNER and table.has("anomaly", instead_of="compound_anomaly"):
        anomaly, sun = table.motion("anomaly"), columns["sun.longitude"]
        columns[f"{body}.compound_anomaly"] = Motion(
            (anomaly.radix_deg + sun.radix_deg) % 360, anomaly.per_day_deg + sun.per_day_deg
        )
    else:
        columns[f"{body}.compound_anomaly"] = table.motion("compound_anomaly")
    if table.has("apogee", instead_of="apogee_from_sun"):
        columns[f"{body}.apogee"] = apogee = table.motion("apogee")
        from_sun = apogee.radix_deg - columns["sun.apogee"].radix_deg
    else:
        from_sun = table.number("apogee_from_sun", -360, 360, '"5s 10;28"')
    eccentricity = table.number("eccentricity", 0, 10, '"3;25"')
    # A larger epicycle would sweep over the Earth.
    largest = 58 - (2 if body == "mercury" else 1) * eccentricity
    return Model(
        eccentricity,
        table.number("epicycle", 1, largest, '"6;30"'),
        apogee_from_sun_deg=from_sun % 360,
        plate_apogee=table.number("plate_apogee", 36, 60, "55", _PLATE_APOGEE[body]),
        unverified=_unverified(table),
    )
