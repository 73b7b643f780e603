"""The tilts of Ptolemy's circles (Almagest XIII), which every zij borrows."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tilts:
    """Greatest tilts in degrees, north positive, and where the northern limit lies.

    An outer planet's deferent keeps its tilt, and its epicycle rocks in step with its latitude.
    An inner planet's deferent rocks too, and its epicycle rocks about both diameters.
    """

    deferent: float
    epicycle: float  # of its line of apsides, apogee up
    slant: float = 0.0  # of the diameter across that, evening side up
    limit_deg: float = 0.0  # added to the true centrum


TILTS = {
    "saturn": Tilts(2.5, -4.5, limit_deg=50),
    "jupiter": Tilts(1.5, -2.5, limit_deg=-20),
    "mars": Tilts(1.0, -2.25),
    "venus": Tilts(1 / 6, 2.5, 3.5),
    "mercury": Tilts(-0.75, -6.25, -7.0),
}
