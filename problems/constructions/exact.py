"""The exact solutions, by trigonometry and algebra. NaN means that no model fits."""

import numpy as np

from tabaq.geometry.plane import Points, bearing_deg, points, unit
from tabaq.problems.constructions.declaring import Values
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.theory import spherical as s


def _where(holds: Floats | np.ndarray, **results: Floats) -> Values:
    return {key: np.where(holds, each, np.nan) for key, each in results.items()}


def seasons(spring: Floats, summer: Floats, year: Floats) -> Values:
    first, second = 360 * spring / year, 360 * summer / year
    centre = 60 * (s.sin((first - second) / 2) + 1j * s.sin((first + second - 180) / 2))
    fits = (first > 0) & (second > 0) & (first + second < 360) & (np.abs(centre) < 60)
    return _where(fits, eccentricity_parts=np.abs(centre), apogee_deg=bearing_deg(centre) % 360)


def epicycle_centre(centre: Points, mean_deg: Floats) -> Points:
    """Where the ray from the equant, at twice `centre`, meets the deferent."""
    local = centre / unit(mean_deg)
    return np.asarray(2 * centre + unit(mean_deg) * (np.sqrt(3600 - local.imag**2) - local.real))


def oppositions(longitudes: Floats, arcs: Floats) -> Values:
    """Newton's method on the deferent's centre and the first mean longitude."""
    since = np.stack([0 * arcs[0], arcs[0], arcs[0] + arcs[1]])

    def misses(x: Floats) -> Floats:
        return wrap180(bearing_deg(epicycle_centre(x[0] + 1j * x[1], x[2] + since)) - longitudes)

    x = np.stack([0 * arcs[0], 0 * arcs[0], longitudes[0]])
    for _ in range(25):
        slopes = np.stack(
            [(misses(x + h) - misses(x - h)) / 2e-5 for h in 1e-5 * np.eye(3)[..., None]]
        )
        step = np.linalg.pinv(np.nan_to_num(slopes.T)) @ np.nan_to_num(misses(x).T)[..., None]
        x = x - np.clip(step[..., 0].T, -10, 10)
    size = np.hypot(x[0], x[1])
    apart = np.abs(wrap180(since - np.roll(since, 1, axis=0))).min(axis=0) > 1e-3
    return _where(
        (np.abs(misses(x)).max(axis=0) < 1e-9) & (size < 30) & apart,
        eccentricity_parts=size,
        double_eccentricity_parts=2 * size,
        apogee_deg=s.atan2(x[1], x[0]) % 360,
    )


def three_eclipses(true_arcs: Floats, mean_arcs: Floats, anomalies: Floats) -> Values:
    """Each sighting is one linear equation in the epicycle's arm and the first sight line."""
    gaps, turns = (np.cumsum([0 * x[0], *x], axis=0) for x in (true_arcs - mean_arcs, anomalies))
    a, b = unit(-gaps), unit(-gaps - turns)
    null = np.linalg.svd(np.stack([a.imag, a.real, b.imag, b.real]).T)[2][:, -1].T
    arm = (null[2] + 1j * null[3]) / (null[0] + 1j * null[1])
    seen = bearing_deg(1 + arm * unit(-turns))
    fits = (np.abs(arm) < 1) & (np.abs(wrap180(seen - seen[0] - gaps)).max(axis=0) < 1e-6)
    anomaly = (turns[1] - bearing_deg(arm)) % 360
    return _where(fits & (np.abs(arm) > 1e-6), epicycle_parts=60 * np.abs(arm), anomaly_deg=anomaly)


def eccentre(eccentricity: Floats, anomaly: Floats) -> Values:
    true = s.atan2(60 * s.sin(anomaly), 60 * s.cos(anomaly) + eccentricity) % 360
    return _where(
        (eccentricity > 0) & (eccentricity < 60), by_eccentre_deg=true, by_epicycle_deg=true
    )


def stations(epicycle: Floats, speeds: Floats) -> Values:
    """Where the longitude's rate of change is nought."""
    n, m = speeds
    cosine = (3600 * n + epicycle**2 * (n + m)) / (60 * epicycle * (2 * n + m))
    fits = (epicycle > 0) & (epicycle < 60) & (n > 0) & (m > 0) & (cosine < 1)
    return _where(fits, from_perigee_deg=np.degrees(np.arccos(cosine)))


def parallelogram(
    eccentricity: Floats, epicycle: Floats, centrum: Floats, anomaly: Floats
) -> Values:
    planet = epicycle_centre(points(eccentricity), centrum) + epicycle * unit(centrum + anomaly)
    return _where(np.abs(eccentricity) < 30, longitude_deg=bearing_deg(planet) % 360)


def tusi_couple(angle: Floats) -> Values:
    return {"off_line_parts": 0 * angle, "along_parts": 60 * s.cos(angle)}


def urdi(eccentricity: Floats, centrum: Floats) -> Values:
    off = np.hypot(60, eccentricity * s.sin(centrum)) - 60
    fits = (eccentricity > 0) & (eccentricity < 30)
    return _where(fits, about_equant_deg=centrum % 360, off_circle_parts=off)


def mercury(centrum: Floats, anomaly: Floats) -> Values:
    """Ptolemy's crank, with an eccentricity of 3 and an epicycle of 22;30."""
    crank = 3 * (1 + unit(-centrum)) / unit(centrum)
    distance = crank.real + np.sqrt(3600 - crank.imag**2)
    planet = 3 + distance * unit(centrum) + 22.5 * unit(centrum + anomaly)
    return {"from_equant_parts": distance, "longitude_deg": bearing_deg(planet) % 360}


def sine_of_one(sine: Floats) -> Values:
    return {"sine_parts": 60 * np.sin(np.arcsin(sine / 60) / 3)}


def qibla(lat: Floats, mecca: Floats, gap: Floats) -> Values:
    azimuth = s.horizontal(lat, mecca, gap)[1]
    apart = np.hypot(lat - mecca, gap) > 0
    fits = apart & (np.abs(lat) < 90) & (np.abs(mecca) < 90)
    return _where(fits, azimuth_deg=azimuth, west_of_south_deg=azimuth - 180)


def horary(lat: Floats, dec: Floats, alt: Floats) -> Values:
    hour = 6 * (1 - s.hour_angle(lat, dec, alt) / s.hour_angle(lat, dec))
    return _where(alt >= 0, hour_hours=hour)


def equal_shadows(lat: Floats, dec: Floats, hours: Floats, drift: Floats) -> tuple[Floats, Floats]:
    """The bearings of a morning shadow and of its equal, the declination drifting so much a day."""
    altitude, morning = s.horizontal(lat, dec - drift * hours / 24, -15 * hours)
    later = hours
    for _ in range(4):
        later = s.hour_angle(lat, dec + drift * later / 24, altitude) / 15
    afternoon = s.horizontal(lat, dec + drift * later / 24, 15 * later)[1]
    up = np.where((altitude > 0) & (hours > 0), 180, np.nan)
    return wrap180(morning + up), wrap180(afternoon + up)


def meridian(lat: Floats, dec: Floats, hours: Floats, drift: Floats) -> Values:
    return {"meridian_deg": 0 * np.add(*equal_shadows(lat, dec, hours, drift))}
