"""TOML as people type it: every error names the file, the line or key, and a form that works."""

import difflib
import re
import tomllib
from dataclasses import dataclass, field
from typing import Any

from tabaq.sky.angles import parse_angle
from tabaq.sky.zijes.zij import Motion
from tabaq.words.errors import InputError, parse_number, quoted

# Short lines also bound the digits of a number and the depth of a dotted key.
MAX_CHARACTERS, MAX_LINE = 100_000, 2_000

_HINTS = (
    (r"=\s*[“”„‘’«]|[“”’»]\s*([,}\]]|$)", 'Use straight quotes, as in epicycle = "6;30".'),
    (r"=\s*[-+]?\d+,\d", "Use a decimal point, as in epicycle = 6.5."),
    (r"=\s*[−–]", "Use a plain minus sign, as in meridian = -3.5."),
    (r"=\s*[-+]?\d+ ?[;°s:]", 'Put an angle in quotes, as in epicycle = "6;30".'),
    ("", 'Write each key once, like epicycle = "6;30"; `tabaq zij show kashi` prints a model.'),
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
        raise InputError(f"{file} is too long for a zij: keep to {MAX_CHARACTERS} characters.")
    # Text pasted from a web page or a chat brings no-break spaces and a code fence.
    text = re.sub(r"(?m)^```(toml)? *$", "", text)
    lines = re.sub("[\xa0\u202f]", " ", text).split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise InputError(
                f"In {file}, line {number} is too long: keep to {MAX_LINE} characters."
            )
    try:
        return Table(tomllib.loads("\n".join(lines) + "\n"), file)
    except RecursionError:
        raise InputError(
            f"In {file}, brackets are nested too deeply. A zij needs only one level, "
            'as in apogee = { radix = "65;30", per_day = 0 }.'
        ) from None
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+), column \d+\)$", str(error))
        number = min(int(place[1]), len(lines)) if place else len(lines)
        line = lines[number - 1].strip()
        reason = printable(str(error).rpartition(" (at ")[0])[:80]
        hint = next(hint for pattern, hint in _HINTS if re.search(pattern, line))
        where = f"line {number}, {quoted(line)}," if place else "the end"
        raise InputError(f"In {file}, {where} is not valid TOML ({reason}). {hint}") from None


@dataclass
class Table:
    """A TOML table whose errors say where they are."""

    entries: dict[str, Any]
    file: str
    prefix: str = ""
    used: set[str] = field(default_factory=set)

    def fail(self, key: str, problem: str) -> InputError:
        return InputError(f"In {self.file}, {self.prefix}{key} {problem}")

    def wrong(self, key: str, advice: str) -> InputError:
        value = self.entries[key]
        kinds: dict[type, str] = {dict: "a table", list: "a list"}
        shown = kinds.get(type(value)) or quoted(value)
        return self.fail(key, f"is {shown}. {advice}")

    def get(self, key: str, form: str, default: Any = None) -> Any:
        self.used.add(key)
        if key in self.entries or default is not None:
            return self.entries.get(key, default)
        spare = {name.casefold(): name for name in sorted(self.entries.keys() - self.used)}
        near = difflib.get_close_matches(key, spare, n=1, cutoff=0.8)
        hint = f" Is {quoted(spare[near[0]])} meant for it?" if near else ""
        raise self.fail(key, f"is missing.{hint} Write {form}.")

    def table(self, key: str, form: str) -> "Table":
        value = self.get(key, form)
        if not isinstance(value, dict):
            raise self.wrong(key, f"Write {form}.")
        return Table(value, self.file, f"{self.prefix}{key}.")

    def text(self, key: str, limit: int, default: str) -> str:
        value = self.get(key, "", default)
        if not isinstance(value, str):
            raise self.wrong(key, f'Write text in quotes, such as {key} = "{default or "mine"}".')
        if len(text := printable(value)) > limit:
            raise self.wrong(key, f"Shorten it to {limit} characters.")
        return text or default

    def number(
        self, key: str, low: float, high: float, example: str, default: float | None = None
    ) -> float:
        form = f"a number from {low:.10g} to {high:.10g}, such as {key} = {example}"
        value = self.get(key, form, default)
        if isinstance(value, str):
            try:
                if key == "epoch_jd":
                    value = parse_number(value)
                else:
                    value = parse_angle(value, "longitude" if key == "meridian" else "angle")
            except InputError:
                hint = "" if value.isascii() else " If it looks garbled, save the file as UTF-8."
                raise self.wrong(key, f"That cannot be read.{hint} Write {form}.") from None
        if type(value) not in (int, float) or not low <= value <= high:
            raise self.wrong(key, f"Write {form}.")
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
            raise self.fail(key, f"and {instead_of} say the same thing twice. Keep one of them.")
        return key in self.entries

    def finish(self) -> None:
        for key in sorted(self.entries.keys() - self.used):
            raise self.fail(
                quoted(key)[1:-1], f"is not expected. Use only: {', '.join(sorted(self.used))}."
            )
