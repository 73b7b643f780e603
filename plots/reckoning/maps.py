"""The new crescent over the world or Indonesia, each place at its own sunset."""

import json
import lzma
import textwrap
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from tabaq.hisab.months import report
from tabaq.hisab.months.criteria import Criterion, find_criterion, margin
from tabaq.hisab.months.grid import (
    REGIONS,
    clearance_deg,
    conjunction_jd,
    find_region,
    grid,
    map_evening,
)
from tabaq.hisab.months.starts import Decision, decide
from tabaq.hisab.months.tested_quantities import Sightings
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.sayings import say_clock, say_month
from tabaq.plots.direction import directed, plot_voice
from tabaq.plots.models.sheet import BLUE, GREY, INK, RULE, page, panel
from tabaq.sky.angles import Floats
from tabaq.words.errors import refusal
from tabaq.words.phrases import ENGLISH, Joined, Phrase, Voice

COASTLINES_VERSION = 1
_SEA, _LAND, _COAST, _NIGHT, _MOON_FIRST = "#fbfcfd", "#6b5a36", "#857b69", "#b4bacb", "#f6dfda"
_UNDECIDED = "#dde1ea"
_ZONES = ("#a5d6ae", "#d3e9b0", "#f7eeaa", "#fad9a0", "#e3d3ec")
_ALTITUDE, _LINE, _EDGE, _MIDNIGHT = "#8a4b0f", "#b3261e", "#23703c", "#6a3d9a"
_WIDTH_IN, _MAP_IN = 11.69, 10.7  # A4's long side
_BEYOND = 1e6


@cache
def coastlines(layer: str) -> list[Floats]:
    """Rings of longitude and latitude: "world", "indonesia" with its neighbours, or "country"."""
    packed = (Path(__file__).parents[1] / "data" / "coastlines.json.xz").read_bytes()
    data = json.loads(lzma.decompress(packed))
    if data["version"] != COASTLINES_VERSION:
        raise refusal("coastlines_version")
    return [np.reshape(ring, (-1, 2)).cumsum(0) / data["steps_a_degree"] for ring in data[layer]]


def verdict(criterion: Criterion, decision: Decision) -> Phrase:
    """Whether the criterion is met that evening, in Indonesia or the world, and by what figures."""
    figures = [
        Phrase(
            "hilal.figure",
            name=Phrase(f"criterion_figure.{name}"),
            value=report.say_figure(name, value),
        )
        for name, value in decision.figures.items()
    ]
    return Phrase(
        "map.verdict_local"
        if criterion.where == "local" and not criterion.site
        else "map.verdict_world",
        rule=report.say_scope(criterion),
        date=say_day(decision.evening_jdn),
        verdict=report.say_verdict(decision),
        point=report.point_text(decision),
        figures=Joined(figures, "; "),
    )


