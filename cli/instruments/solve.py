"""`tabaq solve`: a problem worked on an instrument, beside the theory and the sky."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated

import typer

from tabaq.cli import options
from tabaq.cli.examples import epilog
from tabaq.cli.instruments.declared import with_options
from tabaq.cli.output import print_json, print_written, write_worksheet
from tabaq.problems import registry
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.tasks import Command
from tabaq.words.phrases import Phrase, Voice

HELP = "Work a problem on an instrument, or on your own FILE.py."


def group(words: Sequence[str]) -> typer.Typer:
    """The commands under `solve`: that of the instrument named, or else all."""
    app = typer.Typer(help=HELP, no_args_is_help=True)
    if words and not words[0].startswith("-"):
        add(app, registry.find(words[0]).command, words[0])
    else:
        first = registry.find(registry.INSTRUMENTS[0]).command
        app.info.epilog = epilog(f"solve {first.name} {first.example}")
        for declaration in registry.declarations():
            add(app, declaration.command)
    return app


def add(app: typer.Typer, command: Command, name: str | None = None, under: str = "solve") -> None:
    """Give an application a declared command."""
    # A negative figure after a problem's name is not an option.
    signed = {"ignore_unknown_options": any(option.bare for option in command.options)}
    name = name or command.name
    line = " ".join(filter(None, (under, f'"{name}"' if " " in name else name, command.example)))
    app.command(
        name,
        context_settings=signed,
        epilog=epilog(line),
        help=command.help,
        short_help=command.help,
    )(solver(command))


def solver(command: Command) -> Callable[..., None]:
    """A declared command as a function for Typer."""

    argument = typer.Argument(metavar=command.words, help=command.words_help)
    return with_options(
        solve, command.options, Annotated[list[str] | None, argument], command=command
    )


def solve(
    words: list[str] | None = None,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
    *,
    typed: Mapping[str, object],
    command: Command,
) -> None:
    """Run a declared command, and print and write its answer."""
    voice = Voice(lang, numerals)
    form = Form({**typed, "lang": lang}, local=True, with_steps=steps or worksheet is not None)
    solved = command.run(words or (), form)
    unwritten = [Phrase("worksheet.nothing")] * (worksheet is not None and not solved.lessons)
    written = write_worksheet(solved.lessons, None if unwritten else worksheet, voice, paper)
    if as_json:
        print_json(solved.as_json(steps, voice))
        for aside in (*solved.asides, *unwritten):
            print(voice(aside), file=sys.stderr)
    else:
        print(*solved.lines(steps, voice), *map(voice, unwritten), sep="\n")
    print_written(written, as_json, voice)
