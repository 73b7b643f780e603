"""Running the server on a port of this machine."""

import socket
from collections.abc import Sequence

import uvicorn

from tabaq.problems.registry import Named
from tabaq.web.app import create_app
from tabaq.words.errors import quoted, refusal

USUAL_PORT = 8416


def listen(host: str, port: int | None) -> socket.socket:
    """A listening socket. Without a port it takes the usual one, or any free one."""
    if port is not None and not 0 <= port <= 65535:
        raise refusal("bad_port", port=port)
    if not host.strip():
        raise refusal("blank_host")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        door = socket.create_server((host, USUAL_PORT if port is None else port), family=family)
    except (OSError, TypeError, ValueError) as error:
        if port is None:
            return listen(host, 0)
        raise refusal("cannot_listen", host=quoted(host), port=port, reason=str(error)) from None
    # Or else each small answer waits some 40 ms for its headers to be acknowledged.
    door.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return door


def address(door: socket.socket) -> str:
    """Where a browser on this machine finds the page."""
    host, port = door.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/"


def server(host: str, instruments: Sequence[Named] = ()) -> uvicorn.Server:
    """A server to `run` on the sockets that `listen` gives."""
    config = uvicorn.Config(
        create_app(host, instruments),
        log_level="warning",
        ws="none",
        # Nothing here uses these, and each costs time on every request.
        access_log=False,
        proxy_headers=False,
        server_header=False,
    )
    return uvicorn.Server(config)
