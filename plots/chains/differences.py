"""Chains against each other and against the sky, over time."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from tabaq.instruments.bench.making.zodiac import SYMBOLS
from tabaq.plots.chains.arms import INKS, wrapped, write_notes
from tabaq.plots.chains.naming import footnotes, literal, model_name, said
from tabaq.plots.direction import directed
from tabaq.plots.models.sheet import GREY, Plot, date_axis, page, panel
from tabaq.plots.rendering import tidy
from tabaq.plots.wording import body_name, of
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.chains.chain import ChainModel, pose
from tabaq.sky.modern import ephemeris
from tabaq.words.errors import Message, refusal
from tabaq.words.phrases import ENGLISH, Voice

_SAMPLES = 4000
# The longest step that still follows a body's error as a curve; past it, dots are drawn.
_CURVE_STEP_DAYS = {"moon": 1.5, "mercury": 4.0}


def with_first_motions(models: Sequence[ChainModel]) -> list[ChainModel]:
    """The models, all turned by the mean motions of the first, so that only geometry differs."""
    first = models[0]
    return [
        replace(m, motions=first.motions, zij=first.zij, epoch_jd_ut=first.epoch_jd_ut)
        for m in models
    ]


def differences_plot(
    models: Sequence[ChainModel],
    bodies: Sequence[str],
    span_jd: tuple[float, float],
    when: str,
    voice: Voice = ENGLISH,
    reference: ChainModel | None = None,
) -> Plot:
    """Each model's longitude less that of `reference` or, without one, less the sky's."""
    first, last = span_jd
    # Uneven steps cannot keep time with a body's period and so hide a part of its error.
    jd = (
        first
        + (last - first)
        * (np.arange(_SAMPLES) + np.random.default_rng(0).random(_SAMPLES))
        / _SAMPLES
    )
    covered = {body: jd if reference else jd[ephemeris.covers(body, jd)] for body in bodies}
    lacking = [
        Message(
            "ephemeris_span",
            names=voice(of(body)),
            start=ephemeris.YEARS[body][0],
            end=ephemeris.YEARS[body][1],
        )
        for body in bodies
        if len(covered[body]) < _SAMPLES
    ]
    shown = [body for body in bodies if len(covered[body])]
    if not shown:
        raise refusal("no_sky_to_compare", when=when, notes=lacking[-1])
    notes = [note.in_language(voice.lang) for note in lacking]
    small_print = wrapped([*notes, *footnotes(models, shown, voice)], 11)
    row_in = 4 if len(shown) == 1 else 2.1
    height = 1.5 + row_in * len(shown) + 0.17 * len(small_print)
    kind = "difference" if reference else "error"
    about = said(voice, f"{kind}_is", model=model_name(reference or models[0], voice))
    figure = page(said(voice, kind), f"{about}  ·  {when}", 11, height)
    write_notes(figure, small_print)
    facts = []
    for row, body in enumerate(shown, 1):
        dates = covered[body]
        truth = pose(reference, body, dates) if reference else ephemeris.apparent(body, dates)
        # Several models give the very same curve, which is then drawn once.
        curves: list[tuple[Floats, str, list[str]]] = []
        for index, model in enumerate(models):
            if body not in model.chains:
                continue
            error = 60 * wrap180(pose(model, body, dates).longitude_deg - truth.longitude_deg)
            facts.append({"model": model.name, "body": body} | _figures(error))
            same = next(
                (names for other, _, names in curves if abs(other - error).max() < 1e-4), None
            )
            if same is None:
                curves.append((error, INKS[index % len(INKS)], same := []))
            same.append(model_name(model, voice))
        columns = 1 if len(curves) < 3 else 2
        key_in = 0.17 * -(-len(curves) // columns)
        axes = tidy(panel(figure, 0.85, height - 0.8 - row * row_in, 9.85, row_in - 0.25 - key_in))
        axes.axhline(0, color=GREY, linewidth=0.6)
        curve = (last - first) / _SAMPLES < _CURVE_STEP_DAYS.get(body, 10)
        lines, keys = [], []
        for error, ink, names in curves:
            lines += axes.plot(dates, error, "-" if curve else ".", color=ink, lw=1, ms=1.5)
            rms, worst = (f"{_figures(error)[key]:.1f}′" for key in ("rms_arcmin", "max_arcmin"))
            keys.append(
                literal(said(voice, "figures", model=" = ".join(names), rms=rms, worst=worst))
            )
        axes.legend(
            lines,
            keys,
            loc="lower right",
            bbox_to_anchor=(1, 1),
            ncols=columns,
            frameon=False,
            fontsize=8,
            borderaxespad=0,
            markerscale=3,
        )
        axes.set_title(f"{SYMBOLS[body]} {body_name(voice, body)}", size=10, loc="left", pad=3)
        if max(map(abs, axes.get_ylim())) < 0.1:  # not the noise of rounding
            axes.set_ylim(-0.1, 0.1)
        axes.yaxis.set_major_locator(MaxNLocator(7 if len(shown) == 1 else 4))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}′"))
        date_axis(axes, first, last, 9, voice)
        axes.tick_params(labelbottom=row == len(shown))
    return Plot(directed(figure, voice), {"differences": facts}, notes)


def _figures(error: Floats) -> dict[str, float]:
    return {
        "mean_arcmin": float(error.mean()),
        "rms_arcmin": float(np.sqrt(np.mean(error**2))),
        "max_arcmin": float(abs(error).max()),
    }
