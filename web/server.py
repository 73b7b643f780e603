"""Running the server on a port of this machine."""

import socket
from collections.abc import Sequence

import uvicorn

from tabaq.problems.registry import Named
from tabaq.web.app import create_app
from tabaq.words.errors import InputError, quoted

USUAL_PORT = 8416


def listen(host: str, port: int | None) -> socket.socket:
    """A listening socket. Without a port it takes the usual one, or any free one."""
    if port is not None and not 0 <= port <= 65535:
        raise InputError(f"The port {port} will not do. Give 0 to 65535, such as --port 8000.")
    if not host.strip():
        raise InputError("The host is blank. Give an address such as --host 127.0.0.1.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, USUAL_PORT if port is None else port), family=family)
    except (OSError, TypeError, ValueError) as error:
        if port is None:
            return listen(host, 0)
        raise InputError(
            f"Cannot listen on {quoted(host)}, port {port}: {error}. "
            "Leave out --host and --port, or try --port 0 for any free one."
        ) from None


def address(door: socket.socket) -> str:
    """Where a browser on this machine finds the page."""
    host, port = door.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/"


def server(host: str, instruments: Sequence[Named] = ()) -> uvicorn.Server:
    """A server to `run` on the sockets that `listen` gives."""
    config = uvicorn.Config(create_app(host, instruments), log_level="warning", ws="none")
    return uvicorn.Server(config)
