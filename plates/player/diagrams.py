"""Moving diagrams for the page: every point is worked out here, for each setting of the sliders.

The page only draws between those settings. An array has an axis for each slider, of length 1 if
that slider does not move it; a curve has one more, along its length.
"""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, points, unit
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.wording import Words
from tabaq.plates.drawing.ink import Placed, Sheet
from tabaq.plates.drawing.scene import small_scene
from tabaq.plates.drawing.styles import MANUSCRIPT
from tabaq.plates.formats.svg import page_svg
from tabaq.words.phrases import Voice

Json = dict[str, Any]


@dataclass(frozen=True)
class Slider:
    """Something to move, from `low` to `high`, worked out at `count` even settings."""

    label: Words
    low: float
    high: float
    count: int
    first: float
    unit: str = "number"  # or whole, degrees, hours, or none
    seconds: float = 0  # how long it takes to play; 0 if it does not
    captions: tuple[Words, ...] = ()  # one for each setting; it then moves by whole settings


@dataclass(frozen=True)
class Reaching:
    """The point at a distance from the origin, in the direction of another, at every setting."""

    towards: ArrayLike
    distance: float


class MovingDiagram:
    """Panels of shapes, under sliders. A shape's `pen` is a class of the page's style sheet."""

    def __init__(self, voice: Voice, *sliders: Slider) -> None:
        self.voice, self.sliders = voice, sliders
        self.panels: list[Json] = []
        self.readings: list[Json] = []
        self.tracks: list[Json] = []
        self._known: dict[tuple[tuple[int, ...], bytes], int] = {}

    @property
    def settings(self) -> tuple[Floats, ...]:
        """Each slider's values, along its own axis."""
        return np.ix_(*(np.linspace(each.low, each.high, each.count) for each in self.sliders))

    def panel(self, low: complex, high: complex, title: Words) -> None:
        """Begin a picture with these corners; `title` describes it to a screen reader."""
        box = [low.real, -high.imag, (high - low).real, (high - low).imag]
        self.panels.append({"box": box, "title": self.voice(title), "shapes": []})

    def dot(
        self,
        at: ArrayLike | Reaching,
        pen: str,
        label: Words = "",
        side: complex = 0,
        shown: ArrayLike = 1,
    ) -> None:
        """A point. Its label lies towards `side`, or else away from the origin."""
        self._add("dot", pen, [self._track(at)], shown, label, side)

    def text(
        self, at: ArrayLike, pen: str, label: Words, side: complex = 0, shown: ArrayLike = 1
    ) -> None:
        """Words on a point, or towards its `side`."""
        self._add("text", pen, [self._track(at)], shown, label, side)

    def line(self, pen: str, *corners: ArrayLike | Reaching, shown: ArrayLike = 1) -> None:
        """Straight lines through some points; the pen may fill them."""
        self._add("line", pen, [self._track(each) for each in corners], shown)

    def curve(self, run: ArrayLike, pen: str, shown: ArrayLike = 1) -> None:
        """A line through the points along the last axis."""
        self._add("line", pen, [self._track(run, along=True)], shown)

    def strokes(self, starts: ArrayLike, ends: ArrayLike, pen: str) -> None:
        """Separate straight lines, along the last axis."""
        pairs = np.stack(np.broadcast_arrays(points(starts), points(ends)), axis=-1)
        self._add("strokes", pen, [self._track(pairs.reshape(*pairs.shape[:-2], -1), True)])

    def circle(self, centre: ArrayLike, radius: ArrayLike, pen: str, shown: ArrayLike = 1) -> None:
        self._add("circle", pen, [self._track(centre), self._track(radius)], shown)

    def angle(self, radius: float, start_deg: ArrayLike, end_deg: ArrayLike, pen: str) -> None:
        """An arc about the origin."""
        start, end = np.asarray(start_deg)[..., None], np.asarray(end_deg)[..., None]
        self.curve(radius * unit(start + (end - start) * np.linspace(0, 1, 25)), pen)

    def trail(self, at: ArrayLike, pen: str) -> None:
        """Where a point has been, as the first slider came to its setting."""
        self._add("trail", pen, [self._track(at)])

    def picture(
        self, instrument: Instrument, turns: Mapping[str, float], reach: float, shown: ArrayLike = 1
    ) -> None:
        """Parts as printed, each turned by some degrees, as far as `reach` from the pin."""
        scene = small_scene(instrument, self.voice, instrument.base(next(iter(turns))))
        parts = [Placed(scene.parts[name], complex(unit(turn))) for name, turn in turns.items()]
        side = 2 * reach * scene.mm
        sheet = Sheet(side, side, tuple(each.placed(1, side * (0.5 + 0.5j)) for each in parts))
        corners = [self._track(reach * (-1 + 1j)), self._track(reach * (1 - 1j))]
        self._add("picture", "print", corners, shown)
        data = base64.b64encode(page_svg(sheet, MANUSCRIPT, white=False)).decode()
        self.panels[-1]["shapes"][-1]["address"] = f"data:image/svg+xml;base64,{data}"

    def reading(self, label: Words, value: ArrayLike, unit: str, pen: str = "") -> None:
        """A figure beside the panels. In the unit "bearing" it is a point's direction."""
        track = self._track(value)
        self.readings.append({"label": self.voice(label), "track": track, "unit": unit, "pen": pen})

    def json(self) -> Json:
        sliders = [
            vars(each)
            | {"label": self.voice(each.label), "captions": [*map(self.voice, each.captions)]}
            for each in self.sliders
        ]
        parts = {"panels": self.panels, "readings": self.readings, "tracks": self.tracks}
        return {"sliders": sliders, **parts}

    def _add(
        self,
        kind: str,
        pen: str,
        tracks: list[int],
        shown: ArrayLike = 1,
        label: Words = "",
        side: complex = 0,
    ) -> None:
        shape: Json = {"kind": kind, "pen": pen, "tracks": tracks, "shown": self._track(shown)}
        if label:
            shape |= {"label": self.voice(label), "side": [side.real, -side.imag]}
        self.panels[-1]["shapes"].append(shape)

    def _track(self, values: ArrayLike | Reaching, along: bool = False) -> int:
        if isinstance(values, Reaching):
            self.tracks.append({"towards": self._track(values.towards), "far": values.distance})
            return len(self.tracks) - 1
        z = np.asarray(values, complex) if along else np.asarray(values, complex)[..., None]
        z = np.ascontiguousarray(
            z.conj().reshape((1,) * (len(self.sliders) + 1 - z.ndim) + z.shape)
        )
        if (key := (z.shape, z.tobytes())) not in self._known:
            self._known[key] = len(self.tracks)
            hundredths = np.rint(100 * z.view(float)).astype(int).ravel().tolist()
            self.tracks.append({"shape": z.shape, "hundredths": hundredths})
        return self._known[key]
