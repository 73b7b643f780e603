"""TOML as people type it: every error names the file, the line or key, and a form that works."""

import difflib
import re
import tomllib
from dataclasses import dataclass, field
from typing import Any

from tabaq.sky.angles import parse_angle
from tabaq.sky.zijes.zij import Motion
from tabaq.words.errors import InputError, Message, parse_number, quoted, refusal

# Short lines also bound the digits of a number and the depth of a dotted key.
MAX_CHARACTERS, MAX_LINE = 100_000, 2_000

_HINTS = (
    (r"=\s*[“”„‘’«]|[“”’»]\s*([,}\]]|$)", "toml_straight"),
    (r"=\s*[-+]?\d+,\d", "toml_point"),
    (r"=\s*[−–]", "toml_minus"),
    (r"=\s*[-+]?\d+ ?[;°s:]", "toml_angle"),
    ("", "toml_once"),
)
# Controls, changes of writing direction, and what XML forbids. Joiners stay: Persian needs them.
_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """A user's text on one line, without control characters."""
    return " ".join(_UNPRINTABLE.sub("", " ".join(text.split())).split())


def parse_table(text: str, file: str) -> "Table":
    """The top table of a TOML text."""
    if len(text) > MAX_CHARACTERS:
        raise refusal("toml_long", file=file, limit=MAX_CHARACTERS)
    # Text pasted from a web page or a chat brings no-break spaces and a code fence.
    text = re.sub(r"(?m)^```(toml)? *$", "", text)
    lines = re.sub("[\xa0\u202f]", " ", text).split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise refusal("toml_long_line", file=file, line=number, limit=MAX_LINE)
    try:
        return Table(tomllib.loads("\n".join(lines) + "\n"), file)
    except RecursionError:
        raise refusal("toml_nested", file=file) from None
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+), column \d+\)$", str(error))
        number = min(int(place[1]), len(lines)) if place else len(lines)
        line = lines[number - 1].strip()
        reason = printable(str(error).rpartition(" (at ")[0])[:80]
        hint = next(Message(key) for pattern, key in _HINTS if re.search(pattern, line))
        at = Message("toml_line", line=number, text=quoted(line)) if place else Message("toml_end")
        raise refusal("toml_invalid", file=file, at=at, reason=reason, hint=hint) from None


@dataclass
class Table:
    """A TOML table whose errors say where they are."""

    entries: dict[str, Any]
    file: str
    prefix: str = ""
    used: set[str] = field(default_factory=set)

    def fail(self, key: str, problem: str | Message) -> InputError:
        return refusal("toml_key", file=self.file, key=self.prefix + key, problem=problem)

    def wrong(self, key: str, advice: str | Message) -> InputError:
        value = self.entries[key]
        kinds: dict[type, Message] = {dict: Message("toml_table"), list: Message("toml_list")}
        shown = kinds.get(type(value)) or quoted(value)
        return self.fail(key, Message("toml_is", value=shown, advice=advice))

    def get(self, key: str, form: str | Message, default: Any = None) -> Any:
        self.used.add(key)
        if key in self.entries or default is not None:
            return self.entries.get(key, default)
        spare = {name.casefold(): name for name in sorted(self.entries.keys() - self.used)}
        near = difflib.get_close_matches(key, spare, n=1, cutoff=0.8)
        hint = Message("toml_meant", name=quoted(spare[near[0]])) if near else ""
        raise self.fail(key, Message("toml_missing", hint=hint, form=form))

    def table(self, key: str, form: str | Message) -> "Table":
        value = self.get(key, form)
        if not isinstance(value, dict):
            raise self.wrong(key, Message("toml_write", form=form))
        return Table(value, self.file, f"{self.prefix}{key}.")

    def text(self, key: str, limit: int, default: str) -> str:
        value = self.get(key, "", default)
        if not isinstance(value, str):
            raise self.wrong(key, Message("toml_text", key=key, example=default or "mine"))
        if len(text := printable(value)) > limit:
            raise self.wrong(key, Message("toml_shorten", limit=limit))
        return text or default

    def number(
        self, key: str, low: float, high: float, example: str, default: float | None = None
    ) -> float:
        form = Message("toml_number", low=low, high=high, key=key, example=example)
        value = self.get(key, form, default)
        if isinstance(value, str):
            try:
                if key == "epoch_jd":
                    value = parse_number(value)
                else:
                    value = parse_angle(value, "longitude" if key == "meridian" else "angle")
            except InputError:
                hint = "" if value.isascii() else Message("toml_garbled")
                raise self.wrong(key, Message("toml_unread", hint=hint, form=form)) from None
        if type(value) not in (int, float) or not low <= value <= high:
            raise self.wrong(key, Message("toml_write", form=form))
        return float(value)

    def motion(self, key: str) -> Motion:
        table = self.table(key, f'{key} = {{ radix = "8s 4;22", per_day = "0;59,8,20" }}')
        radix = table.number("radix", -360, 360, '"8s 4;22"')
        motion = Motion(radix, table.number("per_day", -30, 30, '"0;59,8,20"'))
        table.finish()
        return motion

    def has(self, key: str, instead_of: str) -> bool:
        """Whether `key` is given in the place of its alternative."""
        if key in self.entries and instead_of in self.entries:
            raise self.fail(key, Message("toml_twice", other=instead_of))
        return key in self.entries

    def finish(self) -> None:
        for key in sorted(self.entries.keys() - self.used):
            raise self.fail(
                quoted(key)[1:-1], Message("toml_unexpected", keys=", ".join(sorted(self.used)))
            )
