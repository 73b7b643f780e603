"""Diagrams of eclipses: the Moon in the shadow, the Sun's disc at a place, the shadow's track."""

import textwrap

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.typing import NDArray

from tabaq.hisab.days import local_time
from tabaq.hisab.eclipses import report
from tabaq.hisab.eclipses.circumstances import Eclipse, Local
from tabaq.hisab.eclipses.lunar import moon_offset_deg
from tabaq.hisab.eclipses.working import elements_of
from tabaq.instruments.bench.telling.sayings import say_clock, say_place
from tabaq.plots.direction import directed, plot_voice
from tabaq.plots.models.sheet import BLUE, GREY, INK, RULE, page, panel, plane, trace
from tabaq.plots.reckoning.maps import coastlines
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern.horizon import setting_altitude_deg
from tabaq.sky.theory.spherical import asin, atan2, cos, sin
from tabaq.words.errors import refusal
from tabaq.words.phrases import ENGLISH, Phrase, Voice

_NIGHT, _PENUMBRA, _UMBRA, _PALE = "#141c33", "#2d3652", "#3d1f22", "#d9dceb"
_LIT, _DUSKY, _COPPER, _SUN, _TRACK = "#fffbea", "#cfcabb", "#b5532f", "#ffd45e", "#b3261e"
_SIDE_IN = 6.4


def eclipse_plot(eclipse: Eclipse, voice: Voice = ENGLISH) -> Figure:
    """An eclipse of the precise method beside its figures."""
    if eclipse.method != "precise":
        raise refusal("cannot_draw_method", method=eclipse.method)
    voice = plot_voice(voice)
    local = eclipse.local
    figure = page(
        voice(report.title(eclipse)), voice(say_place(local.place)) if local else "", 11.69, 7.9
    )
    axes = panel(figure, 0.3, 0.6, _SIDE_IN, _SIDE_IN)
    if eclipse.body == "moon":
        _shadow(axes, eclipse, voice)
        key = "north_up"
    elif local and local.visible:
        _discs(axes, eclipse, local, voice)
        key = "zenith_up"
    else:
        _globe(axes, eclipse)
        key = "track"
    table = panel(figure, 7.0, 0.6, 4.45, _SIDE_IN)
    _table(table, eclipse, voice)
    heights = [Phrase("eclipse.heights")] if local and local.visible else []
    foot = " ".join(map(voice, (Phrase(f"eclipse.{key}"), *heights, *eclipse.notes)))
    figure.text(0.026, 0.02, textwrap.fill(foot, 185), size=8, color=GREY, va="bottom")
    return directed(figure, voice, [table])


def _table(axes: Axes, eclipse: Eclipse, voice: Voice) -> None:
    axes.set(xlim=(0, 1), ylim=(26, 0))
    axes.set_axis_off()
    row, column = 0.5, 0.38 if voice.rtl else 0.51  # the zone takes more words in Arabic
    for lines, weight in ((report.summary(eclipse), "normal"), (report.verdict(eclipse), "bold")):
        for line in (part for said in lines for part in textwrap.wrap(voice(said), 52)):
            axes.text(0, row, line, size=9.5, color=INK, va="center", weight=weight)
            row += 1
        row += 0.4
    for code, name, time, height in report.events(eclipse):
        clock, _, date = voice(time).replace("، ", ", ").partition(", ")
        axes.axhline(row - 0.6, color=RULE, linewidth=0.4)
        for x, text in ((0, code), (0.07, voice(name)), (column, clock)):
            axes.text(x, row, text, size=8.5, color=INK if x else BLUE, va="center")
        axes.text(1, row, voice(height or ""), size=8.5, color=GREY, va="center", ha="right")
        if date:
            row += 0.6
            axes.text(column, row, date, size=7, color=GREY, va="center")
        row += 1.2


def _clock(eclipse: Eclipse, jd: float) -> str:
    return say_clock(local_time(report.clock_of(eclipse), jd)[1])


def _disc(
    axes: Axes,
    at: complex,
    radius: float,
    fill: str,
    edge: str = "none",
    clip: Circle | None = None,
) -> Circle:
    disc = Circle((at.real, at.imag), radius, fc=fill, ec=edge, lw=0.6)
    axes.add_patch(disc)
    if clip:
        disc.set_clip_path(clip)
    return disc


def _night(axes: Axes, reach: float) -> None:
    plane(axes, reach).set(frame_on=True, facecolor=_NIGHT)
    axes.spines[:].set_visible(False)


