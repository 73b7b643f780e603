"""The offline list of towns: finding one by name, or the nearest to a point."""

import lzma
import math
import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from tabaq.words.errors import InputError, quoted

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FORMAT_LINE = "# tabaq-places 1"
DWARFS = 8  # a town this many times the size of every namesake needs no country
UNKNOWN_POPULATION = 2000  # GeoNames gives none for most villages
SMALL_TOWN = 20_000
MAX_NAME_LENGTH = 120
MAX_LISTED = 40
EARTH_RADIUS_KM = 6371.0

# Letters that Unicode does not split into a base and an accent.
_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "ħ": "h", "æ": "ae", "œ": "oe", "þ": "th"}
)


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
def _load() -> tuple[dict[str, tuple[str, frozenset[str]]], str]:
    """The regions, and the towns as unparsed lines: searching text beats building an index."""
    packed = (files("tabaq.sky") / "data" / "places.tsv.xz").read_bytes()
    header, regions, towns = lzma.decompress(packed).decode().split("\n\n")
    if header.splitlines()[0] != FORMAT_LINE:
        raise InputError("The gazetteer is of another version of Tabaq. Install Tabaq again.")
    rows = (line.split("\t") for line in regions.splitlines())
    return {code: (name, frozenset(keys.split())) for code, name, keys in rows}, "\n" + towns


def _town(line: str) -> Town:
    name, lat, lon, population, zone, region, keys, _ = line.split("\t")
    size = int(population) or UNKNOWN_POPULATION
    return Town(name, float(lat), float(lon), size, zone, *_load()[0][region], (*keys.split(),))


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


def _candidates(key: str, where: list[str]) -> list[Town]:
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
        return towns[:1]
    return towns


def _listing(towns: list[Town]) -> str:
    """Each town in a form that finds it and no other."""
    repeats = Counter(town.label for town in towns)
    forms = []
    for town in towns[:MAX_LISTED]:
        key, *where = map(fold, town.label.split(","))
        enough = repeats[town.label] == 1 and _candidates(key, where) == [town]
        forms.append(f'"{town.label}"' if enough else f'"{town.label}, {town.position}"')
    more = len(towns) - MAX_LISTED
    return "; ".join(forms) + (f"; and {more} more (add the province)" if more > 0 else "")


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
    return list(dict.fromkeys(largest))


def find_town(text: str) -> Town:
    """The town that "Name", "Name, Province" or "Name, Country" means."""
    key, *where = [fold(part) for part in text[:MAX_NAME_LENGTH].split(",")]
    where = [part for part in where if part]
    advice = "give coordinates, like --lat -6.98 --lon 110.4."
    if len(text) > MAX_NAME_LENGTH or not any(c.isalpha() for c in key):
        raise InputError(
            f"{quoted(text)} is not a town's name. Write one like Semarang, or {advice}"
        )
    towns = _candidates(key, where)
    if not towns and key.startswith("kota") and key != "kota":  # Kota Bogor: the city of Bogor
        towns = _candidates(key.removeprefix("kota"), [*where, "id"])
    if not towns and "(" in text:  # Negara (Bali)
        key, *where = [fold(part) for part in re.split("[,(]", text) if fold(part)]
        towns = _candidates(key, where)
    if len(towns) == 1:
        return towns[0]
    if towns:
        raise InputError(
            f"{quoted(text)} names {len(towns)} places. Write one of: {_listing(towns)}."
        )
    near = _called(key) or _near_misses(key, where)
    if where and not _called(key):  # the province may be wrong as well
        near = list(dict.fromkeys(near + _near_misses(key, [])))
    hint = f"Did you mean {_listing(near)}? If not," if near else "Try a larger town nearby, or"
    raise InputError(f"Unknown place {quoted(text)}. {hint} {advice}")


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
