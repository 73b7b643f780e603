"""A model in motion, as a GIF."""

import math
from collections.abc import Callable, Iterator, Sequence
from io import BytesIO

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from tabaq.plots.direction import directed
from tabaq.plots.models.model import draw, pieces, ring_radius
from tabaq.plots.models.sheet import GREY, INK, credit, day_text, page, panel, trace, zodiac
from tabaq.plots.rendering import colour
from tabaq.plots.wording import of, say
from tabaq.sky.angles import format_dms
from tabaq.sky.theory.model_points import layout
from tabaq.sky.zijes.zij import Zij
from tabaq.words.numerals import RLM
from tabaq.words.phrases import ENGLISH, Voice

FRAME_MS = 70
_KEYED = (
    "Earth",
    "equant",
    "opposite point",
    "deferent",
    "eccentric",
    "crank",
    "epicycle",
    "mean direction",
    "to the mean Sun",
)


def animate(
    zij: Zij,
    body: str,
    first: float,
    last: float,
    frames: int,
    advance: Callable[[], None],
    voice: Voice = ENGLISH,
) -> bytes:
    """A looping GIF between two day counts; `advance` is called after each frame."""
    return looping_gif(_frames(zij, body, first, last, frames, advance, voice))


def looping_gif(pictures: Iterator[Image.Image]) -> bytes:
    """Frames as a GIF that repeats."""
    buffer = BytesIO()
    next(pictures).save(
        buffer, "GIF", save_all=True, append_images=pictures, duration=FRAME_MS, loop=0
    )
    return buffer.getvalue()


def camera(canvas: FigureCanvasAgg, moving: Sequence[Artist]) -> Callable[[], Image.Image]:
    """What takes each frame. The figure is drawn once, and only `moving` is drawn again over it."""
    for artist in moving:
        artist.set_visible(False)
    canvas.draw()  # type: ignore[no-untyped-call]
    pixels = np.asarray(canvas.buffer_rgba())  # type: ignore[no-untyped-call]
    backdrop, palette = pixels.copy(), None

    def take() -> Image.Image:
        nonlocal palette
        pixels[:] = backdrop
        for artist in moving:
            artist.set_visible(True)
            canvas.figure.draw_artist(artist)
        picture = Image.fromarray(pixels).convert("RGB")
        # One palette for all frames: nothing flickers, and only what moves is stored.
        palette = palette or picture.quantize(128, Image.Quantize.MAXCOVERAGE)
        return picture.quantize(palette=palette, dither=Image.Dither.NONE)

    return take


def _frames(
    zij: Zij,
    body: str,
    first: float,
    last: float,
    frames: int,
    advance: Callable[[], None],
    voice: Voice,
) -> Iterator[Image.Image]:
    figure = page(say(voice, "model", body=of(body)), credit(zij, voice), 6.4, 7.6)
    figure.set_dpi(100)
    canvas, axes = FigureCanvasAgg(figure), panel(figure, 0.15, 0.7, 6.1, 6.1)
    zodiac(axes, ring_radius(zij, body), 8.5, voice)
    # Steps between frames keep the trail smooth.
    steps = math.ceil((last - first) / (frames - 1) / (0.1 if body == "moon" else 1))
    days = np.linspace(first, last, (frames - 1) * steps + 1)
    path = layout(zij, body, days).body
    trail = trace(axes, path[:1], colour(body), 1.1)
    trail.set_alpha(0.45)
    lines = draw(axes, pieces(zij, body, first), 0.9)
    keyed = {say(voice, name): lines[name] for name in _KEYED if name in lines}
    figure.legend(keyed.values(), keyed, loc="lower center", ncols=4, frameon=False, fontsize=8.5)
    date = figure.text(0.96, 0.968, "", size=10, color=INK, ha="right", va="top")
    reading = figure.text(0.96, 0.89, "", size=9, color=GREY, ha="right", va="top")
    directed(figure, voice)
    start = RLM * voice.rtl
    moving = [trail, *sorted(lines.values(), key=lambda line: line.get_zorder()), date, reading]
    take = camera(canvas, moving)
    for index in range(0, len(days), steps):
        for name, piece in pieces(zij, body, days[index]).items():
            lines[name].set_data(piece.points.real, piece.points.imag)
        trail.set_data(path[: index + 1].real, path[: index + 1].imag)
        date.set_text(start + day_text(float(zij.jd_ut(days[index])), voice))
        angle = format_dms(np.angle(path[index], deg=True) % 360, 1)
        reading.set_text(start + say(voice, "longitude_is", angle=angle))
        yield take()
        advance()
