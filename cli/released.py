"""A command that the first release offered as a function, for the table of moves."""

from typing import Annotated

import typer

from tabaq.cli import options, places
from tabaq.cli.instruments.solve import solve
from tabaq.problems.registry import find


def conjunctions(
    what: Annotated[list[str], typer.Argument()],
    date: options.Date = None,
    zij: options.ZijName = "kashi",
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    tz: places.Zone = None,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Time the next new moon, full moon or meeting of two bodies."""
    typed = {"date": date, "zij": zij, "place": place, "lat": lat, "lon": lon, "tz": tz}
    command = find("conjunctions").command
    solve(what, steps, worksheet, lang, numerals, paper, as_json, typed=typed, command=command)
