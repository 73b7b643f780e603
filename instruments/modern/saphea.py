"""The saphea: the sphere projected stereographically from its own equator, under a clear disc."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.nets import Stereographic
from tabaq.geometry.plane import Floats, Mask, polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Segment, arc_through, polyline
from tabaq.instruments.bench.making.ornament import limb
from tabaq.instruments.bench.making.zodiac import around, degree_ticks
from tabaq.instruments.bench.nets import Net
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.zijes.series import OBLIQUITY_DEG, SUNSET_DEG
from tabaq.words.phrases import Joined, Phrase

RADIUS, OUTER = 60.0, 68.0
DISC, RIM = "disc", "saphea_rim"


def _diameter(end: complex, first: float = -90) -> Scale:
    degrees = np.linspace(first, 90, 28_801)
    places = np.tan(np.radians(degrees) / 2)
    return Scale(Segment(end * places[0], end), degrees, (places - places[0]) / (1 - places[0]))


def saphea_parts(improved: bool) -> Iterator[Part]:
    """The net with its rim, and the disc with its horizon."""
    across, up = _diameter(RADIUS), _diameter(1j * RADIUS)
    net, ticks = Stereographic(across, up), ((10, 1.0), (5, 0.8), (1, 0.5), (1 / 2, 0.3))
    rim = Graduation(degree_ticks(-2.0), (Numerals((30, 10), -3.3, 1.25, turn_deg=180),))
    edge = Scale.even(Arc(0, RADIUS, 90), 0, 360)
    marks = [
        Mark("saphea_pin", Point(0)),
        Mark("meridian_90", Arc(0, RADIUS, -90, 180), stands_for=("saphea_across", 90)),
        Mark("meridian_-90", Arc(0, RADIUS, 270, -180), stands_for=("saphea_across", -90)),
        Mark(RIM, edge, graduation=rim, ornaments=limb(edge, -1.5, -2.1)),
    ]
    for name, scale, side, slant in (("across", across, -1, 0), ("up", up, 1, -90)):
        # The meridians all end at the poles, so they have no margin to be numbered in.
        offset = side * (2.0 if side < 0 else 2.5)
        numerals = Numerals((20,), offset, 1.15, _inner, slant, breaks_net=True)
        graduation = Graduation(tuple((s, side * r) for s, r in ticks), (numerals,), "signed")
        marks.append(Mark(f"saphea_{name}", scale, graduation=graduation))
        zero = ("saphea_up" if name == "across" else "saphea_across", 0)
        marks.append(Mark(f"saphea_{name}_line", scale.path, stands_for=zero))
    degrees = np.array([d for d in range(-88, 89, 2) if d])[:, None]
    reach = np.select([degrees % 10 == 0, degrees % 4 == 0], [88, 80], 70)  # meridians crowd
    meridians = net.point(degrees, reach * [-1, 0, 1]).tolist()
    parallels = net.point([-90, 0, 90], degrees).tolist()
    for degree, down, along in zip(degrees.ravel().tolist(), meridians, parallels, strict=True):
        pen, weight = ("moon", "fine") if degree % 10 == 0 else ("net", "hair")
        for kind, axis, through in (("meridian", "across", down), ("parallel", "up", along)):
            name, value = f"{kind}_{degree}", (f"saphea_{axis}", degree)
            line = arc_through(*through)
            marks.append(Mark(name, line, pen, weight, yields=True, stands_for=value))
    title = Joined([Phrase("plate.saphea"), Phrase("plate.in_degrees")])
    captions = [
        Caption(title, (around(0, 66.2, 90),), 1.3, explains=("saphea_across", "saphea_up"))
    ]
    for sense in (1, -1):
        angle = 90 + sense * OBLIQUITY_DEG
        pointer = polyline(
            polar(64.4, angle), polar(66, angle - 0.6), polar(66, angle + 0.6), closed=True
        )
        marks.append(Mark(f"obliquity_{sense}", pointer, "back", filled=True))
        berths = (around(0, 66.2, angle + sense * 7),)
        captions.append(Caption(Phrase("plate.obliquity"), berths, 1.2, "back", optional=True))
    yield Part("saphea", Arc(0, OUTER), tuple(marks), tuple(captions), holes=(0,))
    yield _disc(net, improved)


def _inner(value: float) -> float | None:
    return value if 0 < abs(value) < 90 else None


def _disc(net: Stereographic, improved: bool) -> Part:
    marks = [
        Mark("disc_arrow", Point(1j * RADIUS), "back", stem=(57j,)),
        Mark("disc_blade", polyline(60j, 0.8 + 56j, -0.8 + 56j, closed=True), "back", filled=True),
        Mark("horizon", Segment(-RADIUS, RADIUS), "back"),
    ]
    captions = [Caption(Phrase("plate.horizon"), (Berth(30 + 1.6j),), 1.4, "back", names="horizon")]
    if improved:
        ticks = ((10, -1.2), (5, -0.9), (1, -0.55))
        graduation = Graduation(ticks, (Numerals((10,), -2.6, 1.15, _inner, -90),))
        marks.append(Mark("disc_scale", _diameter(1j * RADIUS, 0), "back", graduation=graduation))
        # A quarter turn from the horizon, which it would else follow at half a millimetre.
        sunset = arc_through(*(-1j * net.point([-90, 0, 90], SUNSET_DEG)).tolist())
        marks.append(Mark("sunset_line", sunset, "sun", "fine"))
        captions.append(
            Caption(
                Phrase("plate.sunset"), (Berth(-2.3 - 30j, 90),), 1.4, "sun", names="sunset_line"
            )
        )
    pins = ("saphea_pin", "disc_arrow")
    return Part(
        DISC,
        Arc(0, RADIUS),
        tuple(marks),
        tuple(captions),
        *pins,
        (0,),
        tint="film",
        gives_way="lift",
    )


class Saphea:
    """Transformations on the saphea. It shows one hemisphere, so the other is folded onto it."""

    def __init__(self, bench: Bench) -> None:
        self.bench, self.net = bench, Net(bench, "saphea_across", "saphea_up")
        self._laid: tuple[str, Floats] | None = None  # a line of the disc, and for what latitude

    def to_equatorial(
        self, longitude: Floats, latitude: ArrayLike, of: Phrase
    ) -> tuple[Floats, Floats]:
        """Right ascension and declination."""
        return self._tilt(longitude, latitude, 1, of)

    def to_ecliptic(
        self, ascension: Floats, declination: ArrayLike, of: Phrase
    ) -> tuple[Floats, Floats]:
        """Ecliptic longitude and latitude."""
        return self._tilt(ascension, declination, -1, of)

    def to_horizontal(
        self, latitude: Floats, hour_angle: Floats, declination: Floats, of: Phrase
    ) -> tuple[Floats, Floats]:
        """Altitude, and azimuth from north through east."""
        west = wrap180(hour_angle) >= 0
        why = Phrase("term.from_hour_angle", of=of, angle=Reading(np.abs(wrap180(hour_angle))))
        turn = 90 - latitude, Phrase("term.colatitude")
        across, altitude = self._turned(90 - np.abs(wrap180(hour_angle)), declination, why, turn)
        azimuth = wrap360(np.where(west, 270 - across, 90 + across))
        self.bench.note(
            "horizontal", of=of, altitude=Reading(altitude, "signed"), azimuth=Reading(azimuth)
        )
        return altitude, azimuth

    def from_horizontal(
        self, latitude: Floats, altitude: Floats, azimuth: Floats, of: Phrase
    ) -> tuple[Floats, Floats]:
        """Hour angle (west positive) and declination."""
        west, why = wrap180(azimuth) < 0, Phrase("term.from_azimuth", of=of)
        turn = latitude - 90, Phrase("term.back_by_colatitude")
        across, declination = self._turned(np.abs(wrap180(azimuth)) - 90, altitude, why, turn)
        angle = np.where(west, 90 - across, across - 90)
        self.bench.note("hour_angle", of=of, angle=Reading(angle, "signed"))
        return angle, declination

    def set_horizon(self, latitude: Floats) -> None:
        """Lay the disc's horizon over the equatorial net."""
        self._lay("horizon", latitude)

    def _lay(self, line: str, latitude: Floats) -> None:
        self._laid = line, latitude
        self.bench.rub_out()
        if line == "horizon":
            self.bench.turn(DISC, wrap360(latitude - 90), RIM, Phrase("term.back_by_colatitude"))
        else:
            self.bench.turn(DISC, wrap360(latitude), RIM, Phrase("term.for_sunset_line"))

    def half_arc(
        self, declination: Floats, of: Phrase, line: str = "horizon"
    ) -> tuple[Floats, Mask]:
        """The hour angle of setting, and of rising before noon, once the horizon is set."""
        if self._laid and self._laid[0] != line:
            self._lay(line, self._laid[1])
        across, sets = self.net.read_on_parallel(line, declination, of)
        with self.bench.only(sets):
            self.bench.note("hour_angle", of=of, angle=Reading(90 - across))
        return 90 - across, sets

    def separation(self, longitude: Floats, latitude: Floats, why: Phrase) -> Floats:
        """The angle from the point with no longitude and no latitude."""
        self.bench.rub_out()
        across, far = _folded(longitude)
        spot = self.net.mark(across, latitude, "P", why)
        self.bench.turn_onto(DISC, spot, "turn_scale_onto")
        angle = self.bench.read_abreast(spot, "disc_scale", Phrase("term.elongation"))
        return np.where(far, 180 - angle, angle)

    def _tilt(
        self, longitude: Floats, latitude: ArrayLike, sense: int, of: Phrase
    ) -> tuple[Floats, Floats]:
        across, far = _folded(longitude)
        with self.bench.only(far):
            self.bench.note("far_side", angle=Reading(longitude), result=Reading(across, "signed"))
        frame = "ecliptic" if sense > 0 else "equatorial"
        tilt = sense * self.bench.constant("obliquity")
        turn = np.full_like(across, tilt), Phrase(f"term.tilt_{frame}")
        across, up = self._turned(across, latitude, Phrase(f"term.{frame}_place", of=of), turn)
        result = wrap360(np.where(far, 180 - across, across))
        self.bench.note(f"from_{frame}", of=of, a=Reading(result), b=Reading(up, "signed"))
        return result, up

    def _turned(
        self, across: Floats, up: ArrayLike, why: Phrase, turn: tuple[Floats, Phrase]
    ) -> tuple[Floats, Floats]:
        """Mark a point on the disc, turn the disc, and read where the point has gone."""
        self.bench.rub_out()
        self.bench.turn(DISC, np.zeros_like(across), RIM, Phrase("term.upright"))
        self.net.mark(across, up, "P", why, on=DISC)
        self.bench.turn(DISC, wrap360(turn[0]), RIM, turn[1])
        return self.net.read("P", Phrase("term.new_place"))


def _folded(longitude: Floats) -> tuple[Floats, Mask]:
    far = np.abs(wrap180(longitude)) > 90
    return wrap180(np.where(far, 180 - longitude, longitude)), far
