"""The western horizon at sunset, with the Sun, the crescent and the MABIMS limits."""

import textwrap

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from matplotlib.ticker import FuncFormatter, MaxNLocator

from tabaq.hisab.hilal import report
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.remarks import plain_notes
from tabaq.hisab.months.criteria import MABIMS_ALTITUDE_DEG, MABIMS_ELONGATION_DEG
from tabaq.plots.direction import directed, plot_voice
from tabaq.plots.models.sheet import GREY, INK, RULE, page, panel
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import horizon
from tabaq.sky.theory.spherical import asin, atan2, cos, sin
from tabaq.words.phrases import ENGLISH, Phrase, Voice

_DUSK = LinearSegmentedColormap.from_list(
    "dusk", [(0, "#f4b661"), (0.1, "#dd8a5b"), (0.3, "#8f6684"), (0.6, "#3f4c7f"), (1, "#182548")]
)
_SEA, _LIT, _DARK, _SUN, _LIMIT = "#111a2c", "#fffbea", "#2b3557", "#ffdf80", "#c9f2dc"
_RADIUS_DEG, _PARALLAX_DEG = 0.26, 0.95  # mean values, for the drawing only
_WIDTH_IN, _HEIGHT_IN = 7.2, 5.0
_THINNEST = 0.07  # of the radius; a young crescent is narrower than any line


def horizon_plot(crescent: Crescent, voice: Voice = ENGLISH) -> Figure:
    """The sky at sunset beside the evening's figures."""
    voice = plot_voice(voice)
    notes = [voice(note) for note in plain_notes(crescent)]
    remarks = "\n".join(textwrap.fill(note, 175) for note in notes)
    foot = 0.75 + 0.17 * len(remarks.splitlines())
    subtitle = "  ·  ".join(map(voice, report.given(crescent)))
    figure = page(voice(report.title(crescent)), subtitle, 12, foot + _HEIGHT_IN + 0.95)
    axes = panel(figure, 0.75, foot, _WIDTH_IN, _HEIGHT_IN)
    if (bodies := _bodies(crescent)) is None:
        axes.set(xticks=[], yticks=[], facecolor=_SEA)
        reason = textwrap.fill(notes[0], 50)
        axes.text(0.5, 0.5, reason, color=_LIT, size=12, ha="center", va="center")
    else:
        sun, moon = bodies
        dip = float(horizon.dip_deg(crescent.place.elevation_m))
        _scenery(axes, sun, moon, dip, voice)
        _limits(axes, crescent, sun, voice)
        _sun_and_moon(axes, sun, moon, dip, voice)
    table = panel(figure, 8.2, foot, 3.55, _HEIGHT_IN)
    _table(table, crescent, voice)
    up = 0.15 / figure.get_figheight()
    figure.text(0.025, up, remarks, size=8.5, color=INK, va="bottom", linespacing=1.4)
    return directed(figure, voice, [table])


def _bodies(crescent: Crescent) -> tuple[complex, complex] | None:
    """The Sun and the Moon without air, as azimuth + i altitude, with no jump at north."""
    sun, moon = crescent.sun_azimuth_deg, crescent.moon_azimuth_deg
    altitude = crescent.altitude_topocentric_deg
    if altitude is None and crescent.altitude_geocentric_deg is not None:
        geocentric = crescent.altitude_geocentric_deg
        altitude = geocentric - _PARALLAX_DEG * float(cos(geocentric))
    if sun is None or moon is None or altitude is None:
        return None
    depth = float(horizon.setting_altitude_deg(_RADIUS_DEG, crescent.place.elevation_m))
    return complex(sun, depth), complex(sun + float(wrap180(moon - sun)), altitude)


def _seen(body: complex) -> complex:
    return body + 1j * float(horizon.refraction_deg(body.imag))


def bright_limb_deg(sun: complex, moon: complex) -> float:
    """The direction from the Moon to the Sun along a great circle: 0 right, 90 up."""
    across = sun.real - moon.real
    up = cos(moon.imag) * sin(sun.imag) - sin(moon.imag) * cos(sun.imag) * cos(across)
    return float(atan2(up, cos(sun.imag) * sin(across)))


def lit_outline(lit: float, towards_deg: float) -> Floats:
    """The x and y of the lit part of a unit disc: the bright limb, then the terminator."""
    around = np.linspace(-90, 90, 91)
    limb = cos(around) + 1j * sin(around)
    z = np.concatenate([limb, ((1 - 2 * lit) * limb.real + 1j * limb.imag)[::-1]])
    z = z * np.exp(1j * np.radians(towards_deg))
    return np.stack([z.real, z.imag])


