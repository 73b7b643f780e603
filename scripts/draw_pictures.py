"""Rewrite the diagrams in docs/pictures from Tabaq's own code. Needs the test extras."""

import sys
from collections.abc import Callable, Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
import resvg_py
from matplotlib.figure import Figure
from PIL import Image

from tabaq import plots
from tabaq.geometry.shapes import trace
from tabaq.hisab import eclipses_in, reckon
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates import write_files
from tabaq.plates.documents.lettered import lettered_sheet
from tabaq.plates.drawing.ink import Placed, Sheet
from tabaq.plates.drawing.scene import Scene
from tabaq.plates.formats.svg import page_svg
from tabaq.plates.sheets.packing import hull
from tabaq.plots.rendering import render
from tabaq.problems import build, verify

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"
HORARY = str(PICTURES.parents[1] / "examples" / "horary_quadrant.py")
WIDTH_PX, COLOURS, SIZE_MM = 1000, 64, 190
LABEL = "#12489e"


def small_png(figure: Figure) -> bytes:
    """A figure with few colours, which takes a third of the bytes."""
    image = Image.open(BytesIO(render(figure, dpi=round(WIDTH_PX / figure.get_figwidth()))))
    buffer = BytesIO()
    image.convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=2).save(
        buffer, "png", optimize=True
    )
    return buffer.getvalue()


def ink(instrument: Instrument, part: str) -> tuple[Image.Image, tuple[float, float, float, float]]:
    """One part as it is printed, with its left, right, bottom and top in millimetres."""
    drawing = Scene(instrument, SIZE_MM, base=instrument.base(part)).parts[part]
    edge = hull(drawing)
    low = complex(edge.real.min(), edge.imag.min()) - (2 + 2j)
    size = complex(edge.real.max(), edge.imag.max()) + (2 + 2j) - low
    svg = page_svg(Sheet(size.real, size.imag, (Placed(drawing, 1, -low),), part))
    png = resvg_py.svg_to_bytes(svg_string=svg.decode(), dpi=160, background="white")
    return Image.open(BytesIO(bytes(png))), (
        low.real,
        (low + size).real,
        low.imag,
        (low + size).imag,
    )


def parts(name: str, titles: Mapping[str, str], columns: int, height_in: float) -> Figure:
    """Some of an instrument's parts side by side, each as large as its box allows."""
    instrument, figure = build(name), Figure(figsize=(10, height_in), layout="constrained")
    images = [ink(instrument, part)[0] for part in titles]
    heights = [image.height / image.width for image in images[::columns]]
    boxes = figure.subplots(len(heights), columns, squeeze=False, height_ratios=heights).ravel()
    for axes, image, title in zip(boxes, images, titles.values(), strict=True):
        axes.imshow(image)
        axes.set_axis_off()
        axes.set_title(title, color=LABEL)
    return figure


