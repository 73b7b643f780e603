"""The options that name a place, shared by every command that needs one."""

import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

from typer import Option

from tabaq.cli.options import flag, length
from tabaq.problems.declaring.shared_options import ELEV, LAT, LON, PLACE, ZONE
from tabaq.words.errors import quoted, refusal

if TYPE_CHECKING:
    from tabaq.sky.places.place import Place

_Item = TypeVar("_Item")
LONG_LIST = 20

PlaceName = Annotated[str | None, flag(PLACE)]
Lat = Annotated[str | None, flag(LAT)]
Lon = Annotated[str | None, flag(LON)]
Elev = Annotated[float | None, length("m", ELEV.help, ELEV.flag)]
Zone = Annotated[str | None, flag(ZONE)]
PlacesFile = Annotated[
    Path | None,
    Option(
        "--places", metavar="FILE", help="A CSV or .xlsx of places: name, lat, lon, elev, zone."
    ),
]


def chosen_places(
    place: str | None,
    lat: str | None,
    lon: str | None,
    elev: float | None,
    tz: str | None,
    places_file: Path | None,
    check_count: Callable[[int], object] | None = None,
) -> list["Place"]:
    """The one place or the many that the options give; `check_count` may refuse a long file."""
    from tabaq.sky.places.place import parse_place
    from tabaq.sky.places.placefile import read_places

    if places_file is None:
        return [parse_place(place, lat, lon, elev, tz)]
    for option, value in (("--place", place), ("--lat", lat), ("--lon", lon)):
        if value is not None:
            raise refusal("places_or_place", option=option, value=quoted(value))
    return read_places(places_file, elev, tz, check_count)


def with_progress(items: Sequence[_Item], label: str) -> Iterable[_Item]:
    """The items, with a bar on a terminal's error stream while a long list is worked through."""
    if len(items) < LONG_LIST or not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    # Left to itself, Rich would send what is printed meanwhile to the bar's stream.
    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        yield from bar.track(items, description=escape(label))
