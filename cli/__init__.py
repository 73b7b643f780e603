"""The `tabaq` command. Each command imports what it needs only when it runs."""

import atexit
import copy
import gc
import io
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from tabaq.cli import conjunctions, field, rubu, stations
from tabaq.cli.instruments import check, demo, plate, serve, solve
from tabaq.cli.reckoning import date, eclipse, hilal, months, prayer, qibla
from tabaq.cli.reckoning.map import crescent_map
from tabaq.cli.zijes import audit, plot, zij
from tabaq.words import moves
from tabaq.words.errors import InputError

__all__ = ["main"]
moves.forward(__name__)

app = typer.Typer(
    help="Build historical astronomical instruments, solve on them, check them and print them.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    no_args_is_help=True,
)
_COMMANDS: tuple[Callable[..., None], ...] = (
    *(demo.demo, plate.plate, check.check, plot.plot, rubu.exercises),
    *(hilal.hilal, months.months, prayer.prayer, qibla.qibla, eclipse.eclipse),
    stations.stations,
)
for command in _COMMANDS:
    app.command()(command)
app.command("map")(crescent_map)
# A negative year, or a negative figure after a problem's name, is not an option.
_SIGNED = {"ignore_unknown_options": True}
app.command(context_settings=_SIGNED)(date.date)
solve.app.command(context_settings=_SIGNED)(rubu.rubu)
solve.app.command()(conjunctions.conjunctions)
for name, about in field.HELP.items():
    solve.app.command(name, help=about)(field.field)
zij.app.command()(audit.audit)
app.command()(serve.serve)
app.add_typer(solve.app, name="solve")
app.add_typer(zij.app, name="zij")


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"Tabaq {version('tabaq')}")
        raise typer.Exit


@app.callback()
def _before_command(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    pass


def _narrowed(name: str) -> typer.Typer:
    """The application with only the command named, since Typer builds all that it is given."""
    only = copy.copy(app)
    only.registered_groups = [group for group in app.registered_groups if group.name == name]
    only.registered_commands = [
        command
        for command in app.registered_commands
        if (command.name or getattr(command.callback, "__name__", None)) == name
    ]
    return only if only.registered_groups or only.registered_commands else app


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit: 0 if all is well, 1 if a check fails, 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows pipes default to a code page that has no ′ or ″.
            stream.reconfigure(encoding="utf-8", errors="replace")
    # No command does matrix algebra worth the start-up cost of a thread pool.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Commands make many small objects and few cycles, so the collector can look less often.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # spares a last collection
    words = sys.argv[1:] if arguments is None else arguments
    try:
        _narrowed(words[0] if words else "")(arguments, prog_name="tabaq")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
