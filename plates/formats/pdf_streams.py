"""A PDF's pages and stored drawings, written whole.

A kit stores hundreds of letters, and reportlab's canvas would give each its own list of resources.
"""

import zlib
from collections.abc import Mapping
from typing import Any

from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFObject
from reportlab.pdfgen.canvas import Canvas

_LEVEL = 2  # takes under half the time of zlib's usual level, for a file about a seventh larger


class _Stream(PDFObject):  # type: ignore[misc]
    __RefOnly__ = 1

    def __init__(self, content: str, entries: str = "") -> None:
        packed = zlib.compress(content.encode("ascii"), _LEVEL)
        head = f"<< /Filter /FlateDecode /Length {len(packed)} {entries}>>\nstream\n"
        self.written = head.encode("ascii") + packed + b"\nendstream\n"

    def format(self, document: object) -> bytes:
        return self.written


class Streams:
    """Stores drawings under names, which `/NAME Do` then stamps, and ends pages that use them."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.document: Any = canvas._doc  # reportlab has no public way to add a stream
        self.stored: dict[str, Any] = {}
        self.listed = self.document.Reference(PDFDictionary())

    def store(self, contents: Mapping[str, str], box: tuple[int, int, int, int]) -> None:
        """Store drawings that lie within a box. They may stamp those of earlier calls."""
        entries = f"/Type /XObject /Subtype /Form /BBox [{' '.join(map(str, box))}] "
        entries += f"/Resources << /XObject {self.listed.format(self.document).decode()} >> "
        for name, content in contents.items():
            self.stored[name] = self.document.Reference(_Stream(content, entries))
        self.listed = self.document.Reference(PDFDictionary(self.stored))

    def end_page(self) -> None:
        """Close the canvas's page."""
        self.canvas.showPage()
        page = self.document.Pages.pages[-1]
        page.Contents, page.XObjects = _Stream(page.stream), self.listed
