"""Writing files whole or not at all."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from tabaq.sky.argument_types import wrong_type
from tabaq.words.errors import InputError, choose, quoted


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

    If one cannot be written, no part of any is left behind.
    """
    if not isinstance(contents, Mapping):
        raise wrong_type("files", contents, "contents by name, such as kit_files(instrument)")
    files = {as_path(folder) / as_path(name): data for name, data in contents.items()}
    for data in files.values():
        if not isinstance(data, bytes | bytearray | memoryview):
            raise wrong_type("a file's contents", data, "bytes")
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for index, (path, data) in enumerate(files.items()):
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                # Finds a folder in the way, or a file locked by a viewer, while there is time.
                path.open("ab").close()
            drafts[path] = path.with_name(f".tabaq-{os.getpid()}-{index}.part")
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            draft.replace(path)
    except (OSError, ValueError) as error:
        reason = "a file is in the folder's place" if isinstance(error, FileExistsError) else None
        raise InputError(
            f"Cannot write {quoted(path, 200)}: {reason or getattr(error, 'strerror', error)}. "
            "Close the file if it is open, or choose a folder you can write to, such as output."
        ) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError, ValueError):
                draft.unlink()
    return list(files)


def check_folder(folder: Path) -> None:
    """Refuse at once a folder that cannot be written, before any long work is done."""
    nearest = next(p for p in (folder, *folder.absolute().parents) if os.path.lexists(p))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(
            f"Cannot write in {quoted(folder, 200)}. Choose a folder such as --out output."
        )


def file_format(path: Path, formats: tuple[str, ...]) -> str:
    """The format that a file's name asks for."""
    return choose(f"ending in {quoted(path.name)}:", path.suffix.lstrip("."), formats)
