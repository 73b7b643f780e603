"""Words for an instrument: phrases of the language files, or its maker's own plain text."""

import re
from typing import TypeAlias

from tabaq.words.errors import InputError, quoted
from tabaq.words.phrases import Phrase, Verbatim, Voice
from tabaq.words.wordfiles import look_up

Words: TypeAlias = Phrase | str  # a plain string stays as it is in every language

_BLANK = re.compile(r"\{(\w+)\}")


class Sentence(Phrase):
    """A maker's own sentence, with blanks in braces: "Half of {whole} is {half}."."""

    def __init__(self, text: str, /, **values: object) -> None:
        for blank in _BLANK.findall(text):
            if blank not in values:
                raise InputError(
                    f"The sentence {quoted(text)} has no value for {{{blank}}}. Add {blank}=..."
                )
        super().__init__(text, **values)

    def say(self, voice: Voice) -> str:
        filled = _BLANK.sub(lambda blank: voice.value(self.values[blank[1]]), self.key)
        return Verbatim(filled).say(voice)


def in_plain_words(name: str) -> str:
    """A name as a sentence has it: "hour_lines" is "the hour lines"."""
    return "the " + re.sub(r"[\s_.]+", " ", name).strip().removeprefix("the ")


def is_phrase(key: str) -> bool:
    """Whether the language files have a phrase."""
    try:
        look_up("en", key)
    except KeyError:
        return False
    return True


def keyed(table: str, *names: str) -> list[tuple[str, Phrase]]:
    """The meanings of marks or parts, which a table of the language files holds as key_NAME."""
    return [(name, Phrase(f"{table}.key_{name}")) for name in names]


def named(mark: str) -> Phrase:
    """A mark's name in the language files: "mars.equant" is the equant of Mars."""
    body, _, kind = mark.rpartition(".")
    if body:
        return Phrase(f"mark.{kind}", body=Phrase(f"of.{body}"))
    return Phrase(f"mark.{kind}")
