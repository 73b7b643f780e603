"""`tabaq plate`: an instrument's parts, ready to print or cut."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options
from tabaq.cli.instruments.declared import instrument_help, named_in, with_options
from tabaq.cli.output import print_json, print_numbered, print_stale, print_written
from tabaq.problems import registry
from tabaq.problems.declaring.booklets import HISTORICAL, SPAN, Readership
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option, distinct
from tabaq.problems.declaring.shared_options import DATE, ELEV, SITE, USUAL_SITE, WHERE
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.instruments import Instrument
    from tabaq.plates import Printing
    from tabaq.sky.places.place import Place

_BOOKLET = (
    replace(DATE, help="With a place: the day of the booklet's worked example."),
    *WHERE,
    ELEV,
    SPAN,
    HISTORICAL,
)


def command(words: Sequence[str]) -> Callable[..., None]:
    """`plate`, with the options of the instrument that is named, and then those of the rest."""
    named = named_in(words)
    return with_options(plate, (*(named.options if named else ()), *_others_options(), *_BOOKLET))


def plate(
    instrument: Annotated[str, typer.Argument(help=instrument_help())],
    size: options.Size = None,
    paper: options.PaperName = None,
    formats: Annotated[str | None, options.format_list(("svg", "pdf", "dxf"))] = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    style: options.Style = "colour",
    kerf: Annotated[float, options.length("mm", "The laser beam's full width.")] = 0,
    hole: Annotated[float, options.length("mm", "The pivot hole's diameter.")] = 0.7,
    bed: Annotated[
        str | None, typer.Option("--bed", metavar="WxH", help="A laser's bed in mm, as 600x400.")
    ] = None,
    thickness: Annotated[float | None, options.length("mm", "The rigid sheet's, or 3.")] = None,
    bar_x: Annotated[float, options.length("mm", "What a print's lower bar measured.")] = 100,
    bar_y: Annotated[float, options.length("mm", "What its side bar measured.")] = 100,
    out: options.Out = options.OUTPUT,
    as_json: options.Json = False,
    *,
    typed: Mapping[str, object],
) -> None:
    """Draw an instrument's parts at true size. A PDF has the booklet too."""
    from tabaq.plates import Printing, parse_paper, write_files
    from tabaq.plates.sheets.printing import FORMATS
    from tabaq.problems.kits import complete_kit, variants

    declaration = registry.find(instrument)
    voice, sheet = Voice(lang, numerals), None if paper is None else parse_paper(paper)
    wanted, out = options.delivery(formats, out, FORMATS)
    if thickness is not None and bed is None:
        raise refusal("needs_laser")
    stock = bed, 3.0 if thickness is None else thickness
    printing = Printing(size, voice, sheet, wanted, style, kerf, hole, (bar_x, bar_y), *stock)
    own = {
        option.name: typed[option.name] for option in declaration.options if option.name in typed
    }
    others = Form({name: text for name, text in typed.items() if name not in own}, local=True)
    for note in _unheeded(declaration, others):
        print(voice(note), file=sys.stderr)
    if SITE[0].name in declaration.maker.names and not {"place", "lat"} & own.keys():
        print(voice(Phrase("command.usual_site", town=USUAL_SITE)), file=sys.stderr)
    every = [
        option.name
        for option in declaration.options
        if option.every and str(own.get(option.name, "all")).casefold() == "all"
    ]
    own = {name: text for name, text in own.items() if name not in every}
    choices = variants(declaration, registry.chosen(declaration, own), bool(every))
    outing = _outing(others, "pdf" in wanted)
    files = complete_kit(declaration, own, printing, bool(every), outing, Readership.read(others))
    written = write_files({out / name: data for name, data in files.items()})
    if as_json:
        print_json({"instrument": declaration.name, "files": [str(path) for path in written]})
    elif bed:
        print_written(written, voice=voice)
        print("", voice(Phrase("laser.untried")), sep="\n")
    else:
        print_written(written, voice=voice)
        print("", voice(Phrase("booklet.print")), sep="\n")
        fullest = max((declaration.maker.make(each).assembly for each in choices[::-1]), key=len)
        print_numbered((step for step, _ in fullest), voice)
    print_stale(written, voice)
    for each in choices:
        _warn(declaration.maker.make(each), printing)


def _warn(instrument: "Instrument", printing: "Printing") -> None:
    """Say what fails on a print that is too small to use well. It is printed all the same."""
    from tabaq.checks.usable.kits import split_scales, warnings
    from tabaq.plates.sheets.kits import Kit

    kit = Kit(instrument, printing)
    for split in split_scales(kit):
        print(printing.voice(split), file=sys.stderr)
    for index, words in enumerate(warnings(kit)):
        lead = "  " if index else f"{instrument.stem}: "
        print(lead + printing.voice(words), file=sys.stderr)


def _built_in() -> list[Declaration]:
    return [registry.find(name) for name in registry.INSTRUMENTS]


def _users(option: Option) -> str:
    return ", ".join(d.name for d in _built_in() if option.name in (o.name for o in d.options))


def _others_options() -> list[Option]:
    every = distinct(option for declaration in _built_in() for option in declaration.options)
    own = (option for option in every if option.name not in {each.name for each in _BOOKLET})
    return [replace(option, help=f"{option.help} For: {_users(option)}.") for option in own]


def _unheeded(declaration: Declaration, form: Form) -> Iterator[Phrase]:
    """Point out another instrument's option. It is no error: a script may loop over them all."""
    if form.given("date") and not declaration.takes_outing:
        users = ", ".join(each.name for each in _built_in() if each.takes_outing)
        yield Phrase("command.unheeded", name=declaration.name, flag="--date", users=users)
    for option in _others_options():
        value, usual = form.typed.get(option.name), "all" if option.every else option.default
        if value is not None and str(value) != str(usual):
            flag = f"--no-{option.flag[2:]}" if value is False else option.flag
            yield Phrase("command.unheeded", name=declaration.name, flag=flag, users=_users(option))


def _outing(form: Form, booklet: bool) -> "tuple[Place, int] | None":
    """The place and day of the booklet's example, if a day is named."""
    asked = [each.flag for each in _BOOKLET if form.given(each.name)]
    if asked and not booklet:
        raise refusal("needs_booklet", flag=asked[0])
    if not form.given("date"):
        return None
    place = form.place()
    return place, form.evening(place)
