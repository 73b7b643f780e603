"""Writing files whole or not at all."""

import errno
import os
import signal
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from tabaq.sky.argument_types import wrong_type
from tabaq.words.errors import Message, choose, quoted, refusal

_REASONS = {
    errno.EEXIST: "file_in_the_way",
    errno.ENOTDIR: "file_in_the_way",
    errno.EISDIR: "folder_in_the_way",
    errno.EACCES: "write_denied",
    errno.ENOSPC: "disk_full",
}


class Files(dict[str, bytes]):
    """The contents of files by name, which a notebook shows as a short list."""

    def __repr__(self) -> str:
        listed = ", ".join(f"{name} ({_size(data)})" for name, data in self.items())
        return f"<Files for write_files: {listed}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


class Document(bytes):
    """The contents of one file, with the path that it is meant for."""

    path: Path

    def named(self, path: Path) -> Self:
        self.path = path
        return self

    def save(self, folder: str | os.PathLike[str] = ".") -> Path:
        """Write the file, and give its path."""
        return write_files({self.path: self}, folder)[0]

    def __repr__(self) -> str:
        return f"<Document {self.path} ({_size(self)}): .save() writes it>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def _size(data: bytes) -> str:
    return f"{len(data) / 1000:.0f} kB"


def as_path(path: object) -> Path:
    """The path that text or a path-like object names."""
    if not isinstance(path, str | os.PathLike):
        raise wrong_type("a path", path, "text such as 'output/mars.pdf'")
    return Path(path)


def write_files(
    contents: Mapping[Path, bytes] | Mapping[str, bytes], folder: str | os.PathLike[str] = "."
) -> list[Path]:
    """Write every file, within `folder` unless its path is absolute, and give the paths.

    If one cannot be written, or Ctrl-C is pressed, files and folders are left as they were.
    """
    if not isinstance(contents, Mapping):
        raise wrong_type("files", contents, "contents by name, such as kit_files(instrument)")
    files = {as_path(folder) / as_path(name): data for name, data in contents.items()}
    for data in files.values():
        if not isinstance(data, bytes | bytearray | memoryview):
            raise wrong_type("a file's contents", data, "bytes")
    folders: list[Path] = []  # those made here, outermost first
    drafts: dict[Path, Path] = {}
    begun: dict[Path, Path | None] = {}  # each file being replaced, and where its old self waits
    path, whole = Path(), False
    try:
        for index, (path, data) in enumerate(files.items()):
            folders += [each for each in reversed(path.parents) if not os.path.lexists(each)]
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                # Finds a folder in the way, or a file locked by a viewer, while there is time.
                path.open("ab").close()
            drafts[path] = path.with_name(f".tabaq-{os.getpid()}-{index}.part")
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            begun[path] = old = draft.with_suffix(".old") if os.path.lexists(path) else None
            if old:
                path.replace(old)
            draft.replace(path)
        whole = True
    except (OSError, ValueError) as error:
        raise refusal("cannot_write", path=quoted(path, 200), reason=_reason(error)) from None
    finally:
        with _uninterrupted():
            if whole:
                _remove(filter(None, begun.values()))
            else:
                _roll_back(begun, drafts.values(), folders)
    return list(files)


def _roll_back(
    begun: Mapping[Path, Path | None], drafts: Iterable[Path], folders: Sequence[Path]
) -> None:
    for path, old in reversed([*begun.items()]):
        with suppress(OSError):
            if old:
                old.replace(path)
            else:
                path.unlink()
    _remove(drafts)
    for folder in reversed(folders):
        with suppress(OSError, ValueError):
            folder.rmdir()


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError, ValueError):
            path.unlink()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore Ctrl-C for a moment, so that a second one cannot stop the tidying."""
    with ExitStack() as stack:
        with suppress(ValueError):  # only the main thread is ever interrupted
            if signal.getsignal(signal.SIGINT) is not None:
                before = signal.signal(signal.SIGINT, signal.SIG_IGN)
                stack.callback(signal.signal, signal.SIGINT, before)
        yield


def _reason(error: Exception) -> Message | str:
    key = _REASONS.get(getattr(error, "errno", 0))
    return Message(key) if key else str(getattr(error, "strerror", None) or error)


def check_folder(folder: Path) -> None:
    """Refuse at once a folder that cannot be written, before any long work is done."""
    nearest = next(p for p in (folder, *folder.absolute().parents) if os.path.lexists(p))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise refusal("cannot_write_in", folder=quoted(folder, 200))


def file_format(path: Path, formats: tuple[str, ...]) -> str:
    """The format that a file's name asks for."""
    return choose(Message("what_ending", name=quoted(path.name)), path.suffix.lstrip("."), formats)
