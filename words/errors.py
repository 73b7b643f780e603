"""The one error that means "the user can fix this"."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress

from tabaq.words.counting import agreeing
from tabaq.words.wordfiles import look_up

_BLANK = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
_MILLIMETRES = {
    **dict.fromkeys(("mm", "millimetre", "millimeter", "milimeter", "مم"), 1.0),
    **dict.fromkeys(("cm", "centimetre", "centimeter", "sentimeter", "سم"), 10.0),
    **dict.fromkeys(("m", "metre", "meter", "mdpl", "mdpal", "masl", "dpl", "م", "متر"), 1000.0),
    **dict.fromkeys(("km", "كم"), 1e6),
    **dict.fromkeys(("in", "inch", "inche", "inci", '"', "″"), 25.4),
    **dict.fromkeys(("ft", "foot", "feet", "kaki", "قدم"), 304.8),
}


class Message:
    """An error's words, under `[error]` in the language files, with the values for its blanks.

    A blank may have a format, as in {size:g}. Figures stay as they must be typed.
    """

    def __init__(self, key: str, /, **values: object) -> None:
        self.key, self.values = key, values

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"

    def __str__(self) -> str:
        return self.in_language("en")

    def in_language(self, lang: str) -> str:
        """The words in en, id or ar."""

        def fill(blank: re.Match[str]) -> str:
            value = self.values[blank[1]]
            if isinstance(value, Message | InputError):
                return value.in_language(lang)
            text = format(value, blank[2] or "")
            return f"\u2068{text}\u2069" if lang == "ar" and text else text  # keeps its direction

        return _BLANK.sub(fill, agreeing(lang, look_up(lang, f"error.{self.key}"), self.values))


class Named(Message):
    """A name from elsewhere in the language files, such as "hijri.9", for a message's blank."""

    def in_language(self, lang: str) -> str:
        return look_up(lang, self.key)


class InputError(ValueError):
    """Bad input. The message names the value and shows a form that works."""

    def in_language(self, lang: str) -> str:
        """The message in en, id or ar; one that was given as plain text stays as it is."""
        said = self.args[0] if self.args else ""
        return said.in_language(lang) if isinstance(said, Message | InputError) else str(self)


def refusal(key: str, /, **values: object) -> InputError:
    """The error to raise, with the words that `Message(key, **values)` has."""
    return InputError(Message(key, **values))


def quoted(value: object, limit: int = 60) -> str:
    """A user's value, short and safe to show in a one-line message."""
    text = str(value)
    return repr(text if len(text) <= limit else text[: limit - 1] + "…")


def choose(what: str | Message, value: str, choices: Iterable[str]) -> str:
    """The choice that `value` names, ignoring case, or an error that lists them."""
    names = {name.casefold(): name for name in choices}
    typed = value.strip().casefold()
    if typed in names:
        return names[typed]
    import difflib

    near = difflib.get_close_matches(typed[:60], names, n=1)
    raise refusal(
        "unknown",
        what=what,
        value=quoted(value),
        hint=Message("did_you_mean", name=names[near[0]]) if near else "",
        choices=", ".join(names.values()),
    )


def parse_number(text: str) -> float:
    """A finite number, written with a decimal point or a decimal comma."""
    typed = text.strip().replace("−", "-").replace("–", "-").replace("٫", ".")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", typed):
        thousands, decimal = typed.replace(",", ""), typed.replace(",", ".")
        raise refusal("ambiguous_number", value=quoted(text), thousands=thousands, decimal=decimal)
    with suppress(ValueError):
        if math.isfinite(value := float(typed.replace(",", "."))):
            return value
    raise refusal("not_a_number", value=quoted(text))


def parse_length(text: str, unit: str) -> float:
    """A length in `unit` (mm, cm or m), from a number in that unit or with its own: 19cm, 7.5in."""
    found = re.fullmatch(r"(.*\d)\s*(\D*)", text.strip())
    figure, word = (found[1], re.sub(r"[\s.]", "", found[2].casefold())) if found else (text, "")
    size = _MILLIMETRES.get(word or unit) or _MILLIMETRES.get(word.removesuffix("s"))
    if size is None:
        raise refusal("not_a_length", value=quoted(text), unit=unit)
    # In Indonesia this is 1200. A higher figure, such as 52.685, can be no height in thousands.
    if unit == "m" and size < 1e6 and re.fullmatch(r"\+?[1-9]\.\d{3}", figure):
        thousands, decimal = figure.replace(".", ""), figure.rstrip("0").rstrip(".")
        decimal += "0" * (decimal == figure)
        raise refusal("ambiguous_number", value=quoted(text), thousands=thousands, decimal=decimal)
    value = parse_number(figure)
    return value if size == _MILLIMETRES[unit] else round(value * size / _MILLIMETRES[unit], 9)
