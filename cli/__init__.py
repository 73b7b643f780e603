"""The `tabaq` command. Each command imports what it needs only when it runs."""

import atexit
import gc
import io
import os
import sys
from itertools import pairwise

from tabaq.cli.commands import application
from tabaq.words import moves
from tabaq.words.errors import InputError, Message
from tabaq.words.phrases import LANGUAGES

__all__ = ["main"]
moves.forward(__name__)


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
        application(words)(arguments, prog_name="tabaq")
    except InputError as error:
        print(Message("heading", message=error).in_language(_language(words)), file=sys.stderr)
        sys.exit(2)


def _language(words: list[str]) -> str:
    """The language that --lang asks for, even where the rest of the line cannot be read."""
    pieces = [piece.strip().casefold() for word in words for piece in word.split("=", 1)]
    asked = [after for flag, after in pairwise(pieces) if flag == "--lang"]
    return asked[-1] if asked and asked[-1] in LANGUAGES else "en"
