"""Several crescents side by side, and a survey's errors: as tables, JSON and rows for CSV."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from tabaq.hisab.days import date_option, local_time
from tabaq.hisab.hilal import report
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.survey import QUANTITIES, Span, Spread, Survey
from tabaq.hisab.months.criteria import mabims
from tabaq.hisab.quoting import Fine
from tabaq.hisab.schools.desk import Decimals
from tabaq.words.phrases import ENGLISH, Phrase, Verbatim, Voice

Rows = list[list[object]]
_NONE = "–"
_NAMED = ("matla", "sullam")
_COLUMNS = (*QUANTITIES, "lag")


def differences(crescent: Crescent, precise: Crescent) -> dict[str, float | None]:
    """A method's figures less those of `precise`, with units in the keys."""
    found = {}
    for name, (field, unit, scale) in {**QUANTITIES, "lag": ("lag_minutes", "s", 60)}.items():
        ours, true = getattr(crescent, field), getattr(precise, field)
        found[f"{name}_{unit}"] = None if ours is None or true is None else (ours - true) * scale
    return found


def compared_json(crescents: Sequence[Crescent], voice: Voice = ENGLISH) -> list[dict[str, object]]:
    """Each crescent with its differences from the first, which is `precise`."""
    return [
        {**report.as_json(each, voice), "minus_precise": differences(each, crescents[0])}
        for each in crescents
    ]


def _names(*names: str) -> list[object]:
    return [Phrase(f"methods.{name}") for name in names]


def _clock(crescent: Crescent, jd: float | None) -> object:
    if jd is None:
        return _NONE
    day, seconds = local_time(crescent.place, jd)
    clock = ENGLISH(Fine(seconds / 3600, "hours"))
    return _Figures(clock if day == crescent.jdn else f"{clock} ({day - crescent.jdn:+d})")


class _Figures(str):
    """Text of our own whose figures follow the voice."""

    def say(self, voice: Voice) -> str:
        return voice.figures(str(self))


def _cells(crescent: Crescent) -> list[object]:
    cells = [_clock(crescent, crescent.conjunction_jd), _clock(crescent, crescent.sunset_jd)]
    for name in _COLUMNS[2:-1]:
        value, unit = getattr(crescent, f"{name}_deg"), "signed" if "alt" in name else "degrees"
        cells.append(_NONE if value is None else Fine(value, unit))
    lag = _NONE if crescent.lag_minutes is None else Fine(crescent.lag_minutes / 60, "hours")
    return [*cells, lag, report.verdict(mabims(crescent))]


def methods_table(crescents: Sequence[Crescent]) -> Rows:
    """One evening, with a row for each method."""
    return [_names("method", *_COLUMNS, "mabims"), *([c.method, *_cells(c)] for c in crescents)]


def table_key(methods: Iterable[str], limb: str = "upper") -> list[object]:
    """What the tables' columns and the less obvious methods' names mean."""
    sheets = [report.method_name(method) for method in methods if method.startswith(_NAMED)]
    return [Phrase("methods.key", visible=report.label("altitude_visible", limb)), *sheets]


def methods_notes(crescents: Sequence[Crescent]) -> list[object]:
    """The key to `methods_table`, and the notes without which some figures would mislead."""
    warned = (each for each in crescents if each.method in ("matla", "taqribi", "sullam"))
    own = (note for crescent in warned for note in crescent.notes)
    return [*table_key(crescent.method for crescent in crescents), *own]


def differences_table(crescents: Sequence[Crescent]) -> Rows:
    """The same rows less the first."""
    rows = [_names("method", *_COLUMNS)]
    for each in crescents[1:]:
        cells = (
            _NONE if x is None else _Figures(_signed(x, key))
            for key, x in differences(each, crescents[0]).items()
        )
        rows.append([each.method, *cells])
    return rows


def _signed(value: float, key: str) -> str:
    return f"{value:+z.0f}" if key.endswith("_s") else f"{value:+z.1f}′"


def places_table(crescents: Sequence[Crescent]) -> Rows:
    """One method, with a row for each place."""
    rows = [_names("place", "latitude", "longitude", "evening", *_COLUMNS, "mabims")]
    for each in crescents:
        place = each.place
        name = place.name or f"{place.latitude_deg:g}, {place.longitude_deg:g}"
        rows.append(
            [
                Verbatim(name),
                f"{place.latitude_deg:.4f}",
                f"{place.longitude_deg:.4f}",
                Verbatim(date_option(each.jdn)),
                *_cells(each),
            ]
        )
    return rows


def flat_rows(objects: Sequence[Mapping[str, Any]]) -> Rows:
    """JSON objects as a header and rows, with a column for each key of a nested object."""
    flat = [_flat(each) for each in objects]
    header = list(dict.fromkeys(key for row in flat for key in row))
    return [[*header], *([row.get(key) for key in header] for row in flat)]


def _flat(entries: Mapping[str, Any], prefix: str = "") -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in entries.items():
        if key in ("conventions", "steps", "working"):
            continue
        if isinstance(value, dict):
            found |= _flat(value, f"{prefix}{key}_")
        elif isinstance(value, list):
            found[prefix + key] = " ".join(value)
        else:
            found[prefix + key] = round(value, 6) if isinstance(value, float) else value
    return found


def survey_json(over: Span, surveys: Sequence[Survey]) -> list[dict[str, object]]:
    """An object for each method; a quantity that it does not give has null figures."""
    objects: list[dict[str, object]] = []
    for each in surveys:
        errors = {}
        for name, (_, unit, _) in QUANTITIES.items():
            spread = each.spread(name)
            figures = asdict(spread) if spread else {}
            keyed = {f"{key}_{unit}": figures.get(key) for key in ("mean", "rms", "worst")}
            errors[name] = {"count": figures.get("count", 0), **keyed}
        days = [date_option(day) for day in each.mabims_differs]
        objects.append(
            {
                "method": each.method,
                "place": over.place.as_json(),
                "first_year": over.years[0],
                "last_year": over.years[1],
                "evenings": over.jdn.size,
                "limb": over.limb,
                **errors,
                "mabims": {"compared": each.mabims_compared, "differs": len(days), "dates": days},
            }
        )
    return objects


def survey_tables(surveys: Sequence[Survey]) -> list[Rows]:
    """A table for each quantity that some method gives, and one for the verdicts."""
    tables = []
    for name, (_, unit, _) in QUANTITIES.items():
        title = Phrase(f"methods.{unit}", name=Phrase(f"methods.{name}"))
        rows = [[s.method, *_spread(found, unit)] for s in surveys if (found := s.spread(name))]
        tables.append([[title, *_names("count", "mean", "rms", "worst")], *rows])
    verdicts: Rows = [
        [s.method, s.mabims_compared, len(s.mabims_differs)] for s in surveys if s.mabims_compared
    ]
    tables.append([_names("mabims", "count", "differs"), *verdicts])
    return [table for table in tables if len(table) > 1]


def _spread(spread: Spread, unit: str) -> list[object]:
    places = 1 if unit == "s" else 2
    figures = (round(x, places) + 0 for x in (spread.mean, spread.rms, spread.worst))
    return [spread.count, *(Decimals(x, places=places) for x in figures)]
