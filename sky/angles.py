"""Angles as people write them: decimal, degrees and minutes, sexagesimal and zodiacal."""

import math
import re
from fractions import Fraction
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.words.errors import InputError, Message, quoted, refusal

Floats = NDArray[np.float64]
AngleKind = Literal["angle", "latitude", "longitude"]

MAX_TEXT_LENGTH = 80
_LIMIT_DEG = {"angle": 360, "latitude": 90, "longitude": 180}
_EXAMPLES = {
    "angle": "244.37, 244°22′05″, 244;22,5 or 8s 4;22",
    "latitude": "-6.98, 6°59′04″ S or 6:59 LS",
    "longitude": "110.4, 110°24′ E or 110:24 BT",
}
# English, Indonesian (lintang utara/selatan and bujur timur/barat) and Arabic.
_HEMISPHERES = {
    **dict.fromkeys(("n", "north", "u", "lu", "utara", "شمال", "شمالا"), ("latitude", 1)),
    **dict.fromkeys(("s", "south", "ls", "selatan", "جنوب", "جنوبا"), ("latitude", -1)),
    **dict.fromkeys(("e", "east", "t", "bt", "timur", "شرق", "شرقا"), ("longitude", 1)),
    **dict.fromkeys(("w", "west", "b", "bb", "barat", "غرب", "غربا"), ("longitude", -1)),
}
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("′’‘´`ʹʼ", "'")
    | dict.fromkeys("″”“ʺ", '"')
    | dict.fromkeys("º˚ᵒ", "°")
    | {"ˢ": "s", "٫": ".", "؛": ";", "،": ",", "\ufeff": "", "\u200e": "", "\u200f": ""}
)
_UNIT_WORDS = (
    ("degrees?|deg|derajat|darjah|درجة", "°"),
    ("minutes?|min|menit|minit|دقيقة", "'"),
    ("seconds?|sec|detik|ثانية", '"'),
)
_NUMBER = r"(\d+(?:[.,]\d+)?|\.\d+)"
_MARKED = rf"""(?:{_NUMBER} ?[°d] ?)?(?:{_NUMBER} ?['m] ?)?(?:{_NUMBER} ?")?"""


def wrap360(x: ArrayLike) -> Floats:
    """An angle in degrees brought into [0, 360)."""
    degrees = np.asarray(x, dtype=np.float64)
    out: Floats = np.divide(degrees, 360.0, out=np.empty_like(degrees))
    np.floor(out, out=out)
    out *= -360.0
    out += degrees
    # Rounding can leave a value a hair below zero on either end of the interval.
    out[(out >= 360.0) | (out < 0.0)] = 0.0
    return out[()]


def wrap180(x: ArrayLike) -> Floats:
    """An angle in degrees brought into [-180, 180)."""
    out = wrap360(np.asarray(x, dtype=np.float64) + 180.0)
    out -= 180.0
    return out


def parse_angle(text: str, kind: AngleKind = "angle") -> float:
    """The degrees that `text` names; south and west are negative."""
    try:
        if len(text) > MAX_TEXT_LENGTH:
            raise refusal("angle_long")
        degrees = _signed(" ".join(text.translate(_PLAIN).split()).replace("''", '"'), kind)
        if abs(degrees) > _LIMIT_DEG[kind]:
            raise refusal("angle_range", limit=_LIMIT_DEG[kind])
    except InputError as reason:
        some, _, last = _EXAMPLES[kind].partition(" or ")
        raise refusal(
            "angle_unread",
            kind=Message(f"kind_{kind}"),
            value=quoted(text),
            reason=reason,
            forms=Message("either", some=some, last=last),
        ) from None
    return float(degrees)


def parse_small_angle(text: str) -> float:
    """The degrees of an error or a margin, where 1.25' can only mean minutes."""
    minutes = re.fullmatch(r"[\d.,]+ ?'", text.translate(_PLAIN).strip())
    return parse_angle(f"0°{minutes[0]}" if minutes else text)


