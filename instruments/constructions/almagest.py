"""Ptolemy's constructions, drawn. He computes with chords where these use compasses."""

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.board import Board
from tabaq.instruments.bench.steps import Line, Spot

Found = dict[str, Floats]
RADIUS = 60.0
_MOST_ROUNDS, _SETTLED = 60, 1e-10


def seasons(board: Board, spring: Floats, summer: Floats, year: Floats) -> Found:
    """The Earth lies on the chord of the equinoxes, square below the solstice (III.4)."""
    centre, base = board.start("Z", "A")
    arcs = 360 * spring / year, 360 * (spring + summer) / year
    equinox, solstice, autumn = _on_circle(board, centre, base, RADIUS, (np.zeros(()), *arcs))
    earth = board.foot("E", solstice, board.line(equinox, autumn))
    apogee = board.angle(board.line(earth, equinox), board.line(earth, centre))
    return {"eccentricity_parts": board.measure(earth, centre), "apogee_deg": apogee % 360}


def oppositions(board: Board, longitudes: Floats, arcs: Floats) -> Found:
    """Find the equant as if it were the deferent's centre, correct the longitudes, and repeat."""
    means, seen = (np.zeros(()), arcs[0], arcs[0] + arcs[1]), list(longitudes)
    double = change = np.zeros(())
    for count in range(_MOST_ROUNDS):
        with board.round(told=count < 2) as found:
            equant, base = board.start("Q", "A")
            marks = _on_circle(board, equant, base, RADIUS, means)
            earth = _resect(board, marks, seen[1] - seen[0], seen[2] - seen[1])
            apsides, before, double = (
                board.line(earth, equant),
                double,
                board.measure(earth, equant),
            )
            sights = [board.line(earth, mark) for mark in marks]
            found["double_eccentricity_parts"] = double
            found["apogee_deg"] = (seen[0] + board.angle(sights[0], apsides)) % 360
            deferent = board.circle(board.bisect("D", earth, equant), RADIUS)
            for n, (mark, sight) in enumerate(zip(marks, sights, strict=True)):
                planet = board.meet(f"{mark.name}′", board.line(equant, mark), deferent)
                seen[n] = longitudes[n] + board.angle(board.line(earth, planet), sight)
        change = np.abs(double - before)
        if not (change > _SETTLED).any():
            break
    # A slipping hand never settles finer than it slips.
    settled = np.where(change < 1e-8 + 20 * board.bench.hand.error_mm, 1, np.nan)
    return {
        key: each * settled for key, each in {"eccentricity_parts": double / 2, **found}.items()
    }


def three_eclipses(board: Board, true_arcs: Floats, mean_arcs: Floats, anomalies: Floats) -> Found:
    """The Earth is where the Moon's three places on its epicycle show the right gaps (IV.6)."""
    centre, base = board.start("K", "A")
    turns = np.zeros(()), -anomalies[0], -anomalies[0] - anomalies[1]  # the Moon goes clockwise
    marks = _on_circle(board, centre, base, 10, turns)
    earth = _resect(board, marks, *(true_arcs - mean_arcs))
    for mark in marks:
        board.line(earth, mark)
    anomaly = board.angle(board.line(centre, marks[1]), board.line(earth, centre)) % 360
    return {"epicycle_parts": 10 * RADIUS / board.measure(earth, centre), "anomaly_deg": anomaly}


def eccentre(board: Board, eccentricity: Floats, anomaly: Floats) -> Found:
    """The same place by an eccentre and by an epicycle (III.3)."""
    earth, apsides = board.start("E", "Z")
    centre = board.mark("Z", apsides, eccentricity)
    sun = board.meet("S", board.ray(centre, apsides, anomaly, "S"), board.circle(centre, RADIUS))
    mean = board.meet("C", board.ray(earth, apsides, anomaly, "C"), board.circle(earth, RADIUS))
    again = board.meet("s", board.parallel(mean, apsides, "s"), board.circle(mean, eccentricity))
    return {
        "by_eccentre_deg": board.angle(apsides, board.line(earth, sun)) % 360,
        "by_epicycle_deg": board.angle(apsides, board.line(earth, again)) % 360,
    }


def stations(board: Board, epicycle: Floats, speeds: Floats) -> Found:
    """Apollonius: half the chord is to the part outside it as the two speeds are (XII.1).

    The chord's middle lies on the circle over EC, so the station lies on that circle reduced.
    """
    earth, base = board.start("E", "C")
    centre, aside = board.mark("C", base, RADIUS), board.ray(earth, base, -40, "v")
    part = board.mark("u", aside, RADIUS * speeds[1] / (speeds[0] + speeds[1]))
    whole = board.line(board.mark("v", aside, RADIUS), centre)
    divided = board.meet("G", board.parallel(part, whole, "G"), base)
    reduced = board.circle(board.bisect("H", earth, divided), earth)
    station = board.meet("P", reduced, circle := board.circle(centre, epicycle))
    board.meet("Q", board.line(earth, station), circle)
    return {"from_perigee_deg": board.angle(board.line(centre, station), board.line(centre, earth))}


def _on_circle(
    board: Board, centre: Spot, base: Line, radius: float, angles: tuple[Floats, ...]
) -> list[Spot]:
    circle = board.circle(centre, radius)
    return [
        board.meet(
            letter, base if letter == "A" else board.ray(centre, base, angle, letter), circle
        )
        for letter, angle in zip("ABC", angles, strict=True)
    ]


def _resect(board: Board, marks: list[Spot], first: Floats, second: Floats) -> Spot:
    """The point E from which AB and BC are seen under two angles: each puts it on a circle."""
    circles = []
    for start, end, angle, (m, o) in zip(
        marks, marks[1:], (first, second), (("m", "o"), ("n", "p")), strict=False
    ):
        chord = board.line(start, end)
        axis = board.perpendicular(board.bisect(m, start, end), chord, o)
        centre = board.meet(o, board.ray(start, chord, (270 - angle) % 360 - 180, o), axis)
        circles.append(board.circle(centre, start, light=True))
    return board.meet("E", circles[0], circles[1], away_from=marks[1])
