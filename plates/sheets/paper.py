"""Paper sizes, and the room that a printer and the sheet's notes leave on them."""

import re
from dataclasses import dataclass

from tabaq.words.errors import quoted, refusal

MARGIN_MM = 10.0
HEAD_MM, FOOT_MM = 19.0, 17.0
EDGE_MM = 8.0  # many printers leave this much of the paper blank
LEAST_MM, MOST_MM = 140, 3000  # the least holds a scale bar with its label


@dataclass(frozen=True)
class Paper:
    """A sheet's size in millimetres."""

    name: str
    width: float
    height: float

    @property
    def room(self) -> tuple[float, float]:
        """The width and height that parts may fill."""
        return self.width - 2 * MARGIN_MM, self.height - HEAD_MM - FOOT_MM

    @staticmethod
    def holding(width: float, height: float) -> "Paper":
        """A sheet with just that much room."""
        return Paper("", width + 2 * MARGIN_MM, height + HEAD_MM + FOOT_MM)


A4 = Paper("A4", 210, 297)
PAPERS = (
    A4,
    Paper("A3", 297, 420),
    Paper("A2", 420, 594),
    Paper("F4", 215, 330),
    Paper("Letter", 215.9, 279.4),
)


def parse_paper(text: str) -> Paper:
    """A paper by name, or by its width and height in millimetres, such as 600x400."""
    typed = text.strip().casefold().replace("folio", "f4")
    if named := [paper for paper in PAPERS if paper.name.casefold() == typed]:
        return named[0]
    number = r"(\d{1,5}(?:[.,]\d{1,3})?)"
    if found := re.fullmatch(rf"{number} ?(?:mm)? ?[x×*] ?{number} ?(?:mm)?", typed):
        width, height = (float(side.replace(",", ".")) for side in found.groups())
        if min(width, height) >= LEAST_MM and max(width, height) <= MOST_MM:
            return Paper(f"{width:g} × {height:g} mm", width, height)
    raise refusal(
        "bad_paper",
        paper=quoted(text),
        names=", ".join(p.name for p in PAPERS),
        least=LEAST_MM,
        most=MOST_MM,
    )
