"""`tabaq exercises`: a sheet of problems for a class, and its key."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated

import typer

from tabaq.cli import options
from tabaq.cli.instruments.declared import named_in, with_options
from tabaq.cli.output import print_json, print_stale, print_written
from tabaq.problems import registry
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import Form
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Voice

_FORMATS = ("pdf", "svg")


def command(words: Sequence[str]) -> Callable[..., None]:
    """`exercises`, with the options of the instrument that is named."""
    declaration = named_in(words) or _usual()
    own = declaration.exercise_options if declaration.exercises else declaration.options
    return with_options(exercises, own)


def _usual() -> Declaration:
    return next(each for each in registry.declarations() if each.has_exercises)


def exercises(
    instrument: Annotated[
        str | None, typer.Argument(help="One that has exercises, or your own FILE.py.")
    ] = None,
    count: Annotated[int, typer.Option(metavar="N", help="How many problems.")] = 10,
    seed: options.Seed = 0,
    problems: Annotated[
        str, typer.Option(metavar="LIST", help="Names, with commas. By default, a spread.")
    ] = "",
    formats: Annotated[str | None, options.format_list(_FORMATS)] = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    out: options.Out = options.OUTPUT,
    as_json: options.Json = False,
    *,
    typed: Mapping[str, object],
) -> None:
    """Write a sheet of problems for a class, and its answer key."""
    from tabaq.plates import write_files
    from tabaq.problems.exercise_files import exercise_files

    declaration = _usual() if instrument is None else registry.find(instrument)
    if not declaration.has_exercises:
        offered = [each.name for each in registry.declarations() if each.has_exercises]
        choose(Message("what_exercised"), declaration.name, offered)
    form = Form(typed, local=True)
    chosen = declaration.draw_exercises(form, count, seed, problems.replace(",", " ").split())
    voice, wanted = Voice(lang, numerals), options.delivery(formats, out, _FORMATS)[0]
    files = exercise_files(declaration, form, chosen, seed, voice, paper, wanted)
    written = write_files({out / name: data for name, data in files.items()})
    if as_json:
        print_json([vars(each) | {"question": voice(each.question)} for each in chosen])
    print_written(written, as_json, voice)
    print_stale(written, voice)
