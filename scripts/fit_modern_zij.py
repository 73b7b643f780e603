"""Fit Ptolemy's models to today's sky and rewrite sky/data/modern.toml.

Run `python scripts/fit_modern_zij.py`. Nothing is random, so each run writes the same file.
"""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from tabaq.sky.angles import Floats, format_sexagesimal, format_zodiacal, wrap180
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.calendars import to_jdn
from tabaq.sky.zijes.zij import BODIES, PLANETS, Model, Motion, Zij

TARGET = Path(__file__).parents[1] / "sky" / "data" / "modern.toml"
EPOCH_JD = to_jdn("yazdegerd", 1395, 1, 1)
YEARS = (2000, 2050)
# Fifty years are under two turns of Saturn: rates fitted to them alone would soak up the
# models' periodic errors and run away outside.
RATE_YEARS = (1850, 2200)
SAMPLES = 6007
# Chosen so that the deferents on the equatorium run side by side as little as they can.
PLATE_APOGEE = {"saturn": 36, "jupiter": 55.5, "mars": 47, "venus": 38, "mercury": 49.5}

# Keyed as in the file, like "moon.epicycle"; a column adds ".radix" or ".per_day".
Parameters = dict[str, float]

# Where the search starts: tropical periods in days, and Ptolemy's proportions.
PERIOD_DAYS = {
    "sun.longitude": 365.2422,
    "sun.apogee": 20_930 * 365.25,
    "moon.longitude": 27.321582,
    "moon.anomaly": 27.554550,
    "moon.node_negated": 6798.4,
    "saturn.longitude": 10746.9,
    "jupiter.longitude": 4330.6,
    "mars.longitude": 686.973,
    "venus.compound_anomaly": 224.6954,
    "mercury.compound_anomaly": 87.96843,
}
ECCENTRICITY = dict(zip(BODIES, (2.5, 10.3, 3.4, 2.75, 6.0, 1.25, 3.0), strict=True))
EPICYCLE = dict(zip(BODIES[1:], (5.25, 6.5, 11.5, 39.5, 43.2, 22.5), strict=True))


def zij_of(values: Parameters) -> Zij:
    """The zij that has these parameters."""
    columns = {key: Motion(values[f"{key}.radix"], values[f"{key}.per_day"]) for key in PERIOD_DAYS}
    keys = ("eccentricity", "epicycle", "inclination", "apogee_from_sun")
    models = {}
    for body in BODIES:
        eccentricity, epicycle, tilt, apogee = (values.get(f"{body}.{key}", 0.0) for key in keys)
        models[body] = Model(eccentricity, epicycle, tilt, apogee)
    return Zij("modern", "", "", EPOCH_JD, 0.0, "yazdegerd", columns, models)


def errors_against_sky(
    body: str, years: tuple[int, int], samples: int = SAMPLES
) -> Callable[[Parameters], Floats]:
    """A function from parameters to a body's errors in degrees; the Moon's include latitude."""
    first, last = to_jdn("gregorian", years[0], 1, 1), to_jdn("gregorian", years[1] + 1, 1, 1)
    # Steps of the golden ratio keep in time with none of the periods.
    jd = first + (last - first) * np.sort(np.arange(samples) * (5**0.5 - 1) / 2 % 1)
    sky = apparent(body, jd)

    def errors(values: Parameters) -> Floats:
        model = theory(zij_of(values), body, jd - EPOCH_JD)
        along = wrap180(model.longitude_deg - sky.longitude_deg)
        if body != "moon" or model.latitude_deg is None:
            return along
        return np.concatenate([along, model.latitude_deg - sky.latitude_deg])

    return errors