def _signed(text: str, kind: AngleKind) -> Fraction:
    # A small s after a whole number counts signs of the zodiac; a capital S is south.
    # So does b, for buruj, unless nothing follows it: then it is barat, west.
    zodiacal = re.fullmatch(r"(\d+) ?(?:s|(?i:b|buruj|burj|ب|برج)(?= ?\d)) ?(\d.*)?", text)
    if zodiacal and kind == "angle":
        signs, within = int(zodiacal[1]), _magnitude(zodiacal[2] or "0")
        if signs > 11 or within >= 30:
            raise refusal("angle_signs")
        return 30 * signs + within

    for word, mark in _UNIT_WORDS if re.search(r"[^\W\d]{3}", text) else ():
        text = re.sub(rf"(?i)(?<=\d) ?(?:{word})(?![^\W\d])", mark, text)
    text = re.sub(r"(m ?[\d.,]+ ?)s\b", r'\1"', text)  # the s of "6d 59m 4s" is seconds
    letter = None
    if (after := re.fullmatch(r"(.*?) ?([^\W\d]+)", text)) and after[2].lower() in _HEMISPHERES:
        text, letter = after[1], after[2]
    elif (first := re.fullmatch(r"([^\W\d]+) ?(.*)", text)) and first[1].lower() in _HEMISPHERES:
        letter, text = first[1], first[2]

    typed_sign = {"-": -1, "+": 1}.get(text[:1])
    # People who cannot type ° write 23.27' for 23°27′.
    if doubt := re.fullmatch(r"[-+]? ?([1-9]\d*)[.,]([0-5]\d) ?'", text):
        raise refusal("angle_which", whole=doubt[1], part=doubt[2])
    size = _magnitude(text[1:].lstrip() if typed_sign else text)
    if letter is None:
        return (typed_sign or 1) * size
    axis, sign = _HEMISPHERES[letter.lower()]
    if kind not in ("angle", axis):
        raise refusal("angle_axis", letter=letter, kind=Message(f"kind_{axis}"))
    # Indonesian books write "-6° 59' LS" and mean south once, not twice.
    if typed_sign not in (None, sign):
        raise refusal("angle_contradicts", letter=letter)
    return sign * size


def _magnitude(text: str) -> Fraction:
    """Exact arithmetic, so that a long sexagesimal number is rounded only once."""
    if re.fullmatch(r"\d+(\.\d*)?([eE][-+]?\d\d?)?", text):
        return Fraction(text)
    if re.fullmatch(r"\d+ ?; ?\d+( ?, ?\d+)*(\.\d+)?°?", text):
        places = re.split("[;,]", text.rstrip("°"))
    elif re.fullmatch(rf"{_NUMBER}((?: ?: ?| ){_NUMBER}){{0,2}}", text):
        places = re.split("[ :]+", text)
    else:
        # The last mark is often left off: 6°59 or 6°59'04.
        endings = ("", "'", '"') if text[-1:].isdigit() else ("",)
        marked = next(filter(None, (re.fullmatch(_MARKED, text + end) for end in endings)), None)
        if marked is None or marked.lastindex is None:
            raise refusal("angle_form")
        places = list(marked.groups("0")[: marked.lastindex])
    values = [Fraction(place.replace(",", ".")) for place in places]
    if any(value.denominator != 1 for value in values[:-1]):
        raise refusal("angle_decimals")
    if any(value >= 60 for value in values[1:]):
        raise refusal("angle_sixty")
    return sum((value / 60**i for i, value in enumerate(values)), Fraction(0))


def _digits(size: float, places: int) -> list[int]:
    """The whole part and `places` base-60 digits of a size, rounded once so that carries work."""
    if not math.isfinite(size) or places < 0:
        raise refusal("angle_unwritten", size=size, places=places)
    above, below = float(size).as_integer_ratio()
    rest = (2 * above * 60**places + below) // (2 * below)
    digits: list[int] = []
    for _ in range(places):
        rest, digit = divmod(rest, 60)
        digits.insert(0, digit)
    return [rest, *digits]


def format_dms(deg: float, places: int = 2, signed: bool = False) -> str:
    """Degrees with up to three sexagesimal places, such as 244°22′05″.

    An unsigned angle just short of a full turn rounds to 0°, as on a ring.
    """
    whole, *rest = digits = _digits(abs(deg), places)
    if not signed and 0 < deg < 360:
        whole %= 360
    sign = "-" if deg < 0 and any(digits) else "+" if signed else ""
    marks = zip(rest, "′″‴"[:places], strict=True)
    return f"{sign}{whole}°" + "".join(f"{digit:02d}{mark}" for digit, mark in marks)


def format_sexagesimal(value: float, places: int = 2) -> str:
    """A number as historians of astronomy write it, such as 2;4,9."""
    whole, *rest = digits = _digits(abs(value), places)
    sign = "-" if value < 0 and any(digits) else ""
    return f"{sign}{whole}" + (";" + ",".join(map(str, rest)) if rest else "")


def split_zodiacal(deg: float, places: int = 1) -> tuple[int, ...]:
    """A longitude as completed signs (0 to 11), degrees, then `places` sexagesimal digits."""
    whole, *rest = _digits(float(deg) % 360.0, places)
    return (*divmod(whole % 360, 30), *rest)


def format_zodiacal(deg: float, places: int = 1) -> str:
    """A longitude in signs and degrees, such as 8s 4;22."""
    sign, whole, *rest = split_zodiacal(deg, places)
    return f"{sign}s {whole}" + (";" + ",".join(map(str, rest)) if rest else "")


def describe_position(kind: str, longitude_deg: ArrayLike, latitude_deg: ArrayLike | None) -> str:
    """One position by its angles, or many by their count."""
    if np.ndim(longitude_deg):
        return f"<{kind} for {np.size(longitude_deg)} dates>"
    angles = {"longitude": longitude_deg, "latitude": latitude_deg}
    said = (f"{name} {np.asarray(x).item():z.4f}°" for name, x in angles.items() if x is not None)
    return f"<{kind}: {', '.join(said)}>"
