"""Chains drawn true to scale inside the zodiac, one alone or several side by side."""

import math
import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from tabaq.plots.chains import naming
from tabaq.plots.chains.naming import arm_name, literal, model_name, said
from tabaq.plots.direction import directed, plot_voice
from tabaq.plots.models import sheet
from tabaq.plots.models.callouts import Callout, label
from tabaq.plots.models.model import Piece, draw
from tabaq.plots.models.sheet import BLUE, GOLD, GREY, INK, PARCHMENT, RULE, Plot, panel
from tabaq.plots.rendering import colour
from tabaq.plots.wording import body_name, of, say
from tabaq.sky.angles import format_dms
from tabaq.sky.chains.chain import Chain, ChainModel, Pose, pose
from tabaq.sky.theory.model_points import Points, toward
from tabaq.words.numerals import LRM
from tabaq.words.phrases import ENGLISH, Voice

_ROUND = toward(np.linspace(0, 360, 181))
_GREEN, _RED, _PLUM = "#2e7d5b", "#b23a2e", "#7a4a9b"
INKS = (BLUE, _RED, GOLD, _GREEN, _PLUM, GREY)
MOST_MODELS = 6
_SMALL_PARTS = 13  # arms up to this length are worth enlarging


def arm_ink(chain: Chain, index: int) -> str:
    """An arm's colour, which is the same for the same job in every model."""
    name, longest = chain.arms[index].name, max(chain.arms, key=lambda arm: abs(arm.length_parts))
    if chain.arms[index] is longest:
        return BLUE
    own = {"epicycle": GOLD, "Earth's circle": GOLD, "eccentricity": _PLUM, "deferent": _PLUM}
    own |= {"epicyclet": _RED, "director": _RED, "crank": _RED}
    if name == "couple":
        return _GREEN
    return own.get(name, INKS[1 + index % 5])


def ring_radius(models: Sequence[ChainModel], body: str) -> float:
    """Where the zodiac begins: one scale for all, clear of every circle at any date."""
    reaches = []
    for model in models:
        chain = model.chain(body)
        joints = pose(model, body, model.epoch_jd_ut + 11.37 * np.arange(3000)).joints
        lengths = np.array([[abs(arm.length_parts)] for arm in chain.arms])
        away = abs(joints - joints[chain.at_rest])
        pivots = np.concatenate([away[1 : chain.at_rest + 1], away[chain.at_rest : -1]])
        reaches.append((pivots + lengths).max())
    return 1.08 * float(max(reaches))


def pieces(chain: Chain, at: Pose, body: str, ring: float) -> dict[str, Piece]:
    """Everything that is drawn of a chain at one date, by name."""
    rest = at.joints[chain.at_rest]
    joints, zero = at.joints - rest, toward(at.zero_deg)
    found: dict[str, Piece] = {}

    def add(name: str, ink: str, size: float, style: str, *points: Points | complex) -> None:
        found[name] = Piece(np.hstack([np.asarray(p, complex) for p in points]), ink, size, style)

    add("zero", RULE, 0.8, "-.", 0 if body == "moon" else -ring * zero, ring * zero)
    # The zodiac is infinitely far, so it is read on a parallel through its centre.
    add("true direction", GREY, 0.8, "--", 0, ring * toward(at.longitude_deg))
    if chain.at_rest:
        add("sight", GREY, 0.8, "--", joints[0], joints[-1])
    in_couple = False
    for index, arm in enumerate(chain.arms):
        ink, (pivot, tip) = arm_ink(chain, index), joints[index : index + 2]
        # A couple's small circle rolls inside one of twice its size.
        in_couple = arm.name == "couple" and not in_couple
        if arm.name != "eccentricity":
            centre = tip if index < chain.at_rest else pivot
            add(f"circle {index}", ink, 0.8, "-", centre + (1 + in_couple) * (tip - pivot) * _ROUND)
        add(f"arm {index}", ink, 2, "-", pivot, tip)
        add(f"joint {index}", ink, 4.5, "o", pivot)
        if index in at.guides:
            guide = at.guides[index] - rest
            add(f"guide line {index}", INK, 0.7, ":", guide, tip if arm.even_about else pivot)
            add(f"guide {index}", INK, 5, "s", guide)
    if chain.arms[0].name == "Earth's circle":
        add("mean Sun", GOLD, 9, "o", joints[1])
    add("Earth", _GREEN, 8, "o", joints[0])
    add("body", colour(body), 8, "o", joints[-1])
    return found


