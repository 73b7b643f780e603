"""Named time zones, from the newer of the system's database and the tzdata package's."""

import re
import zoneinfo
from contextlib import suppress
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import tzdata  # type: ignore[import-untyped]


class _PackagedZone(zoneinfo.ZoneInfo):
    def __reduce__(self) -> tuple[Any, ...]:
        return load_zone, (self.key,)  # a zone read from a file cannot otherwise be pickled


def _system_version() -> str:
    """The release of the system's database; empty if there is none or it does not say."""
    for folder in filter(Path.is_dir, map(Path, zoneinfo.TZPATH)):
        for name in ("tzdata.zi", "+VERSION"):
            with suppress(OSError), (folder / name).open(errors="replace") as file:
                if found := re.search(r"\d{4}[a-z]+", file.readline()):
                    return found[0]
        break  # zoneinfo looks here first
    return ""


@cache
def database_version() -> str:
    """The release of the IANA time-zone database in use, such as 2025b."""
    return max(_system_version(), str(tzdata.IANA_VERSION))


@cache
def load_zone(name: str) -> zoneinfo.ZoneInfo:
    """The zone of an exact IANA name."""
    packaged = files("tzdata").joinpath("zoneinfo", *name.split("/"))
    if _system_version() == database_version() or not packaged.is_file():
        return zoneinfo.ZoneInfo(name)
    with packaged.open("rb") as file:
        return _PackagedZone.from_file(file, key=name)


@cache
def zone_names() -> dict[str, str]:
    """Every zone's name by its lower case, so that case matters on no file system."""
    return {name.casefold(): name for name in zoneinfo.available_timezones()}