def labelled(name: str, part: str, labels: Mapping[str, tuple[str, float]]) -> Figure:
    """A part with its marks named. Each label has a mark, and the share of the way along it."""
    instrument, figure = build(name), Figure(figsize=(10, 6.6))
    image, extent = ink(instrument, part)
    axes = figure.add_axes((0.18, 0.01, 0.64, 0.98))
    axes.imshow(image, extent=extent)
    axes.set_axis_off()
    marks = {mark.name: mark.shape for mark in instrument.part(part).marks}
    points = {
        text: along(marks[mark], share) * SIZE_MM / instrument.span
        for text, (mark, share) in labels.items()
    }
    from_left = sorted(points, key=lambda text: points[text].real)
    for x, side in ((-0.02, from_left[: len(points) // 2]), (1.02, from_left[len(points) // 2 :])):
        side.sort(key=lambda text: points[text].imag)
        for text, y in zip(side, np.linspace(0.1, 0.92, len(side)), strict=True):
            line = {"arrowstyle": "->", "color": LABEL, "relpos": (x < 0, 0.5), "shrinkB": 0}
            axes.annotate(
                text,
                (points[text].real, points[text].imag),
                (x, y),
                textcoords="axes fraction",
                ha="right" if x < 0 else "left",
                va="center",
                color=LABEL,
                arrowprops=line,
            )
    return figure


def construction(name: str) -> Figure:
    """A construction's lettered figure."""
    svg = page_svg(lettered_sheet(verify(name).board.drawn, name)).decode()
    picture = Image.open(BytesIO(bytes(resvg_py.svg_to_bytes(svg_string=svg, width=900, dpi=96))))
    figure = Figure(figsize=(5, 5 * picture.height / picture.width))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.imshow(picture)
    axes.set_axis_off()
    return figure


def along(shape: Any, share: float) -> complex:
    """A point itself, or the point that is a share of the way along a line."""
    if isinstance(shape, complex | float | int):
        return complex(shape)
    points = trace(shape, 0.01)[0]
    return complex(np.interp(share, np.linspace(0, 1, len(points)), points))


FIGURES: dict[str, Callable[[], Figure]] = {
    "model-mars": lambda: plots.plot_model("mars", "2026-11-01", "modern"),
    "model-moon": lambda: plots.plot_model("moon", "2026-03-24", "modern"),
    "model-mercury": lambda: plots.plot_model("mercury", "2026-04-05", "modern"),
    "arms-mars": lambda: plots.plot_arms(
        ["ptolemy", "tusi", "ibn-al-shatir", "copernicus"], "mars", "1400-03-01", "kashi"
    ),
    "arms-differences": lambda: plots.plot_differences(
        ["tusi", "urdi", "ibn-al-shatir", "copernicus"],
        "mars",
        "1400-01-01",
        "1417-01-01",
        "ptolemy",
    ),
    "hypotheses": lambda: plots.plot_hypotheses("mars"),
    "retrograde": lambda: plots.plot_path("mars", "2024-01-01", "2028-01-01", "modern"),
    "horizon": lambda: plots.plot_horizon(reckon("precise", "Semarang", "Syawal 1445")),
    "visibility": lambda: plots.plot_visibility("Syawal 1447"),
    "lunar-eclipse": lambda: plots.plot_eclipse(eclipses_in(2026, body="moon")[0]),
    "solar-eclipse": lambda: plots.plot_eclipse(eclipses_in(2016, "Palembang", body="sun")[0]),
    "equatorium-plate": lambda: labelled(
        "equatorium",
        "plate",
        {
            "Tongue": ("tongue", 0),
            "Deferent of Mars": ("mars.deferent", 0.4),
            "Equant of Mars": ("mars.equant", 0),
            "Deferent of the Moon": ("moon.deferent", 0.85),
            "Latitude semicircle": ("moon.semicircle", 0.3),
            "A sector's spur": ("saturn.last_spur", 0.5),
        },
    ),
    "equatorium-parts": lambda: parts(
        "equatorium",
        {"ring": "Ring", "plate": "Plate", "alidade": "Alidade", "ruler": "Ruler"},
        2,
        6.4,
    ),
    "equatorium-back": lambda: parts("equatorium", {"back": "The back"}, 1, 6),
    "eclipse-card": lambda: parts("equatorium", {"eclipse_card": "The eclipse card"}, 1, 5),
    "rubu-parts": lambda: labelled(
        "rubu",
        "quadrant",
        {
            "Markaz (centre)": ("markaz", 0),
            "Sittini": ("sittini_edge", 0.5),
            "Jaib tamam": ("jaib_tamam_edge", 0.5),
            "Qaus (arc)": ("rim", 0.75),
            "Dairat al-mail\n(obliquity arc)": ("obliquity_arc", 0.15),
            "Tajyib for sines": ("sine_semicircle", 0.3),
            "Tajyib for cosines": ("cosine_semicircle", 0.3),
            "Curve of the first asr": ("asr_1", 0.3),
            "Hadafah (a sight)": ("fold_0", 0.5),
            "Shadow line of 12": ("shadow_12", 0.75),
        },
    ),
    "volvelle-parts": lambda: parts(
        "volvelle",
        {part: part.title() for part in ("base", "carrier", "hub", "deferent", "cap", "epicycle")},
        3,
        6.8,
    ),
    "analemma": lambda: construction("qibla-analemma"),
    "horary-quadrant": lambda: parts(HORARY, {"quadrant": "The horary quadrant"}, 1, 6),
    "saphea": lambda: parts(
        "modern-equatorium", {"saphea": "Saphea", "disc": "Its clear disc"}, 2, 5.2
    ),
    "modern-parts": lambda: parts(
        "modern-equatorium",
        {
            "face_a": "Face A",
            "face_b": "Face B",
            "face_c": "Face C",
            "crescent": "Crescent plate",
            "overlay": "Its clear overlay",
            "side_scales": "Side scales",
        },
        3,
        6.8,
    ),
}

if __name__ == "__main__":
    files = {f"{name}.png": small_png(FIGURES[name]()) for name in sys.argv[1:] or FIGURES}
    write_files(files, PICTURES)
    print(f"Wrote {len(files)} pictures, {sum(map(len, files.values())) // 1000} kB in all.")
