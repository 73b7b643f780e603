"""The constructions of the astronomers of Islam, drawn. The order of the steps is ours."""

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.board import Board
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.constructions.almagest import RADIUS, Found

# Al-Kashi's two arcs, on a plate whose apogee is 56 parts from the Earth; unverified.
_OVAL_SCALE, _OVAL_ASIDE, _OVAL_RADIUS = 56 / 69, 5 + 8 / 60, 51 + 23 / 60


def parallelogram(
    board: Board, eccentricity: Floats, epicycle: Floats, centrum: Floats, anomaly: Floats
) -> Found:
    """The epicycle's arm, laid off backward from the Earth, does the epicycle's work."""
    earth, apsides = board.start("T", "Q")
    deferent = board.circle(board.mark("C", apsides, eccentricity), RADIUS)
    equant = board.mark("Q", apsides, 2 * eccentricity)
    centre = board.meet("E", board.ray(equant, apsides, centrum, "E"), deferent)
    return {
        "longitude_deg": _by_difference(board, earth, apsides, centre, epicycle, centrum + anomaly)
    }


def tusi_couple(board: Board, angle: Floats) -> Found:
    """A circle rolls inside one of twice its size, and a point of it keeps to a diameter."""
    centre, base = board.start("O", "A")
    board.meet("A", base, board.circle(centre, RADIUS))
    arm = board.ray(centre, base, angle, "C")
    small = board.mark("C", arm, RADIUS / 2)
    point = board.meet("P", board.ray(small, arm, -2 * angle, "P"), board.circle(small, centre))
    along = -board.offset(point, board.perpendicular(centre, base, "y"))
    return {"off_line_parts": board.offset(point, base), "along_parts": along}


def urdi(board: Board, eccentricity: Floats, centrum: Floats) -> Found:
    """Two even turnings carry a point evenly about the equant, and nearly on Ptolemy's circle."""
    earth, apsides = board.start("T", "Q")
    deferent, carrier, equant = (
        board.mark(letter, apsides, share * eccentricity)
        for letter, share in (("D", 1), ("K", 1.5), ("Q", 2))
    )
    arm = board.ray(carrier, apsides, centrum, "N")
    centre = board.meet("N", arm, board.circle(carrier, RADIUS))
    small = board.circle(centre, eccentricity / 2)
    point = board.meet("O", board.ray(centre, arm, (centrum % 360) - 180, "O"), small)
    board.line(earth, point)
    return {
        "about_equant_deg": board.angle(apsides, board.line(equant, point)) % 360,
        "off_circle_parts": board.measure(deferent, point) - RADIUS,
    }


def mercury_oval(board: Board, centrum: Floats, anomaly: Floats) -> Found:
    """Two arcs stand for the path of Mercury's epicycle."""
    earth, apsides = board.start("T", "M")
    equant, middle = (
        board.mark("Q", apsides, 3 * _OVAL_SCALE),
        board.mark("M", apsides, 6 * _OVAL_SCALE),
    )
    aside = np.where(centrum % 360 < 180, -_OVAL_ASIDE, _OVAL_ASIDE)  # across from its arc
    arc = board.circle(
        board.mark("F", board.perpendicular(middle, apsides, "F"), aside), _OVAL_RADIUS
    )
    centre = board.meet("E", board.ray(equant, apsides, centrum, "E"), arc)
    epicycle = np.asarray(22.5 * _OVAL_SCALE)
    return {
        "from_equant_parts": board.measure(equant, centre) / _OVAL_SCALE,
        "longitude_deg": _by_difference(board, earth, apsides, centre, epicycle, centrum + anomaly),
    }


def sine_of_one(board: Board, sine: Floats) -> Found:
    """The Sine of a third of an arc, by x ← (x³ + 900 Sin) ÷ 2700. Nothing is drawn."""
    x = np.zeros_like(sine)
    for _ in range(12):
        with board.round() as found:
            before, x = x, (x**3 + 900 * sine) / 2700
            board.bench.note("draw_third", value=f"{x.flat[0]:.14f}")
            found["sine_parts"] = x
        if (np.abs(x - before) < 1e-14).all():
            break
    return found


def qibla_analemma(board: Board, lat: Floats, mecca: Floats, gap: Floats) -> Found:
    """The meridian, Mecca's daily circle and the horizon, all folded into one plane."""
    centre, north = board.start("O", "N")
    sphere = board.circle(centre, RADIUS)
    board.meet("N", north, sphere)
    axis = board.ray(centre, north, lat, "P")
    board.meet("P", axis, sphere)
    top = board.meet("T", board.ray(centre, axis, 90 - mecca, "T"), sphere)
    middle = board.foot("K", top, axis)
    trace = board.line(middle, top)
    zenith = board.meet(
        "M", board.ray(middle, trace, gap, "M"), board.circle(middle, top, light=True)
    )
    under = board.foot("G", board.foot("F", zenith, trace), north)
    westward = board.perpendicular(under, north, "X")
    return _qibla(board, centre, north, board.mark("X", westward, board.offset(zenith, trace)))


def battani_qibla(board: Board, lat: Floats, mecca: Floats, gap: Floats) -> Found:
    """The differences of latitude and longitude are laid off on the horizon, as if it were flat."""
    centre, north = board.start("O", "N")
    horizon = board.circle(centre, RADIUS)
    board.meet("N", north, horizon)
    across = board.meet("A", board.ray(centre, north, gap, "A"), horizon)
    down = board.meet("B", board.ray(centre, north, 90 + lat - mecca, "B"), horizon)
    lines = board.parallel(across, north, "X"), board.perpendicular(down, north, "X")
    return _qibla(board, centre, north, board.meet("X", *lines))


def horary(board: Board, lat: Floats, dec: Floats, alt: Floats) -> Found:
    """The horary quadrant's rule: the Sine of the altitude, on a circle of that of noon's."""
    centre, horizon = board.start("O", "H")
    limb, upright = board.circle(centre, RADIUS), board.perpendicular(centre, horizon, "B")
    board.meet("H", horizon, limb)
    noon = board.meet("N", board.ray(centre, horizon, 90 - np.abs(lat - dec), "N"), limb)
    day = board.circle(centre, board.foot("B", noon, upright))
    sun = board.meet("S", board.ray(centre, horizon, alt, "S"), limb)
    point = board.meet("T", board.parallel(sun, horizon, "T"), day)
    return {"hour_hours": board.angle(horizon, board.line(centre, point)) / 15}


def indian_circle(board: Board, morning: Floats, afternoon: Floats) -> Found:
    """The meridian halves two equal shadows. They are given by their angles from true north."""
    foot, north = board.start("O", "N")
    circle = board.circle(foot, RADIUS)
    board.meet("N", north, circle)
    tips = [
        board.meet(letter, board.ray(foot, north, -bearing, letter), circle)
        for letter, bearing in (("A", morning), ("B", afternoon))
    ]
    chord = board.line(*tips)  # from west to east, so that north is on its left
    meridian = board.perpendicular(board.bisect("M", *tips), chord, "O")
    return {"meridian_deg": -board.angle(north, meridian)}


def _by_difference(
    board: Board, earth: Spot, apsides: Line, centre: Spot, epicycle: Floats, compound: Floats
) -> Floats:
    mark = board.mark("D′", board.ray(earth, apsides, compound % 360, "d"), -epicycle)
    return board.angle(apsides, board.line(mark, centre)) % 360


def _qibla(board: Board, centre: Spot, north: Line, towards: Spot) -> Found:
    west = board.angle(north, board.line(centre, towards))
    return {"azimuth_deg": -west % 360, "west_of_south_deg": (360 - west) % 360 - 180}