def arms_plot(
    models: Sequence[ChainModel], body: str, jd_ut: float, when: str, voice: Voice = ENGLISH
) -> Plot:
    """Each model's chain at one date, with its smallest arms enlarged and a table of them all."""
    ring, count = ring_radius(models, body), len(models)
    key = said(voice, "key_moon" if body == "moon" else "key")
    if any(arm.even_about or arm.counted_from for m in models for arm in m.chain(body).arms):
        key += "  " + said(voice, "key_guided")
    columns = count if count < 4 else math.ceil(count / 2)
    rows, width = math.ceil(count / columns), 11.4 if count == 1 else 0.2 + 6 * columns
    notes = wrapped([key, *naming.footnotes(models, [body], voice)], width)
    foot = 0.25 + 0.17 * len(notes)
    height = foot + (8.5 if count == 1 else 0.8 + 8.7 * rows)
    if count == 1:
        when = f"{model_name(models[0], voice)}  ·  {when}"
    figure = sheet.page(said(voice, "title", body=of(body)), when, width, height)
    write_notes(figure, notes)
    facts, tables = [], []
    for index, model in enumerate(models):
        if count == 1:
            boxes = (0.25, foot, 7.6, 7.6), (8.1, foot + 4.3, 3.0, 3.0), (8.1, foot + 0.6, 3.0, 3.4)
        else:
            column = columns - 1 - index % columns if voice.rtl else index % columns
            x, y = 0.3 + 6 * column, foot + 8.7 * (rows - 1 - index // columns)
            boxes = (x, y + 2.65, 5.6, 5.6), (x, y + 0.1, 2.25, 2.25), (x + 2.45, y + 0.1, 3.1, 2.4)
        main, inset, table = (panel(figure, *box) for box in boxes)
        if count > 1:
            main.set_title(literal(model_name(model, voice)), size=13, color=INK)
        at = pose(model, body, jd_ut)
        sheet.zodiac(main, ring, 9 if count == 1 else 8, voice)
        _diagram(main, inset, model.chain(body), at, body, ring, voice)
        _table(table, model, body, at, voice)
        tables.append(table)
        facts.append(
            {
                "model": model.name,
                "longitude_deg": float(at.longitude_deg),
                "distance_parts": float(at.distance_parts),
                "joints_parts": [[joint.real, joint.imag] for joint in at.joints.tolist()],
            }
        )
    return Plot(directed(figure, voice, tables), {"models": facts})


def wrapped(notes: Sequence[str], width_in: float) -> list[str]:
    """Notes broken into lines that fit a page."""
    return [line for note in notes for line in textwrap.wrap(note, int(15.5 * width_in))]


def write_notes(figure: Figure, lines: Sequence[str]) -> None:
    """Small print at the foot of a page."""
    width, height = figure.get_size_inches()
    for row, line in enumerate(reversed(lines)):
        y = (0.15 + 0.17 * row) / height
        figure.text(0.3 / width, y, line, size=8, color=GREY, parse_math=False)


def _small_arms(chain: Chain) -> range:
    """The shortest arm, with its neighbours as far as they are small too."""
    lengths = [abs(arm.length_parts) for arm in chain.arms]
    first = last = int(np.argmin(lengths))
    limit = min(_SMALL_PARTS, 5 * lengths[first])
    while first > 0 and lengths[first - 1] <= limit:
        first -= 1
    while last + 1 < len(lengths) and lengths[last + 1] <= limit:
        last += 1
    return range(first, last + 1)


def _diagram(
    main: Axes, inset: Axes, chain: Chain, at: Pose, body: str, ring: float, voice: Voice
) -> None:
    found, small = pieces(chain, at, body, ring), _small_arms(chain)
    near = [f"{kind} {index}" for index in small for kind in ("arm", "circle")]
    near += [f"guide {index}" for index in at.guides if small.start == 0]
    hub = np.hstack([found[name].points for name in near if name in found])
    middle = complex(hub.real.min() + hub.real.max(), hub.imag.min() + hub.imag.max()) / 2
    reach = 1.45 * float(abs(hub - middle).max())
    corner = (middle.real - reach, middle.imag - reach)
    main.add_patch(Rectangle(corner, 2 * reach, 2 * reach, fc=PARCHMENT, ec=RULE, lw=0.5, zorder=0))
    draw(main, found, 0.85)
    sheet.plane(inset, reach, middle).set(frame_on=True, facecolor="#fdfbf5")
    inset.spines[:].set_color(RULE)
    times = (main.get_xlim()[1] / main.bbox.width) / (reach / inset.bbox.width)
    inset.set_title(say(voice, "inset", times=f"{times:.1f}"), size=8, color=GREY)
    draw(inset, found, 1.25)

    names = {"body": body_name(voice, body), "Earth": say(voice, "earth")}
    names["mean Sun"] = said(voice, "mean_sun")
    outer = [
        Callout(text, found[n].points, found[n].ink) for n, text in names.items() if n in found
    ]
    inner = [each for each in outer if abs(np.asarray(each.anchors)[0] - middle) < 0.9 * reach]
    for index, arm in enumerate(chain.arms):
        line = found[f"arm {index}"]
        spots = line.points[0] + np.diff(line.points) * np.array([0.5, 0.35, 0.65])
        if not (arm.name == "couple" and index and chain.arms[index - 1].name == "couple"):
            (inner if index in small else outer).append(
                Callout(arm_name(arm, voice), spots, line.ink)
            )
        point = arm.even_about or arm.counted_from
        if point and point.length_parts:
            text = say(voice, "equant" if arm.even_about else "opposite point")
            (outer if small.start else inner).append(Callout(text, found[f"guide {index}"].points))
    for name, text in (
        ("zero", "mean direction" if body == "moon" else "apogee"),
        ("true direction",) * 2,
    ):
        spots = found[name].points[-1] * np.array([0.96, 0.9, 0.82])
        outer.append(Callout(say(voice, text), spots, GREY))
    label(main, outer, 0.99 * ring)
    label(inset, inner, size=8.5)


def _table(axes: Axes, model: ChainModel, body: str, at: Pose, voice: Voice) -> None:
    chain = model.chain(body)
    rows = [("", said(voice, "length"), said(voice, "angle"), GREY)]
    for index, arm in enumerate(chain.arms):
        figures = (
            naming.length_text(arm.length_parts, model),
            LRM * voice.rtl + naming.angle_text(arm),
        )
        rows.append((arm_name(arm, voice), *figures, arm_ink(chain, index)))
    longitude = plot_voice(voice).value(format_dms(float(at.longitude_deg), 1))
    distance = naming.length_text(round(60 * float(at.distance_parts)) / 60, model)
    if model.radius >= 1000:
        distance = f"{float(at.distance_parts) * model.radius / 60:.0f}"
    rows.append((say(voice, "distance_parts"), distance, "", INK))
    rows.append((say(voice, "longitude_deg"), "", longitude, INK))
    axes.set_axis_off()
    axes.set(xlim=(0, 1), ylim=(max(len(rows), 9) - 0.4, -0.5))
    for row, (name, length, angle, ink) in enumerate(rows):
        weight = "bold" if row == len(rows) - 1 else "normal"
        for x, text, side in ((0, name, "left"), (0.58, length, "right"), (1, angle, "right")):
            axes.text(x, row, text, size=9, color=ink, va="center", ha=side, weight=weight)
        axes.axhline(row + 0.5, color="#e6e2da", linewidth=0.6)
