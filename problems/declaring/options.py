"""An option, declared once for the command line, the page and Python."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tabaq.problems.declaring.forms import FieldError, Form
from tabaq.sky.angles import parse_angle
from tabaq.words.errors import (
    InputError,
    Message,
    choose,
    parse_length,
    parse_number,
    quoted,
    refusal,
)

KINDS = ("number", "whole", "angle", "latitude", "longitude", "flag", "text")
_ANGLES = ("angle", "latitude", "longitude")
_SWITCH = {"1": True, "yes": True, "true": True, "0": False, "no": False, "false": False}


@dataclass(frozen=True)
class Option:
    """Something that a user gives: `--name` on the command line, and a field on the page.

    `kind` is number, whole, angle, latitude, longitude, flag or text. An option without a
    `default` must be given. `example` is what the page and the booklet start from.
    A number whose `metavar` is MM, CM or M is a length, and may be typed with a unit: 19cm.
    """

    name: str
    help: str = ""
    kind: str = "number"
    default: str | float | bool | None = None
    low: float | None = None
    high: float | None = None
    example: str | float | None = None
    choices: Sequence[str] = ()
    label: str | None = None  # on the page
    metavar: str | None = None  # in --help
    aliases: Sequence[str] = ()  # further flags, such as "--asr-factor"
    bare: bool = False  # its value may follow the problem's name, without the flag
    on_page: bool = True
    every: bool = False  # a kit may be asked for with "all", which makes one for each choice
    choice_phrase: str = "choice.{}"  # the key of each choice's name in the language files
    reader: Callable[[Form], Any] | None = None  # in place of the parser of its kind

    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and re.fullmatch("[a-z][a-z0-9_]*", self.name)):
            raise InputError(
                f"An option cannot be called {quoted(self.name)}. "
                "Use small letters and underscores, as in sun_altitude."
            )
        choose(f"kind of the option {self.name}:", str(self.kind), KINDS)
        object.__setattr__(self, "choices", tuple(map(str, self.choices)))
        object.__setattr__(self, "aliases", tuple(self.aliases))

    @property
    def flag(self) -> str:
        """What it is called on the command line."""
        return "--" + self.name.replace("_", "-")

    @property
    def is_angle(self) -> bool:
        return self.kind in _ANGLES

    def off_page(self) -> "Option":
        """The same option, for the command line and Python alone."""
        return replace(self, on_page=False)

    def read(self, form: Form) -> Any:
        """The value that a form gives it, or else its default."""
        if self.reader:
            return self.reader(form)
        if form.given(self.name):
            return form.read(self.name, self.parse)
        if self.default is None and self.kind != "flag":
            example = Message("option_example", flag=self.flag, example=self.example)
            shown = "" if self.example is None else example
            # The help is in one language only, so it goes with English alone.
            help = f" {self.help}".rstrip() if (form.text("lang") or "en") == "en" else ""
            raise FieldError(
                self.name, Message("give_option", flag=self.flag, example=shown, help=help)
            )
        return self.parse(str(self.default or 0) if self.kind == "flag" else str(self.default))

    def parse(self, text: str) -> Any:
        """The value that some text stands for."""
        if self.kind == "flag":
            return _SWITCH[choose(Message("what_switch", flag=self.flag), text, _SWITCH)]
        if self.kind == "text":
            return (
                choose(Message("what_field", name=self.name), text, self.choices)
                if self.choices
                else text
            )
        if self.kind == "latitude" or self.kind == "longitude":
            value = parse_angle(text, "latitude" if self.kind == "latitude" else "longitude")
        elif self.metavar in ("MM", "CM", "M") and not self.is_angle:
            value = parse_length(text, self.metavar.lower())
        else:
            value = parse_angle(text) if self.is_angle else parse_number(text)
        self._check(value)
        return int(value) if self.kind == "whole" else value

    def _check(self, value: float) -> None:
        low = -math.inf if self.low is None else self.low
        high = math.inf if self.high is None else self.high
        if self.choices and value not in map(float, self.choices):
            *others, last = (f"{self.flag} {each}" for each in self.choices)
            wanted = (
                Message("wanted_either", first=", ".join(others), last=last) if others else last
            )
        elif not low <= value <= high:
            kind = "at_most" if self.low is None else "at_least" if self.high is None else "range"
            wanted = Message(f"wanted_{kind}", low=low, high=high)
        elif self.kind == "whole" and value % 1:
            wanted = Message("wanted_whole")
        else:
            return
        raise refusal("option_value", flag=self.flag, value=value, wanted=wanted)


def distinct(options: Iterable[Option]) -> tuple[Option, ...]:
    """The first option of each name."""
    found: dict[str, Option] = {}
    for option in options:
        found.setdefault(option.name, option)
    return tuple(found.values())
