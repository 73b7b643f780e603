"""The page's own files. All are offered at one address, whatever folder holds them."""

import hashlib
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from starlette.types import ASGIApp, Receive, Scope, Send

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


class Assets:
    """Answers for the page's files before any routing, since a class asks for a thousand at once.

    `types` gives the media type of each ending.
    """

    def __init__(self, app: ASGIApp, types: Mapping[str, str]) -> None:
        self.app = app
        # Read once, so that no request is ever turned into a path.
        self._ready = {
            f"/static/{name}": _prepared(data, types[name.rpartition(".")[2]])
            for name, data in read_assets().items()
        }
        self._ready["/"] = self._ready["/static/index.html"]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        ready = self._ready.get(scope["path"]) if scope.get("method") in ("GET", "HEAD") else None
        if ready is None:
            return await self.app(scope, receive, send)
        status, (tag, headers, body) = 200, ready
        if (b"if-none-match", tag) in scope["headers"]:
            status, headers, body = 304, headers[:1], b""
        await send({"type": "http.response.start", "status": status, "headers": headers})
        return await send({"type": "http.response.body", "body": body})


def _prepared(data: bytes, kind: str) -> tuple[bytes, list[tuple[bytes, bytes]], bytes]:
    tag = f'"{hashlib.sha256(data).hexdigest()[:16]}"'.encode()
    headers = [(b"content-type", kind.encode()), (b"content-length", b"%d" % len(data))]
    return tag, [(b"etag", tag), *headers], data
