"""Turning a figure's lettering to run from the right."""

from collections.abc import Iterable

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from tabaq.plates.drawing.direction import balanced, has_rtl
from tabaq.words.numerals import RLM
from tabaq.words.phrases import Voice

_OTHER_SIDE = {"left": "right", "right": "left"}


def plot_voice(voice: Voice) -> Voice:
    """The language with Western numerals, which the axes have."""
    return Voice(voice.lang, "western")


def directed(figure: Figure, voice: Voice, tables: Iterable[Axes] = ()) -> Figure:
    """The finished figure; in Arabic its heading, notes and `tables` are mirrored."""
    if not voice.rtl:
        return figure
    for text in figure.findobj(Text):
        if has_rtl(text.get_text()):
            text.set_text("\n".join(RLM + line for line in balanced(text.get_text().split("\n"))))
            text.set_fontstyle("normal")  # the slanted face has no Arabic
    mirrored = list(figure.texts)
    for text in mirrored:
        text.set_x(1 - text.get_position()[0])
    for axes in tables:
        axes.invert_xaxis()
        mirrored += axes.texts
    for text in mirrored:
        side = text.get_horizontalalignment()
        text.set(ha=_OTHER_SIDE.get(side, side))
    return figure
