"""The methods against `precise`, at every new moon of a span of years."""

import re
from dataclasses import dataclass

import numpy as np

from tabaq.hisab.days import FIRST_YEAR, LAST_YEAR, local_day
from tabaq.hisab.hilal.crescent import from_figures
from tabaq.hisab.hilal.evenings import evenings
from tabaq.hisab.hilal.methods import METHODS, check_limb
from tabaq.hisab.months.criteria import mabims
from tabaq.hisab.schools.almanac import Almanac
from tabaq.hisab.schools.catalogue import SCHOOLS
from tabaq.hisab.schools.chain import LIMBS
from tabaq.hisab.schools.desk import Desk, Figures, mean_noons_jd
from tabaq.hisab.sullam import evenings as sullam
from tabaq.hisab.sullam.sums import ADDED_HOURS
from tabaq.sky.angles import Floats
from tabaq.sky.modern import horizon
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import new_year_jdn
from tabaq.words.errors import Message, choose, quoted, refusal

MAX_YEARS = 200
# Each quantity's field of `Crescent`, the unit of its errors, and how many of those make one.
QUANTITIES = {
    "conjunction": ("conjunction_jd", "s", 86400),
    "sunset": ("sunset_jd", "s", 86400),
    "altitude_geocentric": ("altitude_geocentric_deg", "arcmin", 60),
    "altitude_apparent": ("altitude_apparent_deg", "arcmin", 60),
    "altitude_visible": ("altitude_visible_deg", "arcmin", 60),
    "elongation_geocentric": ("elongation_geocentric_deg", "arcmin", 60),
}


@dataclass(frozen=True)
class Span:
    """The evenings of some years at a place, with their figures by `precise`."""

    place: Place
    years: tuple[int, int]
    limb: str
    jdn: Floats  # the local day of each conjunction
    precise: Figures
    verdicts: list[bool | None]


@dataclass(frozen=True)
class Spread:
    """Errors in brief. The worst keeps its sign."""

    count: int
    mean: float
    rms: float
    worst: float


@dataclass(frozen=True)
class Survey:
    """A method's figures less those of `precise`, evening by evening; NaN where one has none."""

    method: str
    errors: dict[str, Floats]
    mabims_compared: int
    mabims_differs: tuple[int, ...]  # the days

    def spread(self, quantity: str) -> Spread | None:
        """None if the method never gives the quantity."""
        errors = self.errors[quantity][np.isfinite(self.errors[quantity])]
        if not errors.size:
            return None
        rms, worst = np.sqrt(np.mean(errors**2)), errors[np.abs(errors).argmax()]
        return Spread(errors.size, float(errors.mean()), float(rms), float(worst))


def parse_years(text: str) -> tuple[int, int]:
    """The first and last civil years of "2000-2049" or "2026"."""
    typed = text.strip().replace("−", "-")
    found = re.fullmatch(r"(-?\d{1,6})(?: ?(?:[-–—:]|\.\.) ?(-?\d{1,6}))?", typed)
    if not found:
        raise refusal("survey_years", value=quoted(text))
    return int(found[1]), int(found[2] or found[1])


def span(place: Place, first: int, last: int, limb: str = "upper") -> Span:
    """The evening of every conjunction from the start of one civil year to the end of another."""
    if not FIRST_YEAR <= first <= last <= LAST_YEAR or last - first >= MAX_YEARS:
        raise refusal(
            "survey_span", first=first, last=last, low=FIRST_YEAR, high=LAST_YEAR, most=MAX_YEARS
        )
    start, end = (new_year_jdn(y) for y in (first, last + 1))
    moons = syzygy_near(np.arange(start - 10, end + 20, 10.0))
    days = np.unique([local_day(place, float(jd)) for jd in moons]).astype(np.float64)
    days = days[(days >= start) & (days < end)]
    sky = evenings(
        place.latitude_deg, place.longitude_deg, place.elevation_m, mean_noons_jd(place, days)
    )
    figures = {field: getattr(sky, field) for field, _, _ in QUANTITIES.values()}
    limb = check_limb("ephemeris", limb)
    edge = sky.altitude_topocentric_deg + LIMBS[limb] * sky.moon_semidiameter_deg
    dip = horizon.dip_deg(place.elevation_m)
    figures["altitude_visible_deg"] = edge + horizon.refraction_deg(edge) + dip
    return Span(place, (first, last), limb, days, figures, _verdicts(place, days, figures))


def survey(method: str, over: Span) -> Survey:
    """One method's errors. Each method's figures are taken at its own sunset."""
    method = choose(Message("what_hilal_method"), method, METHODS)
    check_limb(method, over.limb)
    if method in SCHOOLS:
        figures = SCHOOLS[method].work(Desk(over.place, Almanac(over.jdn), over.limb))
    elif method in ADDED_HOURS:
        figures = sullam.figures(method, [over.place] * over.jdn.size, [*map(int, over.jdn)])
    elif method == "card":
        figures = _on_card(over)
    else:
        figures = over.precise if method == "precise" else _on_equatorium(method, over)
    errors = {
        name: (figures.get(field, np.nan) - over.precise[field]) * scale
        for name, (field, _, scale) in QUANTITIES.items()
    }
    both = zip(over.jdn, _verdicts(over.place, over.jdn, figures), over.verdicts, strict=True)
    decided = [(int(day), a != b) for day, a, b in both if a is not None and b is not None]
    return Survey(method, errors, len(decided), tuple(day for day, differs in decided if differs))


def _verdicts(place: Place, days: Floats, figures: Figures) -> list[bool | None]:
    return [
        mabims(from_figures("", place, int(day), {name: a[i] for name, a in figures.items()}))
        for i, day in enumerate(days)
    ]


def _on_card(over: Span) -> Figures:
    from tabaq.hisab.hilal import by_card
    from tabaq.instruments.bench.operations import Bench
    from tabaq.instruments.card import build_card

    if not all(by_card.serves(over.place, int(day)) for day in over.jdn[[0, -1]]):
        return {}
    found = by_card.sighting(Bench(build_card(over.place)), over.place, over.jdn)
    return by_card.figures(over.place, found)


def _on_equatorium(method: str, over: Span) -> Figures:
    from tabaq.instruments.bench.operations import Bench
    from tabaq.instruments.conjunctions import build_conjunctions
    from tabaq.instruments.modern import IMPROVED, PUBLISHED, Site, build_modern, find_evening
    from tabaq.instruments.modern.conjunction import find_conjunction

    edition, place = IMPROVED if method == "equatorium" else PUBLISHED, over.place
    noon, instrument = mean_noons_jd(place, over.jdn), build_modern(edition)
    latitude, height = (np.full_like(noon, x) for x in (place.latitude_deg, place.elevation_m))
    found = find_evening(Bench(instrument), edition, Site(latitude, np.maximum(height, 0), noon))
    read = {
        "sunset_jd": found.sunset_jd,
        "altitude_geocentric_deg": found.altitude,
        "altitude_apparent_deg": found.apparent,
        "altitude_visible_deg": found.visible,
        "elongation_geocentric_deg": found.elongation,
    }
    figures = {name: np.where(found.sets, a, np.nan) for name, a in read.items() if a is not None}
    if edition.improved:
        plate = Bench(build_conjunctions())
        figures["conjunction_jd"] = find_conjunction(Bench(instrument), plate, noon + 0.25)
    return figures