def least_squares(
    errors: Callable[[Parameters], Floats], start: Parameters, free: Sequence[str]
) -> Parameters:
    """Gauss-Newton over the `free` parameters, halving each step until it helps."""
    units = np.array([1e-4 if key.endswith("per_day") else 1.0 for key in free])

    def moved(values: Parameters, step: Floats) -> Parameters:
        after = {key: values[key] + float(by) for key, by in zip(free, step * units, strict=True)}
        # Inside the limits that a zij file is held to.
        for key in free:
            if key.endswith("eccentricity"):
                after[key] = min(max(after[key], 0.01), 15 if key.startswith("moon") else 10)
            elif key.endswith(("epicycle", "inclination")):
                after[key] = min(max(after[key], 1), 47)
        return values | after

    values, now = start, errors(start)
    for _ in range(60):
        slopes = [(errors(moved(values, h)) - now) / 1e-6 for h in 1e-6 * np.eye(len(free))]
        step = np.linalg.lstsq(np.transpose(slopes), -now, rcond=None)[0]
        for share in 0.5 ** np.arange(12):
            trial = moved(values, share * step)
            then = errors(trial)
            if then @ then < (1 - 1e-11) * (now @ now):
                values, now = trial, then
                break
        else:
            break
    return values


def fit_body(body: str, values: Parameters) -> Parameters:
    """One body's parameters: a search all round the zodiac, then the rates, then the rest."""
    own = [key for key in values if key.startswith(f"{body}.")]
    shape = [key for key in own if not key.endswith("per_day")]
    angles = [key for key in shape if key.endswith(("radix", "apogee_from_sun"))]
    rough = errors_against_sky(body, YEARS, 400)
    starts = [values]
    for key in angles:
        turns = range(0, 360, 30 if key.endswith("apogee_from_sun") else 120)
        starts = [start | {key: float(turn)} for start in starts for turn in turns]
    found = [least_squares(rough, start, shape) for start in starts]
    best = min(found, key=lambda each: float(np.square(rough(each)).sum()))
    best = least_squares(errors_against_sky(body, RATE_YEARS), best, own)
    return least_squares(errors_against_sky(body, YEARS), best, shape)


def fit(bodies: Sequence[str] = BODIES) -> Parameters:
    """Every parameter. The Sun comes first, since every other model leans on it."""
    values: Parameters = {"moon.inclination": 5.0}
    for key, period in PERIOD_DAYS.items():
        values |= {f"{key}.radix": 0.0, f"{key}.per_day": 360 / period}
    values |= {f"{body}.eccentricity": parts for body, parts in ECCENTRICITY.items()}
    values |= {f"{body}.epicycle": parts for body, parts in EPICYCLE.items()}
    values |= {f"{body}.apogee_from_sun": 0.0 for body in PLANETS}
    for body in bodies:
        values = fit_body(body, values)
    return values


def toml_of(values: Parameters) -> str:
    """The file's text."""
    lines = [
        "# Written by scripts/fit_modern_zij.py.",
        "version = 1",
        'name = "modern"',
        f'title = "Ptolemy\'s models fitted to the sky of {YEARS[0]}-{YEARS[1]}"',
        'source = "A least-squares fit to the ERFA ephemeris. Not a historical zij."',
        "",
        "# Noon UT at Greenwich, 1 Farvardin 1395 Yazdegerd (16 July 2025).",
        f"epoch_jd = {EPOCH_JD}",
        "meridian = 0",
        'calendar = "yazdegerd"',
    ]
    for body in BODIES:
        lines += ["", f"[{body}]"]
        for column in PERIOD_DAYS:
            owner, key = column.split(".")
            if owner == body:
                radix, rate = values[f"{column}.radix"], values[f"{column}.per_day"]
                motion = f'radix = "{format_zodiacal(radix, 2)}", per_day = {rate:.9f}'
                lines.append(f"{key} = {{ {motion} }}")
        if body in PLANETS:
            apogee = format_zodiacal(values[f"{body}.apogee_from_sun"])
            lines.append(f'apogee_from_sun = "{apogee}"')
        for key in ("eccentricity", "epicycle", "inclination"):
            if f"{body}.{key}" in values:
                parts = format_sexagesimal(values[f"{body}.{key}"])
                lines.append(f'{key} = "{parts}"')
        if body in PLANETS:
            lines.append(f"plate_apogee = {PLATE_APOGEE[body]}")
    return "\n".join(lines) + "\n"


def main() -> None:
    values = fit()
    TARGET.write_text(toml_of(values), encoding="utf-8", newline="\n")
    for body in BODIES:
        errors = errors_against_sky(body, YEARS)(values)[:SAMPLES]
        print(f"{body:8} rms {np.sqrt(np.mean(errors**2)):.4f}°  max {np.abs(errors).max():.4f}°")


if __name__ == "__main__":
    main()
