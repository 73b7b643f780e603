"""The offline list of towns: finding one by name, or the nearest to a point."""

import lzma
import math
import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from tabaq.words.errors import Message, quoted, refusal

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FORMAT_LINE = "# tabaq-places 2"
DWARFS = 8  # a town this many times the size of every namesake needs no country
UNKNOWN_POPULATION = 2000  # GeoNames gives none for most villages
SMALL_TOWN, CITY = 20_000, 100_000
MAX_NAME_LENGTH = 120
MAX_LISTED = 40
EARTH_RADIUS_KM = 6371.0

# Letters that Unicode does not split into a base and an accent.
_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "ħ": "h", "æ": "ae", "œ": "oe", "þ": "th"}
)
# Titles as they are abbreviated or put in English, and as the keys have them.
_TITLES = (
    (r"^kab(upaten)?\b\.?\s*(adm(inistrasi)?\b)?", "kabupaten "),
    (r"^(kota\s*madya|kodya|kota\s+adm(inistrasi)?|city of)\b", "kota "),
    (r"^pro[vp](insi)?\b", "provinsi "),
    (r"\bkep\b", "kepulauan"),
    (r"(.+) regency$", r"kabupaten \1"),
    (r"(.+) province$", r"provinsi \1"),
    (r"(.+) island$", r"pulau \1"),
)


@dataclass(frozen=True)
class Anchor:
    """Which point was taken for a name that is not a town's."""

    basis: str  # seat, largest_town, capital, island or site
    town: str
    source: str = ""  # of a site's coordinates


@dataclass(frozen=True)
class Town:
    """One entry of the gazetteer."""

    name: str
    latitude_deg: float
    longitude_deg: float
    population: int
    zone: str
    region: str  # such as "Jawa Barat, Indonesia"
    region_keys: frozenset[str]
    keys: tuple[str, ...]  # its own names, folded
    regency: str | None = None  # such as "Kota Bandung" or "Kabupaten Bandung"
    anchor: Anchor | None = None

    @property
    def label(self) -> str:
        """The name with its province and country."""
        return f"{self.name}, {self.region}"

    @property
    def position(self) -> str:
        """Rough coordinates, which tell apart namesakes in one province."""
        lat, lon = self.latitude_deg, self.longitude_deg
        return f"{abs(lat):.2f}{'S' if lat < 0 else 'N'} {abs(lon):.2f}{'W' if lon < 0 else 'E'}"


def fold(name: str) -> str:
    """A name without case, accents, spaces or punctuation."""
    plain = unicodedata.normalize("NFKD", name).casefold().translate(_LETTERS)
    return "".join(c for c in plain if unicodedata.category(c) in ("Ll", "Lo", "Nd"))


@cache
def _load() -> tuple[dict[str, tuple[str, frozenset[str], str]], str, list[str]]:
    """The regions, then towns and areas unparsed: searching text beats building an index."""
    packed = (files("tabaq.sky") / "data" / "places.tsv.xz").read_bytes()
    header, regions, areas, towns = lzma.decompress(packed).decode().split("\n\n")
    if header.splitlines()[0] != FORMAT_LINE:
        raise refusal("gazetteer_version")
    rows = (line.split("\t") for line in regions.splitlines())
    known = {code: (name, frozenset(keys.split()), regency) for code, name, keys, regency in rows}
    return known, "\n" + towns, areas.splitlines()


def _town(line: str) -> Town:
    name, lat, lon, population, zone, region, keys, _ = line.split("\t")
    size = int(population) or UNKNOWN_POPULATION
    label, within, regency = _load()[0][region]
    own = (*keys.split(),)
    return Town(name, float(lat), float(lon), size, zone, label, within, own, regency or None)


def _lines() -> list[str]:
    return _load()[1].strip("\n").split("\n")


def all_towns() -> list[Town]:
    """Every entry of the gazetteer."""
    return [_town(line) for line in _lines()]


def _called(key: str) -> list[Town]:
    """The towns with this among their names, largest first."""
    text = _load()[1]
    starts = (text.rfind("\n", 0, m.start()) + 1 for m in re.finditer(f" {key} ", text))
    towns = (text[start : text.index("\n", start)] for start in dict.fromkeys(starts))
    found = [_town(line) for line in towns if f" {key} " in line.split("\t", 6)[6]]
    return sorted(found, key=lambda town: -town.population)


def _within(towns: list[Town], where: list[str]) -> list[Town]:
    return [t for t in towns if all(w in t.region_keys or w == fold(t.position) for w in where)]


@cache
def _area_index() -> dict[str, list[str]]:
    """The lines of regencies, provinces, islands and sites, by name with and without a title."""
    index: dict[str, list[str]] = {}
    for line in _load()[2]:
        title, _, keys, _ = line.split("\t", 3)
        for key in {prefix + key for key in keys.split() for prefix in ("", title.lower())}:
            index.setdefault(key, []).append(line)
    return index