def _scenery(axes: Axes, sun: complex, moon: complex, dip: float, voice: Voice) -> None:
    low, high = min(-2.0 - dip, moon.imag - 1.2), max(9.0, 1.15 * moon.imag + 1.8)
    across = 1.3 * abs(moon.real - sun.real) + 5
    height = max(1.04 * (high - low), across * _HEIGHT_IN / _WIDTH_IN)
    low = min(low, -0.14 * height)
    height = max(height, 1.05 * (high - low))
    middle, half = (sun.real + moon.real) / 2, height * _WIDTH_IN / _HEIGHT_IN / 2
    left, right, top = middle - half, middle + half, low + height
    y, x = np.mgrid[0:1:160j, -1:1:160j]
    away = np.hypot(y, 0.2 * (x + (middle - sun.real) / half))
    extent = (left, right, -dip, top)
    axes.imshow(
        away, _DUSK, vmin=0, vmax=1, origin="lower", extent=extent, interpolation="bilinear"
    )
    axes.axhspan(low, -dip, color=_SEA, linewidth=0)
    if dip:
        axes.axhline(0, color="white", linewidth=0.5, alpha=0.5)
    axes.set(xlim=(left, right), ylim=(low, top), aspect="equal")
    points = {0: "north", 90: "east", 180: "south", 270: "west"}

    def bearing(value: float, _: int) -> str:
        point = points.get(round(value) % 360)
        return f"{value % 360:.0f}°" + (f" {voice(Phrase(f'horizon.{point}'))}" if point else "")

    for axis, name in ((axes.xaxis, "azimuth"), (axes.yaxis, "altitude")):
        axis.set_major_locator(MaxNLocator(10, integer=True, steps=[1, 2, 3, 5, 10]))
        axis.set_label_text(voice(Phrase(f"horizon.{name}")), size=9, color=GREY)
    axes.xaxis.set_major_formatter(FuncFormatter(bearing))
    axes.yaxis.set_major_formatter(lambda h, _: f"{round(h)}°".replace("-", "−") if h <= 90 else "")
    axes.tick_params(labelsize=8, colors=GREY)
    axes.grid(color="white", alpha=0.09, linewidth=0.6)
    axes.spines[:].set_visible(False)


def _limits(axes: Axes, crescent: Crescent, sun: complex, voice: Voice) -> None:
    """The elongation is geocentric, so its circle is lowered by the Moon's parallax."""
    parallax, near = _PARALLAX_DEG, crescent.altitude_topocentric_deg
    if near is not None and crescent.altitude_geocentric_deg is not None and abs(near) < 30:
        parallax = (crescent.altitude_geocentric_deg - near) / float(cos(near))
    around, arc = np.linspace(-90, 90, 181), MABIMS_ELONGATION_DEG
    up = sin(sun.imag) * cos(arc) + cos(sun.imag) * sin(arc) * cos(around)
    x = sun.real + atan2(sin(around) * sin(arc) * cos(sun.imag), cos(arc) - sin(sun.imag) * up)
    y = asin(up) - parallax * cos(asin(up))
    y = y + horizon.refraction_deg(y)
    altitude, elongation = (
        voice(Phrase(f"horizon.{name}_limit")) for name in ("altitude", "elongation")
    )
    axes.axhline(MABIMS_ALTITUDE_DEG, color=_LIMIT, lw=0.9, dashes=(6, 4), label=altitude)
    axes.plot(x[y > 0], y[y > 0], color=_LIMIT, lw=1.5, dashes=(1, 1.6), label=elongation)
    axes.legend(loc="upper center", frameon=False, fontsize=8, labelcolor=_LIMIT, handlelength=3)


def _sun_and_moon(axes: Axes, sun: complex, moon: complex, dip: float, voice: Voice) -> None:
    low, top = axes.get_ylim()
    radius = max(_RADIUS_DEG, (top - low) / 90)
    # The Sun's upper limb is on the sea horizon, however large its disc is drawn.
    at_sun, at_moon = complex(sun.real, -dip - radius), _seen(moon)
    axes.add_patch(Circle((at_sun.real, at_sun.imag), radius, color=_SUN, alpha=0.9, zorder=3))
    # The observer sees the phase of the topocentric elongation.
    lit = float(1 - cos(horizon.separation_deg(sun.real, sun.imag, moon.real, moon.imag))) / 2
    towards = bright_limb_deg(sun, moon)
    _disc(axes, at_moon, radius, max(lit, 0.11), towards)
    side = 1 if moon.real >= sun.real else -1
    for name, at, way in (("sun", at_sun, -side), ("moon", at_moon, side)):
        axes.text(
            at.real + way * 1.8 * radius,
            at.imag - 0.4 * radius * (name == "sun"),
            voice(Phrase(f"horizon.{name}")),
            color=_LIT,
            size=9,
            ha="left" if way > 0 else "right",
            va="center",
        )
    inset = axes.inset_axes((0.02 if side > 0 else 0.78, 0.73, 0.2, 0.24))
    inset.set(xlim=(-1.1, 1.1), ylim=(-1.1, 1.1), aspect="equal")
    inset.set_axis_off()
    _disc(inset, 0, 1, max(lit, _THINNEST / 2), towards)
    caption = Phrase("horizon.enlarged" if lit < _THINNEST / 2 else "horizon.enlarged_true")
    words = textwrap.fill(voice(caption), 22)
    inset.text(0, -1.15, words, color="#d5d9e8", size=7, ha="center", va="top")


def _disc(axes: Axes, at: complex, radius: float, lit: float, towards_deg: float) -> None:
    axes.add_patch(
        Circle((at.real, at.imag), radius, fc=_DARK, ec="#8b95b8", lw=0.4, alpha=0.7, zorder=4)
    )
    x, y = radius * lit_outline(lit, towards_deg)
    axes.fill(at.real + x, at.imag + y, color=_LIT, linewidth=0, zorder=5)


def _table(axes: Axes, crescent: Crescent, voice: Voice) -> None:
    axes.set(xlim=(0, 1), ylim=(16, 0))
    axes.set_axis_off()
    for row, (name, value) in enumerate(report.rows(crescent)):
        verdict = isinstance(value, Phrase) and not value.values
        text = voice(value).replace("، ", "\n").replace(", ", "\n")
        label = textwrap.fill(voice(name), 30 if verdict else 36)
        axes.text(0, row + 0.5, label, size=8, color=GREY, va="center", linespacing=1)
        weight = "bold" if verdict else "normal"
        size = 8 if "\n" in text or verdict else 9
        axes.text(1, row + 0.5, text, size=size, color=INK, ha="right", va="center", weight=weight)
        axes.axhline(row + 1, color=RULE, linewidth=0.3)