def map_figure(
    year: int,
    month: int,
    criterion: str = "mabims",
    region: str = "world",
    day: int = 1,
    voice: Voice = ENGLISH,
) -> Figure:
    """The map for a Hijri month; day 1 is that of the conjunction."""
    voice = plot_voice(voice)
    rule, region = find_criterion(criterion), find_region(region)
    jdn = map_evening(year, month, region, day)
    sky, decision = grid(jdn, region), decide(rule, jdn)

    notes = [text for name, text in report.conventions(rule).items() if name != "setting"]
    foot = textwrap.fill(voice(Joined([*notes, Phrase("map.credit")])), 182)
    foot_in = 0.25 + 0.145 * len(foot.splitlines())
    west, east, south, north, _ = REGIONS[region]
    map_in, below_in = (
        _MAP_IN * (north - south) / (east - west),
        foot_in + (1.4 if rule.zones else 1.2),
    )
    new_day, minutes = divmod(round((conjunction_jd(year, month) + 0.5) * 1440), 1440)
    title = Phrase("hilal.title", month=say_month("hijri", month), year=year)
    subtitle = Phrase(
        "map.subtitle", date=say_day(jdn), time=say_clock(60 * minutes), day=say_day(new_day)
    )
    heading = f"{voice(title)}  ·  {voice(report.say_name(rule))}"
    figure = page(heading, voice(subtitle), _WIDTH_IN, below_in + map_in + 0.85)
    axes = panel(figure, 0.65, below_in, _MAP_IN, map_in)
    _base(axes, region, voice)
    keys = _zones(axes, rule, sky) + _lines(axes, rule, sky, jdn)
    lat, lon = decision.latitude_deg, decision.longitude_deg
    if lat is not None and lon is not None and west <= lon <= east and south <= lat <= north:
        star = axes.plot(lon, lat, "*", ms=12, mfc="#ffd54a", mec=INK, mew=0.7, clip_on=False)[0]
        star.set_zorder(9)
        keys.append((star, Phrase("month_starts.point")))

    height = figure.get_figheight()
    figure.legend(
        [key for key, _ in keys],
        [voice(label) for _, label in keys],
        loc="upper left",
        bbox_to_anchor=(0.55 / _WIDTH_IN, (below_in - 0.25) / height),
        ncols=4,
        frameon=False,
        fontsize=8,
        labelcolor=INK,
    )
    left, said = 0.65 / _WIDTH_IN, textwrap.fill(voice(verdict(rule, decision)), 165)
    figure.text(left, foot_in / height, said, size=9, color=INK, va="bottom")
    figure.text(left, 0.15 / height, foot, size=7.5, color=GREY, va="bottom", linespacing=1.35)
    return directed(figure, voice)


def _base(axes: Axes, region: str, voice: Voice) -> None:
    """Land, graticule and frame. The land is a tint, so that the zones show through it."""
    west, east, south, north, _ = REGIONS[region]
    across, up = (30, 20) if region == "world" else (5, 5)
    for axis, low, high, step, ends in (
        (axes.xaxis, west, east, across, ("west", "east")),
        (axes.yaxis, south, north, up, ("south", "north")),
    ):
        ticks = [tick for tick in range(int(low), int(high) + 1) if tick % step == 0]
        named = (voice(Phrase(f"map.{ends[tick > 0]}", angle=abs(tick))) for tick in ticks)
        axis.set_ticks(
            ticks, [n if t % 180 else f"{abs(t)}°" for t, n in zip(ticks, named, strict=True)]
        )
    axes.set(xlim=(west, east), ylim=(south, north), facecolor=_SEA)
    axes.tick_params(labelsize=7.5, colors=GREY, length=2)
    axes.grid(color=GREY, linewidth=0.3, alpha=0.25)
    axes.spines[:].set_color(RULE)
    tints = {"world": 0.17} if region == "world" else {"indonesia": 0.08, "country": 0.16}
    for layer, tint in tints.items():
        land = PolyCollection(
            coastlines(layer), facecolors=[(_LAND, tint)], edgecolors=_COAST, linewidths=0.3
        )
        land.set_zorder(2)
        axes.add_collection(land, autolim=False)


def _fill(axes: Axes, sky: Sightings, values: Floats, colour: str) -> None:
    if (values > 0).any():
        axes.contourf(*_points(sky), values, [0, _BEYOND], colors=[colour], zorder=1)


def _points(sky: Sightings) -> tuple[Floats, Floats]:
    return sky["longitude_deg"], sky["latitude_deg"]


