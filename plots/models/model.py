"""A labelled diagram of a body's model at one date, true to scale."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from tabaq.plots.direction import directed, plot_voice
from tabaq.plots.models.callouts import Callout, label
from tabaq.plots.models.sheet import (
    BLUE,
    GOLD,
    GREY,
    INK,
    PARCHMENT,
    RULE,
    Plot,
    credit,
    dots,
    page,
    panel,
    plane,
    trace,
    zodiac,
)
from tabaq.plots.rendering import colour
from tabaq.plots.wording import body_name, of, say
from tabaq.sky.angles import format_dms, format_sexagesimal
from tabaq.sky.theory.model_points import Points, greatest_distance, layout, toward
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.zijes.zij import BODIES, Zij
from tabaq.words.phrases import ENGLISH, Voice

_BROWN = "#8a4b2a"
_ROUND = toward(np.linspace(0, 360, 181))
_CENTRAL = (
    "Earth",
    "equant",
    "deferent's centre",
    "eccentric's centre",
    "crank's centre",
    "opposite point",
    "crank",
)


@dataclass(frozen=True)
class Piece:
    """A line of a model, or a dot if it has a marker."""

    points: Points
    ink: str
    size: float
    style: str = "-"


def ring_radius(zij: Zij, body: str) -> float:
    """Where the zodiac begins, in parts."""
    return 1.12 * greatest_distance(zij, body)


def pieces(zij: Zij, body: str, days: float) -> dict[str, Piece]:
    """Everything that is drawn of a model, by name."""
    at, mean, own = layout(zij, body, days), zij.mean(body, days), colour(body)
    ring, centre, apse = ring_radius(zij, body), at.deferent_centre, toward(mean.apogee)
    circle = "eccentric" if body == "sun" else "deferent"
    big = _BROWN if body in ("moon", "mercury") else BLUE  # those two are bluish themselves
    apogee = centre + at.deferent_radius * apse
    if body == "mercury":  # the apogee of the oval that the epicycle's centre runs on
        apogee = (greatest_distance(zij, body) - zij.models[body].epicycle) * apse
    found: dict[str, Piece] = {}

    def add(name: str, ink: str, size: float, style: str, *points: Points | complex) -> None:
        found[name] = Piece(np.hstack([np.asarray(p, complex) for p in points]), ink, size, style)

    add("line of apsides", RULE, 0.8, "-.", -ring * apse, ring * apse)
    add("mean direction", GREY, 0.9, "--", 0, ring * toward(mean.longitude))
    if body not in ("sun", "venus", "mercury"):
        add("to the mean Sun", GOLD, 0.9, "--", 0, ring * toward(mean.sun))
    add(circle, big, 1.5, "-", centre + at.deferent_radius * _ROUND)
    add("radius", big, 0.6, "-", centre, at.carried)
    if at.crank_centre is not None:
        add("crank's circle", big, 0.7, ":", at.crank_centre + (centre - at.crank_centre) * _ROUND)
        add("crank", big, 2.2, "-", at.crank_centre, centre)
    add("even arm", INK, 1, "-", at.uniform_centre, at.carried)
    if at.mean_apogee is not None:
        sight = at.uniform_centre if at.opposite_point is None else at.opposite_point
        add("anomaly's zero", INK, 0.7, ":", sight, at.mean_apogee)
        add("epicycle", own, 1.5, "-", at.carried + (at.body - at.carried) * _ROUND)
        add("epicycle's radius", own, 1.5, "-", at.carried, at.body)
        add("mean apogee", GREY, 4.5, "o", at.mean_apogee)
        add("epicycle's centre", big, 5.5, "o", at.carried)
    add("true direction", own, 0.9, "-", 0, ring * at.body / abs(at.body))
    add("apogee", big, 5.5, "D", apogee)
    add(f"{circle}'s centre", big, 5.5, "o", centre)
    if at.opposite_point is not None:
        add("opposite point", INK, 5.5, "s", at.opposite_point)
    elif body != "sun":
        add("equant", INK, 5.5, "s", at.uniform_centre)
    if body == "mercury" and at.crank_centre is not None:
        add("crank's centre", GREY, 5.5, "o", at.crank_centre)
    add("Earth", "#2e7d5b", 8, "o", 0)
    add(body.capitalize(), own, 10, "o", at.body)
    return found


def draw(axes: Axes, found: dict[str, Piece], dot_scale: float = 1) -> dict[str, Line2D]:
    """Draw the pieces; each line has its piece's name as its id."""
    lines = {}
    for name, piece in found.items():
        if len(piece.points) == 1:
            lines[name] = dots(axes, piece.points, piece.ink, piece.size * dot_scale, piece.style)
        else:
            lines[name] = trace(axes, piece.points, piece.ink, piece.size, piece.style)
        lines[name].set_gid(name)
    return lines


