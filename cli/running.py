"""Running a command line, and ending it without a traceback however it stops."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import pairwise
from typing import Any

from tabaq.words.errors import InputError, Message, quoted
from tabaq.words.phrases import LANGUAGES


def run(arguments: list[str] | None) -> None:
    """Run the command that the arguments, or else those of the process, name."""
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
    lang = _language(words)
    with _interruptible(whole_process=arguments is None), _into_a_pipe():
        from tabaq.cli.commands import application

        try:
            # Typer words its own errors in English, and hands them on if it is not standalone.
            code = application(words)(arguments, prog_name="tabaq", standalone_mode=lang == "en")
        except Exception as error:
            if (said := _said(error)) is None:
                raise
            print(Message("heading", message=said).in_language(lang), file=sys.stderr)
            code = 2
        sys.exit(code or 0)


@contextmanager
def _interruptible(whole_process: bool) -> Iterator[None]:
    """Let Ctrl-C end as itself, even where a library turns it into an error of its own."""
    pressed = False

    def interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    def unraisable(report: Any) -> None:  # Ctrl-C inside a finalizer, which cannot raise
        if not pressed:
            sys.__unraisablehook__(report)

    with ExitStack() as stack:
        with suppress(ValueError):  # only the main thread is ever interrupted
            if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                before = signal.signal(signal.SIGINT, interrupt)
                after = signal.SIG_DFL if whole_process else before
                stack.callback(signal.signal, signal.SIGINT, after)
        if whole_process:
            sys.unraisablehook = unraisable
        try:
            yield
        except Exception:
            if pressed:
                raise KeyboardInterrupt from None
            raise


@contextmanager
def _into_a_pipe() -> Iterator[None]:
    """End quietly if the reader of the output has gone, as `head` does."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except OSError as error:
        if error.errno != errno.EPIPE and (os.name, error.errno) != ("nt", errno.EINVAL):
            raise
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _said(error: Any) -> Message | InputError | None:
    """What to tell the user of an error, or None if the error is not theirs."""
    if isinstance(error, InputError):
        return error
    # By name, since Typer's versions keep these classes in different packages.
    kinds = {kind.__name__ for kind in type(error).__mro__}
    if "OffInstrument" in kinds:
        return Message("off_instrument", reason=error.args[0])
    if "UsageError" not in kinds:
        return None
    said: Message | InputError
    parameter = getattr(error, "param", None)
    name = parameter.get_error_hint(error.ctx) if parameter else ""
    if isinstance(error.__cause__, InputError):
        return Message("usage_in", name=name, message=error.__cause__)
    if "MissingParameter" in kinds:
        said = Message("usage_missing", name=name)
    elif "NoSuchOption" in kinds:
        near = error.possibilities
        hint = Message("did_you_mean", name=near[0]) if near else ""
        said = Message("usage_no_option", name=quoted(error.option_name), hint=hint)
    elif "BadOptionUsage" in kinds:
        said = Message("usage_option", name=error.option_name)
    elif parameter:
        whole = parameter.type.name.startswith("int")
        said = Message("usage_whole" if whole else "usage_value", name=name)
    else:
        said = Message("usage_other", detail=error.format_message())
    return Message("usage_see", message=said, command=getattr(error.ctx, "command_path", "tabaq"))


def _language(words: list[str]) -> str:
    """The language that --lang asks for, even where the rest of the line cannot be read."""
    pieces = [piece.strip().casefold() for word in words for piece in word.split("=", 1)]
    asked = [after for flag, after in pairwise(pieces) if flag == "--lang"]
    return asked[-1] if asked and asked[-1] in LANGUAGES else "en"
