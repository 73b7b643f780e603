"""A body's path about the Earth, with its retrograde loops."""

import math

import numpy as np
from matplotlib.ticker import FuncFormatter, MultipleLocator

from tabaq.plots.direction import directed
from tabaq.plots.models.callouts import Callout, label
from tabaq.plots.models.model import ring_radius
from tabaq.plots.models.sheet import (
    GOLD,
    GREY,
    RETROGRADE,
    Plot,
    credit,
    date_axis,
    day_text,
    dots,
    page,
    panel,
    trace,
    zodiac,
)
from tabaq.plots.rendering import colour, tidy
from tabaq.plots.wording import of, say
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.theory.model_points import layout
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.moments import iso_time
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import ENGLISH, Verbatim, Voice

_MOST_DATES = 12


def path_plot(
    zij: Zij, body: str, first: float, last: float, when: str, voice: Voice = ENGLISH
) -> Plot:
    """The path between two day counts, from above and as longitude against time."""
    days = np.linspace(first, last, int(np.clip((last - first) * 3, 1500, 60_000)))
    points, jd = layout(zij, body, days).body, zij.jd_ut(days)
    longitude = np.unwrap(np.angle(points, deg=True) % 360, period=360)
    speed = _speed(zij, body, days)
    backward = speed < 0
    turns = np.flatnonzero(np.diff(backward))
    share = speed[turns] / (speed[turns] - speed[turns + 1])
    stations = days[turns] + (days[1] - days[0]) * share
    edges = [first] * int(backward[0]) + list(stations) + [last] * int(backward[-1])
    spells = [(zij.jd_ut(a), zij.jd_ut(b)) for a, b in zip(edges[::2], edges[1::2], strict=True)]

    figure = page(say(voice, "path", body=of(body)), f"{when}  ·  {credit(zij, voice)}", 12.4, 8.6)
    own, ring = colour(body), ring_radius(zij, body)
    main = panel(figure, 0.25, 0.15, 7.6, 7.6)
    zodiac(main, ring, voice=voice)
    direct = trace(main, points, own, 1.1)
    direct.set_gid("path")
    back = trace(main, np.where(backward, points, np.nan), RETROGRADE, 2.4)
    halts = dots(main, layout(zij, body, stations).body, RETROGRADE, 5)
    dots(main, 0, "#2e7d5b", 8)
    dots(main, points[0], own, 9)
    dots(main, points[-1], own, 7, "s")
    callouts = [
        Callout(say(voice, "earth"), 0, "#2e7d5b"),
        Callout(say(voice, "from", day=Verbatim(day_text(jd[0], voice))), points[0], own),
        Callout(say(voice, "to", day=Verbatim(day_text(jd[-1], voice))), points[-1], own),
    ]
    if spells:
        dated = [float(zij.days((a + b) / 2)) for a, b in spells if a > jd[0] and b < jd[-1]]
        dated = dated[:: math.ceil(len(dated) / _MOST_DATES) or 1]
    else:
        dated = list(np.linspace(first, last, 9)[1:-1]) if last - first > 8 else []
    dots(main, layout(zij, body, dated).body, GOLD if spells else own, 5.5, "D" if spells else "o")
    callouts += [
        Callout(day_text(float(zij.jd_ut(d)), voice), layout(zij, body, d).body) for d in dated
    ]
    label(main, callouts, 0.99 * ring, 8.5)

    side = tidy(panel(figure, 8.7, 2.1, 3.4, 5.3))
    side.plot(jd, longitude, color=own, linewidth=1.2)
    side.plot(jd, np.where(backward, longitude, np.nan), color=RETROGRADE, linewidth=2.4)
    for start, end in spells:
        side.axvspan(float(start), float(end), color=GREY, alpha=0.1, linewidth=0)
    date_axis(side, jd[0], jd[-1], 4, voice)
    if np.ptp(longitude) > 200:
        steps = (s for s in (30, 60, 90, 180) if np.ptp(longitude) < 15 * s)
        step = next(steps, 360 * math.ceil(np.ptp(longitude) / 5400))
        side.yaxis.set_major_locator(MultipleLocator(step))
    # With a whole turn between ticks, wrapped labels would all read 0°.
    wrap = np.ptp(longitude) < 15 * 180
    side.yaxis.set_major_formatter(FuncFormatter(lambda y, _: f"{y % 360 if wrap else y:g}°"))
    side.set_title(say(voice, "longitude" if wrap else "longitude_in_turns"), size=10, loc="left")
    if spells:
        names = [say(voice, key) for key in ("direct", "retrograde", "station")]
        figure.legend([direct, back, halts], names, loc=(0.7, 0.06), frameon=False, fontsize=9.5)
    found = [
        {
            "time": iso_time(float(zij.jd_ut(day))),
            "longitude_deg": float(theory(zij, body, day).longitude_deg),
            "turns": "direct" if backward[turn] else "retrograde",
        }
        for day, turn in zip(stations, turns, strict=True)
    ]
    return Plot(directed(figure, voice), {"stations": found})


def _speed(zij: Zij, body: str, days: Floats) -> Floats:
    before, after = (theory(zij, body, days + step).longitude_deg for step in (-0.01, 0.01))
    return wrap180(after - before)
