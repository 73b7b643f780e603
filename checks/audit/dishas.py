"""A record of DISHAS, the database of astronomical tables, as the rows of a table."""

import json
import re
from typing import Any

from tabaq.checks.audit.cells import section_named
from tabaq.sky.files.textfiles import Row
from tabaq.words.errors import quoted, refusal

# What a digit of the whole part is worth in the next, by DISHAS's type of number.
_BASES = {"sexagesimal": 60, "integer and sexagesimal": 10, "historical": 30}


def dishas_rows(text: str, name: str) -> list[Row]:
    """A header, then one row for each entry, numbered from 1. Symmetries add no evidence."""
    try:
        record = json.loads(text)
        source = record["source_value_original"]
        if len(source["args"]) > 1:
            raise refusal("audit_two_arguments", file=name)
        arguments = _numbers(record, "argument1", source["args"]["argument1"], name)
        entries = _numbers(record, "entry", source["entry"], name)
        kind = record.get("table_type") or {}
        title = str(kind.get("table_type_name", "") if isinstance(kind, dict) else kind)
        unit = str(record.get("argument1_number_unit"))
        header = (unit if section_named(unit) else "Argument", title[:40] or "Entry")
        if len(arguments) == len(entries):
            pairs = enumerate(zip(arguments, entries, strict=True), 1)
            return [Row(0, header), *(Row(line, cells) for line, cells in pairs)]
    except (json.JSONDecodeError, KeyError, TypeError, AttributeError, RecursionError):
        pass
    raise refusal("audit_json", file=name)


def _numbers(record: dict[str, Any], part: str, cells: list[Any], name: str) -> list[str]:
    kind = record.get(f"{part}_type_of_number", "integer and sexagesimal")
    if kind not in _BASES:
        raise refusal("audit_number_type", file=name, kind=quoted(str(kind)))
    places = str(record.get(f"{part}_significant_fractional_place"))
    count = int(places) if re.fullmatch(r"\d\d?", places) else None
    return [_number([str(d).strip() for d in cell["value"]], _BASES[kind], count) for cell in cells]


def _number(digits: list[str], base: int, places: int | None) -> str:
    if not re.fullmatch(r"-?\d{1,9}(,\d{1,3}){0,12}", ",".join(digits)):
        return " ".join(digits).strip() and f"[{' '.join(digits)}]"  # shown as unreadable
    cut = 1 + (base == 30) if places is None else max(1, len(digits) - places)
    whole = 0
    for i, digit in enumerate(digits[:cut]):
        # Of signs and degrees, only the last step is 30; before the signs stand whole turns.
        whole = whole * (12 if base == 30 and i < cut - 1 else base) + abs(int(digit))
    fraction = ",".join(str(int(digit)) for digit in digits[cut:])
    return "-" * digits[0].startswith("-") + str(whole) + ";" * bool(fraction) + fraction