def _area(line: str) -> Town:
    """An area under its own name, at the town that stands for it."""
    title, name, keys, basis, source, rest = line.split("\t", 5)
    town = _town(rest)
    if title == "Kota" and set(keys.split()) & set(town.keys):
        return town
    anchor = Anchor(basis, town.name, source)
    return replace(town, name=f"{title} {name}".strip(), anchor=anchor)


def _candidates(key: str, where: list[str]) -> list[Town]:
    """The one place meant, or all that may be. No village wins over an area of its name."""
    lines = _area_index().get(key, [])
    areas = [(line, area) for line in lines if _within([area := _area(line)], where)]
    if not areas or any(part[0].isdigit() for part in where):
        return _towns(key, where)
    # Where a city shares its name with the regency or province around it, the city is meant.
    cities = {area.region: area for line, area in areas if line.startswith("Kota\t")}
    meant = list(dict.fromkeys(cities.get(area.region, area) for _, area in areas))
    if not any(key in line.split("\t")[2].split() for line, _ in areas):  # it has a title
        return meant
    namesakes = [town for town in _within(_called(key), where) if key in town.keys]
    found = []
    for area in meant:
        basis = area.anchor.basis if area.anchor else None
        field = "region" if basis == "capital" else "regency"
        inside = [t for t in namesakes if getattr(t, field) == getattr(area, field)]
        own = (t for t in inside if t.position == area.position or t.population >= SMALL_TOWN)
        found.append(next(own, area) if basis in ("seat", "largest_town", "capital") else area)
        if basis in ("capital", "island"):
            return found[-1:]
    least = max(CITY, max(area.population for area in found) / DWARFS)
    regions = {area.region for area in found}
    return found + [t for t in namesakes if t.population >= least and t.region not in regions]


def _is_seat(town: Town) -> bool:
    point = f"\t{town.latitude_deg:.4f}\t{town.longitude_deg:.4f}\t"
    return any(point in line for line in _load()[2])


def _towns(key: str, where: list[str]) -> list[Town]:
    """The one town meant, or all that may be."""
    towns = _within(_called(key), where)
    own = [town for town in towns if key in town.keys]
    if own and fold(own[0].position) in where:
        return [min(own, key=lambda town: fold(town.name) != key)]
    if own and own[0].population >= SMALL_TOWN:
        towns = own
    elif own:
        # GeoNames' other names are loose, so they never beat a town's own. But whoever
        # types a city's foreign name must not be given a village unasked.
        towns = [t for t in towns if t in own or t.population >= DWARFS * own[0].population]
        if towns != own:
            return towns
    if len(towns) > 1 and towns[0].population >= DWARFS * towns[1].population:
        # GeoNames has no population for many a regency's seat.
        doubt = towns[0].population < CITY and any(map(_is_seat, towns[1:]))
        return towns if doubt else towns[:1]
    return towns


def _listing(towns: list[Town]) -> str | Message:
    """Each town in a form that finds it and no other."""
    repeats = Counter(town.label for town in towns)
    forms = []
    for town in towns[:MAX_LISTED]:
        key, *where = map(fold, town.label.split(","))
        enough = repeats[town.label] == 1 and _candidates(key, where) == [town]
        forms.append(f'"{town.label}"' if enough else f'"{town.label}, {town.position}"')
    more = len(towns) - MAX_LISTED
    return (
        Message("more_places", places="; ".join(forms), more=more) if more > 0 else "; ".join(forms)
    )


def _near_misses(key: str, where: list[str]) -> list[Town]:
    import difflib

    rows = (line.split("\t") for line in _lines())
    regions = _load()[0]
    sizes: dict[str, int] = {}
    for _, _, _, population, _, region, keys, _ in rows:
        if regions[region][1].issuperset(where):
            for name in keys.split():
                if name.startswith(key) or abs(len(name) - len(key)) <= 2:
                    sizes[name] = max(sizes.get(name, 0), int(population))
    letters = set(key)
    scores = {}
    for name, size in sizes.items():
        begins = len(key) > 3 and name.startswith(key)
        if begins or len(letters.symmetric_difference(name)) <= 3:
            likeness = max(difflib.SequenceMatcher(None, name, key).ratio(), 0.8 * begins)
            if likeness >= 0.75:
                # A city is a likelier aim than a village spelt a little more alike.
                scores[name] = likeness + 0.02 * math.log10(size + 1)
    best = sorted(scores, key=lambda name: -scores[name])[:5]
    largest = (next(t for t in _within(_called(n), where) if n in t.keys) for n in best)
    areas = (
        _area(line)
        for name in difflib.get_close_matches(key, _area_index(), n=2, cutoff=0.85)
        for line in _area_index()[name]
    )
    titled = key.startswith(("kabupaten", "provinsi"))
    return list(dict.fromkeys([*_within([*areas], where), *([] if titled else largest)]))


