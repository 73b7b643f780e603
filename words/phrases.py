"""Phrases that are put into a language only when they are shown."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Protocol

from tabaq.words.counting import agreeing
from tabaq.words.errors import Message, choose
from tabaq.words.numerals import FIGURE, FSI, LRI, LRM, PDI, Notation
from tabaq.words.wordfiles import every_entry, look_up, table_of

LANGUAGES = ("en", "id", "ar")
NUMERALS = ("western", "arabic-indic", "abjad")

_BLANK = re.compile(r"\{(\w+)\}(°?)")
_NAMES = ("zij", "authority")  # blanks that hold a user's own text, even if it looks like a number
_GENITIVE = ("هلال ", "أول ", "من ", "إلى ")  # after these, two Hijri months change their names


@dataclass(frozen=True)
class Voice:
    """The language and numerals that text is shown in."""

    lang: str = "en"
    numerals: str | None = None  # by default, the language's own

    blank: bool = False  # readings are left as gaps, for a form to fill in

    def __post_init__(self) -> None:
        object.__setattr__(self, "lang", choose(Message("what_language"), self.lang, LANGUAGES))
        own = "arabic-indic" if self.rtl else "western"
        numerals = own if self.numerals is None else self.numerals
        object.__setattr__(self, "numerals", choose(Message("what_numerals"), numerals, NUMERALS))

    @property
    def rtl(self) -> bool:
        return self.lang == "ar"

    def __call__(self, text: object) -> str:
        """A phrase or a number in this voice; anything else stays as it is."""
        if isinstance(text, int | float):
            return self.figures(str(text))
        return str(text.say(self) if hasattr(text, "say") else text)

    def figures(self, text: str) -> str:
        """Our own text, such as "244°22′", with its figures in these numerals."""
        return text if self == ENGLISH else _written(self, text)

    def value(self, value: object) -> str:
        """What fills a blank or a cell: a phrase, a figure, or other text, which stays as it is."""
        if hasattr(value, "say"):
            return str(value.say(self))
        text = str(value)
        return self.figures(text) if FIGURE.fullmatch(text) else Verbatim(text).say(self)


class Sayable(Protocol):
    """Anything that can put itself into words."""

    def say(self, voice: Voice) -> str: ...


class Phrase:
    """A key into the language files, with the values for its blanks."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key, self.values = key, values

    def __repr__(self) -> str:
        return f"Phrase({self.key!r}, **{self.values!r})"

    def __str__(self) -> str:
        return self.say(ENGLISH)

    def say(self, voice: Voice) -> str:
        def fill(blank: re.Match[str]) -> str:
            name, degree = blank.groups()
            value = self.values[name]
            text = voice.value(_name(name, str(value)) if name in _NAMES else value)
            if text.startswith("ذو ") and blank.string.endswith(_GENITIVE, 0, blank.start()):
                text = "ذي" + text[2:]
            # A degree sign belongs to its figure, and must run the same way.
            return text[:-1] + degree + PDI if text.endswith(PDI) else text + degree

        return _BLANK.sub(fill, agreeing(voice.lang, _template(voice, self.key), self.values))


@dataclass(frozen=True)
class Verbatim:
    """A user's own text, such as a place's name, which is shown as it was typed."""

    text: str

    def say(self, voice: Voice) -> str:
        return FSI + self.text + PDI if voice.rtl and self.text else self.text


@dataclass(frozen=True)
class Formula:
    """Symbols and figures, such as 2D − M′, which run from the left in the voice's numerals."""

    text: str

    def __str__(self) -> str:
        return self.text

    def say(self, voice: Voice) -> str:
        text = voice.figures(self.text)
        return LRI + text + PDI if voice.rtl and text else text


ENGLISH = Voice()


@cache
def vocabulary(lang: str) -> Mapping[str, str]:
    """Every phrase of a language, keyed like "step.lay_ruler"."""
    return dict(every_entry(lang))


def _name(blank: str, text: str) -> Sayable:
    """Our own zijes and authorities have a name in each language; others stay as typed."""
    key = f"{blank}_name.{text}"
    return Phrase(key) if key in table_of("en", f"{blank}_name") else Verbatim(text)


@cache
def _template(voice: Voice, key: str) -> str:
    text = voice.figures(look_up(voice.lang, key))
    # Among Arabic words a prime would leave its Latin letter and stand on the left of it.
    return re.sub(r"(?<=[A-Za-z])[′″]+", rf"\g<0>{LRM}", text) if voice.rtl else text


@lru_cache(maxsize=8192)
def _written(voice: Voice, text: str) -> str:
    decimal, signs = look_up(voice.lang, "figure.decimal"), look_up(voice.lang, "figure.signs")
    return Notation(str(voice.numerals), voice.rtl, decimal, signs).write(text)


@dataclass(frozen=True)
class Joined:
    """Several phrases in a row."""

    items: Sequence[object]
    separator: str = " "

    def __str__(self) -> str:
        return self.say(ENGLISH)

    def say(self, voice: Voice) -> str:
        marks = str.maketrans(",;", "،؛") if voice.rtl else {}
        return self.separator.translate(marks).join(map(voice, self.items))


def numbered(number: int, text: object) -> Phrase:
    """An item of a numbered list. `text` is a phrase, or a sentence already in the language."""
    return Phrase("figure.item", number=number, text=Joined([text]))