def _zones(axes: Axes, rule: Criterion, sky: Sightings) -> list[tuple[Artist, Phrase]]:
    keys: list[tuple[Artist, Phrase]] = []
    dark = np.isnan(sky["sunset_jd"])
    for gap, colour, name in (
        (np.isnan(margin(rule, sky)) & ~dark, _UNDECIDED, "undecided"),
        (dark, _NIGHT, "no_sunset"),
    ):
        if gap.any():  # nearly a cell wider, to meet the contours, which stop at the last figure
            _fill(axes, sky, np.where(gap, 0.99, -0.01), colour)
            keys.append((Patch(color=colour), Phrase(f"map.{name}")))
    _fill(axes, sky, -clearance_deg(sky), _MOON_FIRST)
    keys.append((Patch(color=_MOON_FIRST), Phrase("map.moon_first")))
    zones: list[tuple[float | None, Phrase]] = [
        (limit, Phrase(f"map.{rule.name}_{letter.lower()}")) for letter, limit in rule.zones.items()
    ]
    for (limit, label), colour in reversed(
        [*zip(zones or [(None, Phrase("map.met"))], _ZONES, strict=False)]
    ):
        _fill(axes, sky, margin(rule, sky, limit), colour)
        keys.append((Patch(color=colour), label))
    return keys[::-1]


def _lines(axes: Axes, rule: Criterion, sky: Sightings, jdn: int) -> list[tuple[Artist, Phrase]]:
    keys: list[tuple[Artist, Phrase]] = []

    def draw(values: Floats, ink: str, width: float, style: str, label: Phrase | None) -> None:
        if (values > 0).any() and (values < 0).any():
            axes.contour(
                *_points(sky), values, [0], colors=ink, linewidths=width, linestyles=style, zorder=5
            )
            if label:
                keys.append((_key(ink, width, style), label))

    for usual, ink, style, share in (
        ("altitude_apparent_deg", _ALTITUDE, "-", 0.58),
        ("elongation_geocentric_deg", BLUE, "--", 0.2),
    ):
        kind = usual.partition("_")[0]
        name = next((name for name in rule.figures if name.startswith(kind)), usual)
        _contours(axes, sky, sky[name], ink, style, share)
        label = Phrase(f"hilal.{name.removesuffix('_deg')}")
        keys.append((_key(ink, 0.8, style), label))
    draw(margin(rule, sky), _EDGE, 1.2, "-", None)
    draw(clearance_deg(sky), _LINE, 1.8, "-", Phrase("map.date_line"))
    draw(sky["age_hours"], INK, 1.2, ":", Phrase("map.conjunction"))
    if rule.where == "world_by_midnight":
        draw(sky["sunset_jd"] - (jdn + 0.5), _MIDNIGHT, 1.5, "-.", Phrase("map.midnight"))
    return keys


def _key(ink: str, width: float, style: str) -> Line2D:
    key = Line2D([], [], color=ink, linewidth=width)
    key.update({"linestyle": style})
    return key


def _contours(
    axes: Axes, sky: Sightings, values: Floats, ink: str, style: str, share: float
) -> None:
    """Round levels, each labelled where it passes nearest to a share of the map's height."""
    low, high = np.nanpercentile(values, [0.5, 99.5])
    levels = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, high)
    lines = axes.contour(
        *_points(sky), values, levels, colors=ink, linewidths=0.6, linestyles=style, zorder=4
    )
    (west, east), (south, north) = axes.get_xlim(), axes.get_ylim()
    size = np.array([east - west, north - south])
    placed = [np.array(text.get_position()) for text in axes.texts]
    for level, path in zip(levels, lines.get_paths(), strict=True):
        points = np.asarray(path.vertices)
        shares = (points - (west, south)) / size
        free = (np.abs(shares - 0.5) < 0.475).all(axis=1)
        for other in placed:
            free &= (np.abs(points - other) > size * (0.03, 0.04)).any(axis=1)
        if free.any():
            placed.append(points[free][np.abs(shares[free, 1] - share).argmin()])
            axes.annotate(
                f"{level + 0:g}°".replace("-", "−"),
                tuple(placed[-1]),
                size=7.5,
                color=ink,
                ha="center",
                va="center",
                zorder=7,
                bbox={"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none", "alpha": 0.85},
            )