def _shadow(axes: Axes, eclipse: Eclipse, voice: Voice) -> None:
    """The Moon at each contact, with east to the left as in the sky."""
    figures = dict(eclipse.figures)
    umbra, penumbra = figures["umbra_radius_deg"], figures["penumbra_radius_deg"]
    radius = figures["moon_semidiameter_deg"]
    _night(axes, penumbra + 2.8 * radius)
    times = {**eclipse.contacts, "": eclipse.greatest_jd}
    spots = {name: -moon_offset_deg(figures, jd).conjugate() for name, jd in times.items()}
    along = (spots["P4"] - spots["P1"]) / abs(spots["P4"] - spots["P1"])
    inward = 1j * along * np.sign((-spots[""] / along).imag)
    _disc(axes, 0, penumbra, _PENUMBRA)
    _disc(axes, 0, umbra, _UMBRA)
    for at in spots.values():
        moon = _disc(axes, at, radius, _LIT)
        _disc(axes, 0, penumbra, _DUSKY, clip=moon)
        _disc(axes, 0, umbra, _COPPER, clip=moon)
        _disc(axes, at, radius, "none", _NIGHT)
    for name, reach in (("umbra", umbra), ("penumbra", penumbra)):
        _disc(axes, 0, reach, "none", "#8790ad")
        y, said = np.sign(inward.imag) * (reach - 0.08), voice(Phrase(f"eclipse.{name}"))
        axes.text(0, y, said, size=9, color="#aab1c8", ha="center", va="center", style="italic")
    trace(axes, spots[""] + along * np.array([-3, 3]), "#8790ad", 0.6, "--")
    # Labels stand in a row of their own, since contacts may be only minutes apart.
    side = inward if abs(spots[""]) > umbra else -inward
    order = sorted(times, key=times.__getitem__)
    pitch = max(1.7 * radius, 0.85 * abs(spots["P4"] - spots["P1"]) / (len(order) - 1))
    for slot, name in enumerate(order):
        at = spots[""] + along * (slot - len(order) // 2) * pitch + side * 2.1 * radius
        rim = spots[name] + side * radius
        axes.annotate(
            f"{name or '★'}\n{_clock(eclipse, times[name])}",
            (rim.real, rim.imag),
            (at.real, at.imag),
            size=8.5,
            color="white",
            ha="center",
            va="center",
            arrowprops={"arrowstyle": "-", "color": _PALE, "lw": 0.5, "shrinkB": 0},
        )


def _discs(axes: Axes, eclipse: Eclipse, local: Local, voice: Voice) -> None:
    """The greatest phase, large, over a row of the contacts."""
    _night(axes, 5)
    of, place, best = elements_of(eclipse), local.place, local.greatest_jd or eclipse.greatest_jd
    row = sorted({**local.contacts, "greatest": best}.items(), key=lambda item: item[1])
    step = 9.6 / len(row)
    views = [
        (name, jd, complex((slot - len(row) // 2) * step, -3), 0.5)
        for slot, (name, jd) in enumerate(row)
    ]
    for name, jd, at, radius in (*views, ("", best, 1.7j, 2.2)):
        hours = (jd - of.origin_jd) * 24
        site = of.observer(hours, place.latitude_deg, place.longitude_deg, place.elevation_m)
        shadow = of.shadow(hours, *site)
        zenith = complex(-site[0], site[1])
        offset = complex(-shadow.east, shadow.north) * 2 / float(shadow.penumbra + shadow.umbra)
        moon = at + radius * offset * 1j * abs(zenith) / zenith
        if shadow.obscuration > 1 - 1e-9 or (name in ("C2", "C3") and shadow.umbra < 0):
            for glow in np.linspace(1.05, 1.4, 24):
                _disc(axes, at, radius * glow, "#ffffff0a")
        horizon = setting_altitude_deg(0.28, place.elevation_m)
        down = local.altitudes_deg[name or "greatest"] < horizon
        sun = _disc(axes, at, radius, "#6d6247" if down else _SUN)
        size = radius * float(shadow.ratio)
        _disc(axes, moon, size, _NIGHT, clip=sun)
        _disc(axes, moon, size, _NIGHT if shadow.obscuration > 0.999 else "none", "#66709088")
        if name:
            label = voice(Phrase("eclipse_event.sun_greatest")) if name == "greatest" else name
            said = f"{label}\n{_clock(eclipse, jd)}"
            axes.text(at.real, -4.85, said, size=8.5, color=_PALE, ha="center", va="bottom")


def _globe(axes: Axes, eclipse: Eclipse) -> None:
    """The Earth from above the point of greatest eclipse."""
    plane(axes, 1.01)
    of = elements_of(eclipse)
    north, east = (eclipse.figures[f"greatest_{name}_deg"] for name in ("latitude", "longitude"))

    def project(lat: Floats, lon: Floats) -> NDArray[np.complex128]:
        toward = cos(lat) * cos(lon - east)
        z = cos(lat) * sin(lon - east) + 1j * (sin(lat) * cos(north) - toward * sin(north))
        return np.where(sin(lat) * sin(north) + toward * cos(north) > 0, z, np.nan)

    x, y = np.meshgrid(*[np.linspace(-1, 1, 301)] * 2)
    beyond = np.maximum(np.hypot(x, y), 1)
    u, v = x / beyond, y / beyond
    depth = np.sqrt(np.maximum(1 - u**2 - v**2, 0))
    lat = asin(np.clip(v * cos(north) + depth * sin(north), -1, 1))
    lon = wrap180(east + atan2(u, depth * cos(north) - v * sin(north)))
    earth = _disc(axes, 0, 1, "#eef4f8", GREY)
    earth.set_zorder(0)
    rings = [ring for ring in coastlines("world") if len(ring) > 3]
    land = shapely.contains_xy(shapely.MultiPolygon([*map(shapely.Polygon, rings)]), lon, lat)
    axes.contourf(x, y, land, [0.5, 2], colors=["#e9e0c9"]).set_clip_path(earth)
    shore = np.concatenate([np.vstack([ring, [np.nan, np.nan]]) for ring in rings])
    trace(axes, project(shore[:, 1], shore[:, 0]), "#857b69", 0.35)
    circle = np.linspace(-180, 180, 181)
    for angle in range(-180, 180, 30):
        trace(axes, project(circle / 2, np.full(181, angle)), "#6f685f30", 0.4)
    for angle in range(-60, 90, 30):
        trace(axes, project(np.full(181, angle), circle), "#6f685f30", 0.4)

    span = (np.array([eclipse.contacts["P1"], eclipse.contacts["P4"]]) - of.origin_jd) * 24
    deepest, before = np.full(x.shape, -0.05), None
    for hours in np.linspace(span[0], span[1], 90):
        site = of.observer(hours, lat, lon)
        covered, height = of.shadow(hours, *site).covered, site[2]
        deepest = np.maximum(deepest, np.where(height > 0, covered, -1))
        if before:  # the phase at a sunrise or sunset between two samples
            crossed = (height > 0) != (before[1] > 0)
            share = height / np.where(crossed, height - before[1], 1)
            at_horizon = covered + share * (before[0] - covered)
            deepest = np.maximum(deepest, np.where(crossed, at_horizon, -1))
        before = covered, height
    levels = [0, 0.2, 0.4, 0.6, 0.8]
    tints = [(0.17, 0.22, 0.45, alpha) for alpha in (0.1, 0.18, 0.26, 0.34, 0.44)]
    axes.contourf(x, y, deepest, [*levels, 2], colors=tints).set_clip_path(earth)
    if deepest.max() > 0:
        inside = np.where(beyond > 1, np.nan, deepest)
        lines = axes.contour(x, y, inside, levels, colors=BLUE, linewidths=0.5)
        axes.clabel(lines, levels[1:], fontsize=7.5, colors=INK)
    if "U1" in eclipse.contacts:
        span = (np.array([eclipse.contacts["U1"], eclipse.contacts["U4"]]) - of.origin_jd) * 24
        times = np.linspace(span[0], span[1], 700)
        *centre, shadow = of.ground(times)
        trace(axes, project(centre[0], centre[1]), _TRACK, 0.9)
        outline = np.abs(shadow.umbra) * np.exp(1j * np.radians(circle[::6, np.newaxis]))
        for patch in project(*of.ground(times, outline)[:2]).T:
            axes.fill(patch.real, patch.imag, color=_TRACK, lw=0, zorder=3)
    axes.plot(0, 0, "*", ms=12, mfc=_SUN, mec=INK, mew=0.7, zorder=6)
    if eclipse.local:
        place = eclipse.local.place
        here = project(np.array(place.latitude_deg), np.array(place.longitude_deg))
        axes.plot(here.real, here.imag, "o", ms=5, mfc=INK, mec="white", zorder=6)