def model_plot(zij: Zij, body: str, days: float, when: str, voice: Voice = ENGLISH) -> Plot:
    """The model inside the zodiac, with its centre enlarged and its figures beside it."""
    figure = page(say(voice, "model", body=of(body)), f"{when}  ·  {credit(zij, voice)}", 11.4, 8.6)
    found, ring = pieces(zij, body, days), ring_radius(zij, body)
    main = panel(figure, 0.25, 0.15, 7.6, 7.6)
    zodiac(main, ring, voice=voice)
    draw(main, found, 0.85)
    central = [name for name in _CENTRAL if name in found]
    hub = np.hstack([found[name].points for name in (*central, "crank's circle") if name in found])
    middle = complex(hub.real.min() + hub.real.max(), hub.imag.min() + hub.imag.max()) / 2
    reach = max(1.7 * float(abs(hub - middle).max()), 0.04 * ring)
    corner = (middle.real - reach, middle.imag - reach)
    main.add_patch(Rectangle(corner, 2 * reach, 2 * reach, fc=PARCHMENT, ec=RULE, lw=0.5, zorder=0))
    outer = (
        body.capitalize(),
        "Earth",
        "epicycle's centre",
        "mean apogee",
        "apogee",
        "epicycle",
        "true direction",
        "mean direction",
        "to the mean Sun",
        "deferent",
        "eccentric",
        "line of apsides",
    )
    label(
        main, [_callout(name, found[name], voice) for name in outer if name in found], 0.99 * ring
    )

    inset = plane(panel(figure, 8.1, 4.45, 3, 3), reach, middle)
    inset.set(frame_on=True, facecolor="#fdfbf5")
    inset.spines[:].set_color(RULE)
    times = (main.get_xlim()[1] / 7.6) / (reach / 3)
    inset.set_title(say(voice, "inset", times=f"{times:.1f}"), size=9, color=GREY)
    draw(inset, found, 1.25)
    label(inset, [_callout(name, found[name], voice) for name in central], size=9)

    facts = _facts(zij, body, days)
    table = panel(figure, 8.1, 0.4, 3, 3.75)
    _table(table, facts, body, voice)
    return Plot(directed(figure, voice, [table]), dict(facts))


def _callout(name: str, piece: Piece, voice: Voice) -> Callout:
    points = piece.points
    if len(points) == 2:
        shares = [0.5] if name == "crank" else [0.97, 0.93, 0.87, 0.8, 0.7]
        points = points[0] + (points[1] - points[0]) * np.array(shares)
        if name == "line of apsides":
            points = -points
    elif len(points) > 2:
        points = points[7::15]
    words = body_name(voice, name.lower()) if name.lower() in BODIES else say(voice, name)
    return Callout(words, points, GREY if piece.ink == RULE else piece.ink)


def _facts(zij: Zij, body: str, days: float) -> dict[str, float]:
    mean, solved, model = zij.mean(body, days), theory(zij, body, days), zij.models[body]
    values = {
        "mean_longitude_deg": mean.longitude,
        "apogee_deg": mean.apogee,
        "equation_of_centre_deg": solved.equation_of_centre_deg,
        "equation_of_anomaly_deg": solved.equation_of_anomaly_deg,
        "longitude_deg": solved.longitude_deg,
        "radius_parts": layout(zij, body, days).deferent_radius,
        "eccentricity_parts": model.eccentricity,
        "epicycle_parts": model.epicycle or None,
        "distance_parts": solved.distance_parts,
    }
    return {key: float(value) for key, value in values.items() if value is not None}


def _table(axes: Axes, facts: dict[str, float], body: str, voice: Voice) -> None:
    axes.set_axis_off()
    axes.set(xlim=(0, 1), ylim=(11.5, -0.5))
    for row, (key, value) in enumerate(facts.items()):
        name, _, unit = key.rpartition("_")
        if unit == "deg":
            shown = plot_voice(voice).value(
                format_dms(value, 1, signed=name.startswith("equation"))
            )
        else:
            shown = say(voice, "parts", length=format_sexagesimal(value, 1))
        weight = "bold" if name == "longitude" else "normal"
        axes.text(0, row, say(voice, key), size=9.5, color=INK, va="center", weight=weight)
        axes.text(1, row, shown, size=9.5, color=INK, va="center", ha="right", weight=weight)
        axes.axhline(row + 0.5, color="#e6e2da", linewidth=0.6)
    notes = ["to_scale", "anticlockwise", *["corrects_anomaly"] * (body == "moon")]
    note = "\n".join(say(voice, key) for key in notes)
    axes.text(0, len(facts), note, size=8.5, color=GREY, va="top", linespacing=1.5)
