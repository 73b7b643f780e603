"""Pages filled in order, for things that can be cut or shrunk to suit the room that is left."""

from collections.abc import Iterable
from dataclasses import replace

from tabaq.plates.documents.pages import MARGIN_MM, Block, Typesetter


def unstranded(blocks: Iterable[Block], last: int = 2) -> list[Block]:
    """The blocks, with the `last` few held together, so that none ends up alone on a page."""
    found = list(blocks)
    found[-last:-1] = [replace(block, keep_with_next=True) for block in found[-last:-1]]
    return found


class Flow:
    """Takes blocks one by one, and notes the page on which each section starts."""

    def __init__(self, typesetter: Typesetter) -> None:
        self.typesetter, self.room = typesetter, typesetter.paper.height - 2 * MARGIN_MM - 2
        self.pages: list[list[Block]] = [[]]
        self.sections: list[tuple[object, int]] = []
        self._used = 0.0
        self._held: list[Block] = []  # headings, which wait for what they head
        self._titles: list[object] = []

    @property
    def left(self) -> float:
        """The height that the next block may have on this page."""
        return self.fresh - self._used

    @property
    def fresh(self) -> float:
        """The same on a new page."""
        return self.room - sum(block.height for block in self._held)

    def fitting(self, most: float, least: float, beside: float = 0) -> float:
        """A figure's height: what is left `beside` its words, unless that is too little."""
        here = self.left - beside - 0.01
        return min(most, here if here >= min(least, most) else self.fresh - beside - 0.01)

    def trial(self) -> "Flow":
        """A copy, on which to try where things would fall."""
        other = Flow(self.typesetter)
        other.pages, other._used = [list(page) for page in self.pages], self._used
        other._held = list(self._held)
        return other

    def section(self, title: object) -> None:
        """Start a section, which the contents will list."""
        self._titles.append(title)
        self._held += [self.typesetter.section(title)]

    def add(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            if block.keep_with_next and block.height < self.fresh - self.room / 2:
                self._held.append(block)
            elif block.drawings or self._held or block.height < self.left:
                self._place(block)

    def _place(self, block: Block) -> None:
        if block.height > self.fresh and self._held:
            held, self._held = self._held, []
            for each in held:
                self._place(each)
        if block.height > self.left and self.pages[-1]:
            self.pages.append([])
            self._used = 0.0
        self.sections += [(title, len(self.pages) - 1) for title in self._titles]
        self._used += block.height + self.room - self.fresh
        self.pages[-1] += [*self._held, block]
        self._held, self._titles = [], []
