"""Chains in motion, side by side, as a GIF."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from tabaq.plots.chains.arms import pieces, ring_radius, wrapped, write_notes
from tabaq.plots.chains.naming import arm_name, footnotes, literal, model_name, said
from tabaq.plots.direction import directed
from tabaq.plots.models.animation import camera, looping_gif
from tabaq.plots.models.model import draw
from tabaq.plots.models.sheet import GREY, INK, day_text, page, panel, trace, zodiac
from tabaq.plots.rendering import colour
from tabaq.plots.wording import of, say
from tabaq.sky.angles import format_dms
from tabaq.sky.chains.chain import ChainModel, pose
from tabaq.words.numerals import RLM
from tabaq.words.phrases import Voice


def animate_arms(
    models: Sequence[ChainModel],
    body: str,
    span_jd: tuple[float, float],
    frames: int,
    advance: Callable[[], None],
    voice: Voice,
) -> bytes:
    """A looping GIF between two Julian Dates; `advance` is called after each frame."""
    return looping_gif(_frames(models, body, span_jd, frames, advance, voice))


def _frames(
    models: Sequence[ChainModel],
    body: str,
    span_jd: tuple[float, float],
    frames: int,
    advance: Callable[[], None],
    voice: Voice,
) -> Iterator[Image.Image]:
    count, ring = len(models), ring_radius(models, body)
    columns = count if count < 4 else math.ceil(count / 2)
    rows, side = math.ceil(count / columns), 6.1 if count == 1 else 4.6
    width = 0.15 + (side + 0.15) * columns
    notes = wrapped(footnotes(models, [body], voice), width)
    foot = 0.2 + 0.17 * len(notes)
    height = 0.7 + (side + 1) * rows + foot
    figure = page(said(voice, "title", body=of(body)), "", width, height)
    figure.set_dpi(100)
    canvas = FigureCanvasAgg(figure)
    write_notes(figure, notes)
    date = figure.text(0.3 / width, 1 - 0.52 / height, "", size=9, color=GREY, va="top")
    # Steps between frames keep the trail smooth.
    steps = math.ceil((span_jd[1] - span_jd[0]) / (frames - 1) / (0.1 if body == "moon" else 1))
    dates = np.linspace(*span_jd, (frames - 1) * steps + 1)
    cells = []
    for index, model in enumerate(models):
        column = columns - 1 - index % columns if voice.rtl else index % columns
        bottom = foot + 0.65 + (side + 1) * (rows - 1 - index // columns)
        axes, chain = (
            panel(figure, 0.15 + (side + 0.15) * column, bottom, side, side),
            model.chain(body),
        )
        zodiac(axes, ring, 1.5 * side, voice)
        axes.set_title(literal(model_name(model, voice)), size=12, color=INK)
        joints = pose(model, body, dates).joints
        path = joints[-1] - joints[chain.at_rest]
        trail = trace(axes, path[:1], colour(body), 1.1)
        trail.set_alpha(0.45)
        lines = draw(axes, pieces(chain, pose(model, body, dates[0]), body, ring), 0.9)
        keyed = {say(voice, "earth"): lines["Earth"]}
        keyed |= {arm_name(arm, voice): lines[f"arm {n}"] for n, arm in enumerate(chain.arms)}
        axes.legend(
            keyed.values(),
            keyed,
            loc="upper center",
            bbox_to_anchor=(0.5, -0.04),
            ncols=3,
            frameon=False,
            fontsize=8,
        )
        reading = axes.text(
            0.5, -0.01, "", size=9, color=INK, ha="center", va="top", transform=axes.transAxes
        )
        cells.append((model, path, trail, lines, reading))
    directed(figure, voice)
    drawn = (each for _, _, trail, lines, text in cells for each in (trail, *lines.values(), text))
    moving = sorted((date, *drawn), key=lambda artist: artist.get_zorder())
    take, start = camera(canvas, moving), RLM * voice.rtl
    for index in range(0, len(dates), steps):
        date.set_text(start + day_text(float(dates[index]), voice))
        for model, path, trail, lines, reading in cells:
            at = pose(model, body, dates[index])
            for name, piece in pieces(model.chain(body), at, body, ring).items():
                lines[name].set_data(piece.points.real, piece.points.imag)
            trail.set_data(path[: index + 1].real, path[: index + 1].imag)
            angle = format_dms(float(at.longitude_deg), 1)
            reading.set_text(start + say(voice, "longitude_is", angle=angle))
        yield take()
        advance()