def _key(part: str) -> str:
    """A part of a name, folded, with its title in full."""
    part = part.strip().casefold()
    for pattern, title in _TITLES:
        part = re.sub(pattern, title, part)
    return fold(part)


def _search(parts: list[str]) -> tuple[str, list[str], list[Town]]:
    """The name's key, the keys of the regions that qualify it, and the places that fit."""
    key = _key(parts[0])
    where = [_key(part).removeprefix("provinsi") for part in parts[1:]]
    where = [part for part in where if part]
    if not key:
        return key, where, []
    towns = _candidates(key, where) or _candidates(fold(parts[0]) or key, where)
    # Kota Sleman is the town of Sleman, and Pulau Bali the province.
    for title in ("kota", "pulau"):
        if not towns and key.startswith(title) and (bare := key.removeprefix(title)):
            known = title == "kota" or bare in _area_index()
            towns = _candidates(bare, [*where, "id"]) if known else []
    return key, where, towns


def find_town(text: str) -> Town:
    """The place that a name means, perhaps with its regency, province or country after commas."""
    if len(text) > MAX_NAME_LENGTH or not any(c.isalpha() for c in fold(text.split(",")[0])):
        raise refusal("not_a_town", value=quoted(text))
    key, where, towns = _search(text.split(","))
    if not towns and "(" in text:  # Negara (Bali)
        key, where, towns = _search([part for part in re.split("[,()]", text) if fold(part)])
    if len(towns) > 1:
        raise refusal(
            "ambiguous_place", value=quoted(text), count=len(towns), places=_listing(towns)
        )
    if towns and (anchor := towns[0].anchor) and anchor.basis == "island":
        raise refusal("an_island", value=quoted(text), town=anchor.town)
    if towns:
        return towns[0]
    elsewhere = list(dict.fromkeys([*map(_area, _area_index().get(key, [])), *_called(key)]))
    near = elsewhere or _near_misses(key, where)
    if where and not elsewhere:  # the province may be wrong as well
        near = list(dict.fromkeys(near + _near_misses(key, [])))
    if near:
        raise refusal("unknown_place_near", value=quoted(text), places=_listing(near))
    raise refusal("unknown_place", value=quoted(text))


def suggest(typed: str, most: int = 8) -> list[str]:
    """Names for the largest towns that begin so, each of which `find_town` takes for that town."""
    start, *where = (fold(part) for part in typed[:MAX_NAME_LENGTH].split(","))
    if len(start) < 3:
        return []
    text = _load()[1]
    starts = dict.fromkeys(
        text.rfind("\n", 0, m.start()) + 1 for m in re.finditer(f" {start}", text)
    )
    lines = (text[at : text.index("\n", at)] for at in starts)
    towns = [_town(line) for line in lines if f" {start}" in line.split("\t", 6)[6]]
    towns = [t for t in towns if all(any(k.startswith(w) for k in t.region_keys) for w in where)]
    # A town's own name counts for more than one of its names in other languages.
    towns.sort(key=lambda town: (not fold(town.name).startswith(start), -town.population))
    return [name for name in map(_sure_name, towns[:most]) if name]


def _sure_name(town: Town) -> str | None:
    for name in (town.label, f"{town.label}, {town.position}"):
        if [each.position for each in _search(name.split(","))[2]] == [town.position]:
            return name
    return None


@cache
def _by_latitude() -> "tuple[list[str], list[float], NDArray[np.float64]]":
    """The towns from south to north: their lines, latitudes and unit vectors."""
    import numpy as np

    lines = _lines()[::-1]  # of two towns on one point, the later is taken
    points = np.radians(np.array([line.split("\t", 3)[1:3] for line in lines], dtype=float))
    order = np.argsort(points[:, 0], kind="stable")
    phi, lam = points[order].T
    vectors = np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])
    return [lines[i] for i in order], phi.tolist(), vectors


def nearest_town(latitude_deg: float, longitude_deg: float, within_km: float) -> Town | None:
    """The town nearest to a point, if one lies within that distance."""
    lines, latitudes, vectors = _by_latitude()
    phi, lam = math.radians(latitude_deg), math.radians(longitude_deg)
    reach = min(within_km / EARTH_RADIUS_KM, math.pi)
    start, stop = bisect_left(latitudes, phi - reach), bisect_right(latitudes, phi + reach)
    if start >= stop:
        return None
    point = math.cos(phi) * math.cos(lam), math.cos(phi) * math.sin(lam), math.sin(phi)
    cosines = point @ vectors[:, start:stop]
    best = int(cosines.argmax())
    return _town(lines[start + best]) if cosines[best] >= math.cos(reach) else None
