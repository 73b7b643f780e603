"""The `tabaq` command. Each command imports what it needs only when it runs."""

__all__ = ["main"]
_INTERRUPTED = 130

try:
    from tabaq.words import moves

    moves.forward(__name__)
except KeyboardInterrupt:  # the command has been stopped as it starts
    raise SystemExit(_INTERRUPTED) from None


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit: 0 if all is well, 1 if a check fails, 2 for bad input."""
    try:
        from tabaq.cli.running import run

        run(arguments)
    except KeyboardInterrupt:
        raise SystemExit(_INTERRUPTED) from None
