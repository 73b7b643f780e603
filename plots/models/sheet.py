"""What the plots of the models share: a titled page, the zodiac and an axis of dates."""

import textwrap
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Wedge
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from tabaq.instruments.bench.telling.sayings import say_date, say_moment
from tabaq.instruments.bench.telling.wording import is_phrase
from tabaq.plots.direction import plot_voice
from tabaq.plots.rendering import InlineFigure
from tabaq.plots.wording import say
from tabaq.sky.theory.model_points import toward
from tabaq.sky.time.calendars import civil_calendar, from_jdn, new_year_jdn
from tabaq.sky.time.moments import Moment
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import ENGLISH, Phrase, Voice

INK, GREY, RULE, PARCHMENT, RETROGRADE = "#26221e", "#6f685f", "#b5ab9a", "#f7f1e3", "#111111"
BLUE, GOLD = "#2b6a9b", "#b07d12"
RING = 1.14  # the zodiac's outer radius over its inner one


@dataclass(frozen=True)
class Plot:
    """A figure, with the numbers that it shows and anything that it had to leave out."""

    figure: Figure
    facts: dict[str, object]
    notes: list[str] = field(default_factory=list)


def span_text(first: Moment, last: Moment, voice: Voice = ENGLISH) -> str:
    """The days at which a span begins and ends."""
    ends = [
        each.describe().rsplit(", ", 1)[0]
        if voice.lang == "en"
        else say_date(from_jdn(each.calendar, each.jdn))
        for each in (first, last)
    ]
    return say(voice, "span", first=ends[0], last=ends[1])


def moment_text(moment: Moment, voice: Voice = ENGLISH) -> str:
    """A date and time, as they were understood."""
    return moment.describe() if voice.lang == "en" else plot_voice(voice)(say_moment(moment))


def credit(zij: Zij, voice: Voice = ENGLISH) -> str:
    """The zij's title, on one short line. Our own titles are English, and give way to a name."""
    if voice.lang != "en" and is_phrase(f"zij_name.{zij.name}"):
        return say(voice, "zij", zij=zij.name)
    title = " ".join("".join(c if c.isprintable() else " " for c in zij.title).split())
    return title if len(title) <= 60 else title[:59] + "…"


def page(title: str, subtitle: str, width_in: float, height_in: float) -> Figure:
    """An empty figure under a heading, which is plain text whatever it holds."""
    figure = InlineFigure(figsize=(width_in, height_in), facecolor="white")
    FigureCanvasAgg(figure)
    subtitle = textwrap.fill(subtitle, int(14 * width_in))
    for text, drop_in, size, ink in ((title, 0.2, 16, INK), (subtitle, 0.52, 9, GREY)):
        x, y = 0.3 / width_in, 1 - drop_in / height_in
        figure.text(x, y, text, size=size, color=ink, va="top", parse_math=False)
    return figure


def panel(figure: Figure, left: float, bottom: float, width: float, height: float) -> Axes:
    """Axes placed in inches."""
    across, up = figure.get_size_inches()
    return figure.add_axes((left / across, bottom / up, width / across, height / up))


def plane(axes: Axes, reach: float, centre: complex = 0) -> Axes:
    """Make square axes a bare piece of the ecliptic's plane."""
    axes.set_xlim(centre.real - reach, centre.real + reach)
    axes.set_ylim(centre.imag - reach, centre.imag + reach)
    axes.set(xticks=[], yticks=[], frame_on=False, aspect="equal")
    return axes


def trace(axes: Axes, points: ArrayLike, ink: str, width: float, style: str = "-") -> Line2D:
    """A line through complex points."""
    z = np.asarray(points, complex)
    return axes.plot(z.real, z.imag, color=ink, linewidth=width, linestyle=style)[0]


def dots(axes: Axes, points: ArrayLike, ink: str, size: float, marker: str = "o") -> Line2D:
    """Markers at complex points."""
    z = np.asarray(points, complex)
    return axes.plot(z.real, z.imag, marker, color=ink, ms=size, mec="white", mew=0.6, zorder=5)[0]


def zodiac(axes: Axes, inner: float, size: float = 9, voice: Voice = ENGLISH) -> None:
    """Fill square axes with the twelve signs about the Earth, outside a radius."""
    outer = RING * inner
    plane(axes, 1.01 * outer)
    for sign, (start, end) in enumerate(pairwise(range(0, 361, 30))):
        shade = PARCHMENT if sign % 2 else "#efe5cd"
        axes.add_patch(Wedge((0, 0), outer, start, end, width=outer - inner, fc=shade, ec=RULE))
        middle = start + 15
        at = complex(1.083 * inner * toward(middle))
        name = f"{chr(0x2648 + sign)} {voice(Phrase(f'sign.{sign}'))}"
        turn = middle - 90 if middle < 180 else middle + 90
        axes.text(
            at.real,
            at.imag,
            name,
            size=size,
            color=INK,
            ha="center",
            va="center",
            rotation=turn,
            rotation_mode="anchor",
        )
    degrees = np.arange(360)
    tips = 1.012 + 0.008 * (degrees % 5 == 0) + 0.008 * (degrees % 10 == 0)
    ticks = np.stack([np.ones(360), tips, np.full(360, np.nan)]) * inner * toward(degrees)
    trace(axes, ticks.T.ravel(), GREY, 0.4)


def day_text(jd_ut: float, voice: Voice = ENGLISH) -> str:
    """The civil date at Greenwich, Julian before the reform."""
    jdn = int(np.floor(jd_ut + 0.5))
    date = from_jdn(civil_calendar(jdn), jdn)
    return str(date) if voice.lang == "en" else plot_voice(voice)(say_date(date))


def date_axis(
    axes: Axes, first_jd: float, last_jd: float, most: int = 6, voice: Voice = ENGLISH
) -> None:
    """Label an x axis of Julian dates with years, or with days if the span is short."""
    jdns = round(first_jd), round(last_jd)
    if last_jd - first_jd > 1100:
        first, last = (from_jdn(civil_calendar(jdn), jdn).year for jdn in jdns)
        locator = MaxNLocator(most + 2, integer=True, steps=[1, 2, 5, 10])
        years = [int(year) for year in locator.tick_values(first, last) if first <= year <= last]
        ticks = {
            new_year_jdn(year) - 0.5: (
                str(year)
                if year > 0
                else plot_voice(voice)(Phrase("date.before_christ", year=1 - year))
            )
            for year in years
        }
    else:
        step = max(1, -((jdns[0] - jdns[1]) // (most - 1)))
        ticks = {jdn: "\n".join(day_text(jdn, voice).rsplit(" ", 1)) for jdn in range(*jdns, step)}
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.set_xlim(first_jd, last_jd)
