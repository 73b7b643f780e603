"""How long a lesson takes on a busy server, which runs in a process of its own on loopback."""

import asyncio
import itertools
import re
import subprocess
import sys
import time
from collections.abc import Iterable
from statistics import median

from timing import report

from tabaq.web.assets import read_assets

ROUNDS, PUPILS = 7, 30
_FRESH = itertools.count()  # so that no round finds its answer kept


def lesson() -> str:
    return f"api/lesson?instrument=equatorium&problem=mars&date=jd:{2461000 + next(_FRESH)}"


def world_map() -> str:
    return f"api/map?place=Semarang&month={1200 + next(_FRESH)}-9"


async def visit(port: int, paths: Iterable[str]) -> float:
    """The seconds that one client takes to fetch these in turn."""
    start = time.perf_counter()
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    for path in paths:
        writer.write(f"GET /{path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        length = re.search(rb"content-length: (\d+)", head)
        assert head.startswith(b"HTTP/1.1 200") and length, (path, head)
        await reader.readexactly(int(length[1]))
    writer.close()
    return time.perf_counter() - start


async def among_maps(port: int) -> float:
    maps = asyncio.gather(*(visit(port, [world_map()]) for _ in range(4)))
    await asyncio.sleep(0.05)
    return await visit(port, [lesson()]) / max(await maps)


async def in_class(port: int, first: list[str]) -> float:
    """The longest wait in a class that opens one new lesson, over that of a pupil alone."""
    alone, paths = await visit(port, [*first, lesson()]), [*first, lesson()]
    return max(await asyncio.gather(*(visit(port, paths) for _ in range(PUPILS)))) / alone


async def measure(port: int) -> bool:
    menu = ["api/menu"]
    page = ["", *(f"static/{n}" for n in read_assets() if n.endswith((".js", ".css"))), *menu]
    await visit(port, [*page, lesson(), world_map()])
    maps = median([await among_maps(port) for _ in range(ROUNDS)])
    opened = median([await in_class(port, menu) for _ in range(ROUNDS)])
    whole = median([await in_class(port, page) for _ in range(ROUNDS)])
    return all(
        [
            report("A lesson / four maps in flight", maps, high=0.2),
            report("Thirty pupils opening a lesson / one", opened, high=5),
            report("The same, with every script and style sheet", whole, high=5),
        ]
    )


def main() -> bool:
    command = [sys.executable, "-P", "-m", "tabaq.cli", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout and re.search(r":(\d+)/", server.stdout.readline())
            assert address, "The server did not start."
            return asyncio.run(measure(int(address[1])))
        finally:
            server.terminate()


if __name__ == "__main__":
    sys.exit(not main())
