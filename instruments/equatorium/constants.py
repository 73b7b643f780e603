"""The numbers that latitudes, stations and eclipses take from the booklet."""

from collections.abc import Iterator

from tabaq.instruments.bench.making.constants import Constant
from tabaq.sky.zijes.eclipse_sizes import SUN_RADIUS_ARCMIN
from tabaq.sky.zijes.retrogradations import mean_anomaly
from tabaq.sky.zijes.tilts import TILTS
from tabaq.sky.zijes.zij import OUTER, PLANETS, Zij
from tabaq.words.phrases import Phrase

# Minutes of latitude beyond which no discs can touch, so that nothing need be drawn.
_LIMITS = {"lunar_limit": 68, "solar_limit": 100, "seen_limit": 42}


def further_constants(zij: Zij) -> Iterator[Constant]:
    """Each planet's tilts and daily anomaly, then what eclipses need."""
    for body in PLANETS:
        of = Phrase(f"body.{body}")
        for name in ("deferent", "epicycle", "limit_deg" if body in OUTER else "slant"):
            label = Phrase(f"constant.tilt_{name}", body=of)
            yield Constant(f"{body}.tilt_{name}", label, getattr(TILTS[body], name), "degrees", 1)
        daily = mean_anomaly(zij, body).per_day_deg
        yield Constant(f"{body}.daily", Phrase("constant.daily_anomaly", body=of), daily, places=6)
    moon, sun = (zij.columns[f"{body}.longitude"].per_day_deg for body in ("moon", "sun"))
    yield Constant("mean_elongation", Phrase("constant.mean_elongation"), moon - sun, places=5)
    yield Constant("sun_radius", Phrase("constant.sun_radius"), SUN_RADIUS_ARCMIN, "minutes")
    for name, minutes in _LIMITS.items():
        yield Constant(name, Phrase(f"constant.{name}"), minutes, "minutes", 0)
