"""The page's own files. All are offered at one address, whatever folder holds them."""

from importlib.resources import files
from pathlib import Path

from tabaq.plates.player.lessonpage import PLAYER

_STATIC = Path(__file__).parent / "static"
_ENDINGS = (".html", ".js", ".css", ".svg")


def read_assets() -> dict[str, bytes]:
    """Each file's contents, by its name."""
    paths = (path for folder in (PLAYER, _STATIC) for path in sorted(folder.rglob("*")))
    assets = {path.name: path.read_bytes() for path in paths if path.suffix in _ENDINGS}
    for face in ("Amiri-Regular.ttf", "Amiri-Bold.ttf"):
        assets[face] = (files("fontpkg_amiri") / "files" / face).read_bytes()
    return assets
