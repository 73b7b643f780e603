"""The Sun and Moon of the Newcomb/Abdur Rachim sheet, attributed to al-Matla' by Rahma 2021."""

from dataclasses import dataclass

import numpy as np

from tabaq.hisab.schools.desk import Decimals, Desk
from tabaq.hisab.schools.matla_tables import table_deg
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.theory.spherical import cos, equatorial, sin

EPOCH_JD = 2436933.208333  # 1959-12-31 0h WIB, inferred from the examples; ΔT is ignored
# Each is 374 s of mean motion, so they look like a leftover correction of meridian.
_SUN_OFFSET_DEG, _MOON_OFFSET_DEG = 0.004263888889, 0.057027777
_ABERRATION_DEG = 0.00568611111


@dataclass(frozen=True)
class Sun:
    """In degrees, but for the equation of time."""

    mean: Floats
    perigee: Floats
    anomaly: Floats
    centre: Floats
    nutation: Floats
    obliquity: Floats
    longitude: Floats
    ra: Floats
    dec: Floats
    equation_hours: Floats


@dataclass(frozen=True)
class Moon:
    """In degrees; the speed is for one hour."""

    longitude: Floats
    latitude: Floats
    parallax: Floats
    speed: Floats


def cells(**values: Floats) -> dict[str, Decimals]:
    """Figures as the sheet shows them."""
    return {name: Decimals(value) for name, value in values.items()}


def sun_at(days: Floats, repaired: bool) -> Sun:
    mean = wrap360(278.3921556 + 0.9856473354 * days - _SUN_OFFSET_DEG * (not repaired))
    perigee = 282.2524056 + 0.0000470864 * days
    m, node = wrap360(mean - perigee), 181.26 + 0.05301369863 * days + 0.00285555556
    nod = (0.002563888889 - 0.000025) * cos(node) + 0.0001522222222 * cos(mean)
    obliquity = 23.4445 + nod - 3.559206111e-7 * days
    centre = 1.916127778 * sin(m) + 0.020026388 * sin(2 * m) + 0.000268333 * sin(3 * m)
    nutation = (
        0.004795556 * sin(node) + 0.0000572222 * sin(2 * node) - 0.000351111111 * sin(2 * mean)
    )
    longitude = wrap360(mean + centre + nutation - _ABERRATION_DEG)
    ra, dec = equatorial(longitude, 0, obliquity)
    equation = wrap180(mean + nutation * cos(obliquity) - ra) / 15
    return Sun(mean, perigee, m, centre, nutation, obliquity, longitude, ra, dec, equation)


def moon_at(desk: Desk, days: Floats, sun: Sun, repaired: bool) -> Moon:
    mean = wrap360(287.5638083 + 13.1763967302 * days - _MOON_OFFSET_DEG * (not repaired))
    perigee = wrap360(255.5466056 + 0.1114040803 * days - 0.0000555556)
    node = wrap360(178.7936944 - 0.0529539222 * days - 0.000647222222)
    anomaly, m, twice = wrap360(mean - perigee), sun.anomaly, 2 * (mean - sun.longitude)
    desk.note("sheet_moon", **cells(mean=mean, perigee=perigee, node=node, anomaly=anomaly))

    evection = twice - anomaly
    arguments = {
        "T1": evection,
        "T2": twice + anomaly,
        "T3": twice - m,
        "T4": twice + m,
        "T5": m + evection,
        "T6": evection - m if repaired else m - evection,
        "T7": (perigee if repaired else anomaly) - sun.longitude,
        "T8": anomaly - m,
        "T9": sun.longitude - node,
    }
    nine = np.asarray(sum(table_deg(name, x) for name, x in arguments.items()))
    annual = table_deg("Pt", m)
    anomaly = wrap360(anomaly + nine + annual + table_deg("a", m))
    desk.note("sheet_small", **cells(nine=nine, annual=annual, anomaly=anomaly))

    centre = table_deg("PP-Mayer" if repaired else "PP", anomaly)
    first = mean + nine + annual + centre
    variation, node = table_deg("V1", first - sun.longitude), node + table_deg("n", m)
    second = first + variation
    third = second + table_deg("V2", 2 * (second - node) - anomaly)
    desk.note(
        "sheet_orbit", **cells(centre=centre, variation=variation, node=node, result=wrap360(third))
    )

    f = third - node
    longitude = wrap360(third + table_deg("PE", f) + sun.nutation - _ABERRATION_DEG)
    latitude = table_deg("L1", f) + table_deg("L2", 2 * (third - sun.longitude) - f)
    desk.note("sheet_ecliptic", **cells(longitude=longitude, latitude=latitude))
    three = list(enumerate((anomaly, evection, first - sun.longitude), 1))
    parallax, speed = (np.asarray(sum(table_deg(f"{t}{k}", x) for k, x in three)) for t in "XB")
    return Moon(longitude, latitude, parallax, speed)
