"""A zij against the real sky, over time."""

from collections.abc import Sequence

import numpy as np
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from tabaq.instruments.bench.making.zodiac import SYMBOLS
from tabaq.plots.direction import directed
from tabaq.plots.models.sheet import GREY, Plot, credit, date_axis, page, panel
from tabaq.plots.rendering import colour, tidy
from tabaq.plots.wording import body_name, of, say
from tabaq.sky.angles import wrap180
from tabaq.sky.modern import ephemeris
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.zijes.zij import Zij
from tabaq.words.errors import Message, refusal
from tabaq.words.phrases import ENGLISH, Voice

_SAMPLES = 4000
# The longest step that still follows a body's error as a curve; past it, dots are drawn.
_CURVE_STEP_DAYS = {"moon": 1.5, "mercury": 4.0}


def error_plot(
    zij: Zij, bodies: Sequence[str], first: float, last: float, when: str, voice: Voice = ENGLISH
) -> Plot:
    """The zij's longitude less the true one, between two day counts."""
    # Uneven steps cannot keep time with a body's period and so hide a part of its error.
    shares = (np.arange(_SAMPLES) + np.random.default_rng(0).random(_SAMPLES)) / _SAMPLES
    jd = zij.jd_ut(first + (last - first) * shares)
    covered = {body: jd[ephemeris.covers(body, jd)] for body in bodies}
    shown = [body for body in bodies if len(covered[body])]
    lacking: dict[tuple[int, int], list[str]] = {}
    for body in bodies:
        if len(covered[body]) < _SAMPLES:
            lacking.setdefault(ephemeris.YEARS[body], []).append(voice(of(body)))
    covered_years = [
        Message("ephemeris_span", names=", ".join(names), start=start, end=end)
        for (start, end), names in lacking.items()
    ]
    notes = [note.in_language(voice.lang) for note in covered_years]
    if not shown:
        raise refusal("no_sky_to_compare", when=when, notes=covered_years[-1])
    row_in = 3.4 if len(shown) == 1 else 1.9 if len(shown) < 4 else 1.2
    height = 1.4 + row_in * len(shown) + 0.3 * bool(notes)
    subtitle = f"{say(voice, 'drift_is')}  ·  {when}  ·  {credit(zij, voice)}"
    figure = page(say(voice, "drift"), subtitle, 11, height)
    figure.text(0.3 / 11, 0.15 / height, " ".join(notes), size=8.5, color=GREY)
    errors = {}
    for row, body in enumerate(shown, 1):
        dates = covered[body]
        sky = ephemeris.apparent(body, dates).longitude_deg
        error = wrap180(theory(zij, body, zij.days(dates)).longitude_deg - sky)
        rms, worst = float(np.sqrt(np.mean(error**2))), float(abs(error).max())
        errors[body] = {"mean_deg": float(error.mean()), "rms_deg": rms, "max_deg": worst}
        axes = tidy(panel(figure, 0.85, height - 0.85 - row * row_in, 9.85, row_in - 0.32))
        axes.axhline(0, color=GREY, linewidth=0.6)
        style = "-" if (last - first) / _SAMPLES < _CURVE_STEP_DAYS.get(body, 10) else "."
        axes.plot(dates, error, style, color=colour(body), linewidth=0.9, markersize=1.5, gid=body)
        axes.set_title(f"{SYMBOLS[body]} {body_name(voice, body)}", size=10, loc="left", pad=3)
        figures = say(
            voice,
            "drift_figures",
            mean=f"{error.mean():+.3f}",
            rms=f"{rms:.3f}",
            worst=f"{worst:.3f}",
        )
        axes.set_title(figures, size=8.5, loc="right", color=GREY, pad=3)
        axes.yaxis.set_major_locator(MaxNLocator(7 if len(shown) == 1 else 4))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}°"))
        date_axis(axes, float(zij.jd_ut(first)), float(zij.jd_ut(last)), 9, voice)
        axes.tick_params(labelbottom=row == len(shown))
    return Plot(
        directed(figure, voice), {"errors": {body: errors.get(body) for body in bodies}}, notes
    )
