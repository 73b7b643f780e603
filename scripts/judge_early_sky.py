"""Measure the sky of -750 to 1000 against JPL's DE406, and write the tests' sample of it.

It needs `pip install de406`, which is too large to be a dependency of the tests.
"""

from importlib import import_module
from pathlib import Path
from typing import Any

import erfa
import numpy as np

from tabaq.sky.angles import Floats
from tabaq.sky.modern.ephemeris import BODIES, apparent

SAMPLE = Path(__file__).parents[1] / "tests" / "data" / "de406.csv"
FIRST_JD, LAST_JD = 1447121, 2086307
LIGHT_KM_A_DAY = 299792.458 * 86400


def de406_place(jpl: Any, body: str, tt: Floats) -> tuple[Floats, Floats, Floats]:
    """Apparent longitude and latitude in radians, by Vondrak's precession, and distance in au."""

    def from_earth(jd: Floats) -> Any:
        moon = jpl.position("moon", jd)
        earth = jpl.position("earthmoon", jd) - moon * jpl.earth_share
        return (moon if body == "moon" else jpl.position(body, jd) - earth).T

    km = np.linalg.norm(from_earth(tt), axis=1)
    seen = from_earth(tt - km / LIGHT_KM_A_DAY)
    longitude, latitude = erfa.c2s(erfa.rxp(erfa.ltecm(erfa.epj(tt, 0)), seen))
    return longitude + erfa.nut00b(tt, 0)[0], latitude, km / jpl.AU


def main() -> None:
    jpl = import_module("jplephem").Ephemeris(import_module("de406"))
    tt = np.random.default_rng(0).uniform(FIRST_JD, LAST_JD, 10_000).round(2)
    lines = ["# JPL DE406, by scripts/judge_early_sky.py", "body,jd_tt,longitude,latitude,au"]
    for body in BODIES:
        longitude, latitude, au = de406_place(jpl, body, tt)
        ours = apparent(body, tt, delta_t_s=0)
        place = np.radians([ours.longitude_deg, ours.latitude_deg])
        arcsec = 3600 * np.degrees(erfa.seps(longitude, latitude, *place))
        print(f"{body:8} rms {np.sqrt(np.mean(arcsec**2)):.1f}″, worst {arcsec.max():.0f}″")
        for n in (*range(11), arcsec.argmax()):
            angles = f"{np.degrees(longitude[n]) % 360:.5f},{np.degrees(latitude[n]):.5f}"
            lines.append(f"{body},{tt[n]},{angles},{au[n]:.7g}")
    SAMPLE.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
