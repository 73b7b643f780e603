"""Writing files whole or not at all."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from tabaq.words.errors import InputError, choose, quoted


def write_files(contents: Mapping[Path, bytes]) -> list[Path]:
    """Write every file; if one cannot be written, leave no part of any behind."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for index, (path, data) in enumerate(contents.items()):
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
    return list(contents)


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
