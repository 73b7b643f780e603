"""The commands by name. Only the one that is run is imported and built."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Annotated

import typer

from tabaq.cli.examples import example

# Each with its module and its function. A module with a `command` builds that from the line.
_COMMANDS = {
    "demo": "instruments.demo:demo",
    "plate": "instruments.plate:command",
    "check": "instruments.check:command",
    "plot": "zijes.plot:plot",
    "exercises": "instruments.exercises:command",
    "hilal": "reckoning.hilal:hilal",
    "months": "reckoning.months:months",
    "prayer": "reckoning.prayer:prayer",
    "qibla": "reckoning.qibla:qibla",
    "eclipse": "reckoning.eclipse:eclipse",
    "map": "reckoning.map:crescent_map",
    "date": "reckoning.date:date",
    "verify": "instruments.verify:verify",
    "serve": "instruments.serve:serve",
    "solve": "instruments.solve:group",
    "zij": "zijes.zij:group",
}


def application(words: Sequence[str] = ()) -> typer.Typer:
    """The application for a command line; with no command named, the whole of it."""
    app = typer.Typer(
        help="Build historical astronomical instruments, solve on them, check them and print them.",
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
        no_args_is_help=True,
        epilog=example(""),
    )
    app.callback()(_before_command)
    if words and words[0] in _COMMANDS:
        _add(app, words[0], words[1:])
    elif list(words) != ["--version"]:
        from tabaq.cli.instruments import solve
        from tabaq.problems.registry import declarations

        for name in _COMMANDS:
            _add(app, name, ())
        for command in (each for found in declarations() for each in found.commands):
            if command.name not in _COMMANDS:
                solve.add(app, command, under="")
    return app


def _add(app: typer.Typer, name: str, words: Sequence[str]) -> None:
    module, _, kind = _COMMANDS[name].partition(":")
    function = getattr(import_module(f"tabaq.cli.{module}"), kind)
    if kind == "group":
        app.add_typer(function(words), name=name)
    else:
        # A negative year is not an option, and a construction reads its own.
        signed = {"ignore_unknown_options": name in ("date", "verify")}
        app.command(name, context_settings=signed, epilog=example(name))(
            function(words) if kind == "command" else function
        )


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"Tabaq {version('tabaq')}")
        raise typer.Exit


def _before_command(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    pass


@cache
def __getattr__(name: str) -> typer.Typer:
    """`app`, the whole application, which is built only if it is asked for."""
    if name != "app":
        raise AttributeError(name)
    return application()
