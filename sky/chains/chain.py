"""A chain of turning arms from the Earth to a body, and where its joints lie."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap360
from tabaq.sky.theory.model_points import Points, toward
from tabaq.sky.zijes.zij import INNER, Motion, Zij
from tabaq.words.errors import refusal


@dataclass(frozen=True)
class Turn:
    """An angle made of a constant and whole multiples of the mean angles."""

    constant_deg: float = 0
    centrum: int = 0
    anomaly: int = 0
    elongation: int = 0


@dataclass(frozen=True)
class Offset:
    """A point, by its distance and direction from the Earth."""

    length_parts: float
    turn: Turn


@dataclass(frozen=True)
class Arm:
    """One arm. Its angle counts from the apogee or, for the Moon, from the mean Moon.

    With `even_about`, the angle is that of its tip as seen from that point, as with an equant.
    With `counted_from`, the angle counts from the line from that point through the arm's pivot.
    """

    name: str
    length_parts: float
    turn: Turn
    even_about: Offset | None = None
    counted_from: Offset | None = None


@dataclass(frozen=True)
class Chain:
    """One body's arms, from the Earth outward."""

    arms: tuple[Arm, ...]
    at_rest: int = 0  # the joint that a drawing holds still; 0 is the Earth
    source: str = ""
    unverified: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class ChainModel:
    """An astronomer's chains, with his mean motions and a zij for those that he lacks."""

    name: str
    title: str
    source: str
    chains: Mapping[str, Chain]
    motions: Mapping[str, Motion]  # keyed like "moon.anomaly"
    epoch_jd_ut: float
    zij: Zij
    radius: float = 60  # what the file writes for 60 parts

    def __repr__(self) -> str:
        return f"<ChainModel {self.name}: {self.title}>"

    def chain(self, body: str) -> Chain:
        """A body's chain, or an error that says which bodies there are."""
        if body not in self.chains:
            raise refusal("chain_lacks", model=self.name, body=body, bodies=", ".join(self.chains))
        return self.chains[body]

    def driven_by(self, zij: Zij) -> "ChainModel":
        """The same arms, turned by a zij's mean motions alone."""
        return replace(self, motions={}, zij=zij, epoch_jd_ut=float(zij.jd_ut(0)))

    def borrows(self, body: str) -> bool:
        """Whether any of a body's mean motions comes from the zij."""
        needed = ("sun.longitude", *(f"{body}.{key}" for key in motion_keys(body)))
        return any(key not in self.motions for key in needed)


@dataclass(frozen=True)
class Pose:
    """Where a chain lies. Points are complex, in parts of 60, with the Earth at 0 and Aries at +x.

    The first axis of `joints` runs from the Earth to the body; the others are those of the dates.
    """

    joints: Points
    guides: Mapping[int, Points]  # the equant or opposite point of each arm that has one
    zero_deg: Floats  # the longitude from which the arms' angles count

    @property
    def longitude_deg(self) -> Floats:
        return wrap360(np.angle(self.joints[-1], deg=True))

    @property
    def distance_parts(self) -> Floats:
        return np.asarray(abs(self.joints[-1]))


def motion_keys(body: str) -> tuple[str, str]:
    """The two mean motions that a body has besides the Sun's."""
    if body == "moon":
        return "longitude", "anomaly"
    return "anomaly" if body in INNER else "longitude", "apogee"


def pose(model: ChainModel, body: str, jd_ut: ArrayLike) -> Pose:
    """A body's chain at Julian Dates."""
    chain, mean = model.chain(body), model.zij.mean(body, model.zij.days(jd_ut))

    def angle(key: str, borrowed: Floats) -> Floats:
        own = model.motions.get(key)
        return borrowed if own is None else own.at(np.subtract(jd_ut, model.epoch_jd_ut))

    sun = angle("sun.longitude", mean.sun)
    longitude = sun if body in INNER else angle(f"{body}.longitude", mean.longitude)
    if mean.anomaly is not None:
        anomaly = angle("moon.anomaly", mean.anomaly)
        return lay_out(chain, longitude, 0, anomaly, longitude - sun)
    anomaly = sun - longitude
    if body in INNER and mean.compound is not None:
        anomaly = angle(f"{body}.anomaly", mean.compound - mean.sun)
    apogee = angle(f"{body}.apogee", mean.apogee)
    return lay_out(chain, apogee, longitude - apogee, anomaly, longitude - sun)


def lay_out(
    chain: Chain, zero: ArrayLike, centrum: ArrayLike, anomaly: ArrayLike, elongation: ArrayLike
) -> Pose:
    """A chain at given mean angles, in degrees."""
    origin, k, a, e = np.broadcast_arrays(zero, centrum, anomaly, elongation)
    axis = toward(origin)

    def turned(turn: Turn) -> Points:
        return toward(turn.constant_deg + turn.centrum * k + turn.anomaly * a + turn.elongation * e)

    joints, guides = [np.zeros(origin.shape, complex)], {}
    for index, arm in enumerate(chain.arms):
        pivot, way = joints[-1], axis * turned(arm.turn)
        if point := arm.even_about or arm.counted_from:
            guides[index] = point.length_parts * axis * turned(point.turn)
        if arm.counted_from:
            way = toward(np.angle(pivot - guides[index], deg=True)) * turned(arm.turn)
        if arm.even_about:
            # Where the ray from the equant cuts the arm's circle.
            seen = (pivot - guides[index]) / way
            reach = seen.real + np.sqrt(arm.length_parts**2 - seen.imag**2)
            joints.append(guides[index] + reach * way)
        else:
            joints.append(pivot + arm.length_parts * way)
    return Pose(np.stack(joints), guides, wrap360(origin))
