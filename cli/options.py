"""Options that several commands share, each declared once."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import BadParameter, Option

from tabaq.problems.declaring import options as declared
from tabaq.problems.declaring.shared_options import DATE, ZIJ
from tabaq.words.errors import (
    InputError,
    Message,
    choose,
    parse_length,
    parse_number,
    quoted,
    refusal,
)

OUTPUT = Path("output")
_ENDINGS = (".svg", ".pdf", ".dxf", ".png", ".html", ".csv")


def flag(option: declared.Option, with_default: bool = False) -> Any:
    """A declared option as Typer takes it."""
    if option.kind == "flag":
        name = f"{option.flag}/--no-{option.flag[2:]}" if option.default else option.flag
        return Option(name, *option.aliases, help=option.help)
    usual = "ANGLE" if option.is_angle else option.name.upper() if option.kind == "text" else "N"
    metavar = option.metavar or "|".join(option.choices) or usual
    default = "all" if option.every else option.default
    shown = f"  [default: {default}]" if with_default and default is not None else ""
    return Option(option.flag, *option.aliases, metavar=metavar, help=option.help + shown)


def number(metavar: str, help: str, *names: str) -> Any:
    """An option that takes a number, with a decimal point or a decimal comma."""
    return Option(*names, metavar=metavar, help=help, parser=partial(_parsed, parse_number, None))


def length(unit: str, help: str, *names: str) -> Any:
    """An option that takes a length in `unit` (mm or m), or with a unit of its own: 19cm."""
    return Option(
        *names, metavar=unit.upper(), help=help, parser=partial(_parsed, parse_length, unit)
    )


def angle(help: str, *names: str) -> Any:
    """An option that takes an angle, to be read by `parse_angle`."""
    return Option(*names, metavar="ANGLE", help=help)


def _parsed(parse: Callable[..., float], unit: str | None, text: str | float) -> float:
    try:
        return parse(str(text), unit) if unit else parse(str(text))
    except InputError as error:
        raise BadParameter(str(error)) from error


def _folder(path: Path | None) -> Path | None:
    if path and path.suffix.casefold() in _ENDINGS and not os.path.isdir(path):  # noqa: PTH112 (never raises)
        raise refusal("out_is_a_file", path=quoted(path))
    return path


def _paper(name: str | None) -> str | None:
    """Refuse an unknown paper at once, whether or not anything is then printed on it."""
    if name is not None:
        from tabaq.plates.sheets.paper import parse_paper

        parse_paper(name)
    return name


Json = Annotated[bool, Option("--json", help="Print JSON.")]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.", callback=_folder)]
# For a command that prints unless it is asked for a file: see `delivery`.
OutIfAsked = Annotated[
    Path | None,
    Option(
        "--out", metavar="DIR", help="The folder to write to; by default, output.", callback=_folder
    ),
]
Date = Annotated[str | None, flag(DATE)]
ZijName = Annotated[str, flag(ZIJ)]
Steps = Annotated[bool, Option("--steps", help="Give numbered instructions with every setting.")]
Worksheet = Annotated[
    Path | None, Option(metavar="FILE", help="Draw each step: .pdf, .svg, or .html that plays.")
]
Size = Annotated[
    float | None,
    length(
        "mm",
        "The outer diameter, a quadrant's radius, or a ruler's length. "
        "By default, as large as suits the paper.",
    ),
]
PaperName = Annotated[
    str | None,
    Option(
        "--paper",
        metavar="PAPER",
        help="A4 (the default), A3, A2, F4, Letter, or 600x400.",
        callback=_paper,
    ),
]
Lang = Annotated[str, Option(metavar="en|id|ar", help="English, Indonesian or Arabic.")]
Numerals = Annotated[
    str | None,
    Option(metavar="KIND", help="western, arabic-indic or abjad; by default the language's."),
]
Style = Annotated[
    str,
    Option(
        metavar="NAME",
        help="colour, manuscript (richly coloured), mono (for a photocopier) or laser.",
    ),
]
KeptBy = Annotated[
    str | None,
    Option(
        "--criterion",
        metavar="NAME",
        help="The calendar of a Hijri date: mabims (the default), wujudul-hilal, khgt, "
        "umm-al-qura, another criterion of tabaq months, or arithmetical.",
    ),
]
FirstDay = Annotated[
    str | None,
    Option("--first-day", metavar="DATE", help="The announced first day of the Hijri month."),
]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same cases.")]
AsrFactor = Annotated[
    int,
    Option("--factor", "--asr-factor", metavar="1|2", help="Asr's shadow beyond noon's, in rods."),
]


def formats(text: str, known: tuple[str, ...]) -> tuple[str, ...]:
    """The formats in a list such as "svg,pdf"."""
    names = text.replace(",", " ").replace(";", " ").split() or [text]
    what = Message("what_file_format")
    return tuple(dict.fromkeys(choose(what, name.lstrip("."), known) for name in names))


def format_list(known: tuple[str, ...]) -> Any:
    """The --format of a command: `Annotated[str | None, format_list(FORMATS)] = None`.

    The first of `known` is the default, and the first that is not "text" is the usual file.
    """
    help = f"{', '.join(known)}; several with commas. By default, {known[0]}."
    if known[0] == "text":
        help += f" With --out alone, {known[1]} too."
    return Option("--format", metavar="LIST", help=help)


def delivery(
    text: str | None, out: Path | None, known: tuple[str, ...]
) -> tuple[tuple[str, ...], Path]:
    """The formats that --format and --out ask for, and the folder for those that are files.

    --out alone adds the usual file to what is printed; with nothing to write, it is refused.
    """
    usual = next(name for name in known if name != "text")
    if text is None:
        wanted = tuple(dict.fromkeys((known[0], usual) if out else known[:1]))
    elif (wanted := formats(text, known)) == ("text",) and out:
        raise refusal("out_without_a_file", usual=usual)
    return wanted, out or OUTPUT
