"""Can an angle be cut in three by cutting its chord in three? Try:

tabaq verify examples/trisection.py --angle 50 --steps --figure trisection.svg
"""

import numpy as np
from numpy.typing import NDArray

from tabaq.instruments import Board
from tabaq.problems import Construction, Given

Floats = NDArray[np.float64]


def draw(board: Board, angle: Floats) -> dict[str, Floats]:
    centre, base = board.start("O", "A")
    circle = board.circle(centre, 60)
    first = board.meet("A", base, circle)
    second = board.meet("B", board.ray(centre, base, angle, "B"), circle)
    third = board.mark("T", board.line(first, second), board.measure(first, second) / 3)
    cut = board.line(centre, third)
    board.meet("C", cut, circle)
    return {"third_deg": board.angle(base, cut)}


def exact(angle: Floats) -> dict[str, Floats]:
    return {"third_deg": angle / 3}


CONSTRUCTION = Construction(
    "trisection", "A third of an angle, by its chord", [Given("angle", 50, 1, 60)], draw, exact
)
