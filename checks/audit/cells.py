"""The values and row labels of a transcribed mean-motion table."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from tabaq.sky.angles import MAX_TEXT_LENGTH, parse_angle
from tabaq.words.errors import InputError

_MONTHS = {
    name: number
    for names in (
        "farvardin ordibehesht khordad tir mordad shahrivar mehr aban azar dey bahman esfand "
        "andargah",
        "farwardin urdibihisht xordad tir murdad shahriwar mihr aban adhar dai bahman "
        "isfandarmudh mustaraqa",
        "thoth phaophi athyr choiak tybi mechir phamenoth pharmouthi pachon payni epiphi mesore "
        "epagomenae",
    )
    for number, name in enumerate(names.split(), 1)
}
_SECTIONS = {
    "year": r"years?|yearly|tahun(an)?",
    "month": r"months?|monthly|bulan(an)?",
    "day": r"days?|daily|hari(an)?|tanggal",
    "hour": r"hours?|hourly|jam",
    "minute": r"minutes?|menit",
}


@dataclass(frozen=True)
class Value:
    """An angle and the size of its last sexagesimal or decimal place."""

    deg: float
    unit_deg: float
    decimal: bool = False


@dataclass(frozen=True)
class Label:
    """A row's number, and its section if the label itself tells."""

    number: int
    section: str | None = None


def plain(text: str) -> str:
    """Text in lower case, without accents or footnote marks."""
    letters = unicodedata.normalize("NFKD", re.sub(r"[⁰¹²³⁴-⁹*†]", "", text))
    return "".join(c for c in letters if not unicodedata.combining(c)).casefold().strip()


def section_named(text: str) -> str | None:
    """The section that a short heading, such as "Collected years", names."""
    words = re.findall(r"[a-z]+", plain(text))
    if len(words) <= 4:
        for word in words:
            for section, pattern in _SECTIONS.items():
                if re.fullmatch(pattern, word):
                    return section
    return None


def parse_label(text: str) -> Label | None:
    """A label such as 851, "10 (tens)", "Aban", "five days" or "1 hour"."""
    if len(text) > 40:
        return None
    text = re.sub(r"\(.*\)|^'", "", plain(text)).strip()
    text = re.sub(r"^(one|satu)\b", "1", text)
    text = re.sub(r"(?<=\d)[., ](?=\d{3}\b)", "", text)  # 1,000 years
    if re.fullmatch(r"(the )?(five|lima) ?(days|hari)|5 extra days", text):
        return Label(13, "month")
    found = re.fullmatch(r"(\d{1,6})?(?:[.,]0*)? ?([a-z]*)", text)
    if not found or not text:
        return None
    number, word = found.groups()
    section = section_named(word)
    if number and (section or not word):
        return Label(int(number), section)
    near = difflib.get_close_matches(word, _MONTHS, n=1, cutoff=0.8)
    return Label(_MONTHS[near[0]], "month") if near else None


@lru_cache(maxsize=4096)
def parse_value(text: str) -> Value | None:
    """An entry such as `8s 4;22`, `8 ^b 4, 22`, `244;22` or `244.37`; None if unreadable."""
    if len(text) > MAX_TEXT_LENGTH:
        return None
    text = re.sub(r"[${}]|^'|[⁰¹²³⁴-⁹*†]+$", "", text).strip()
    signed = re.fullmatch(r"(\d+) ?(?:\^ ?[a-zA-Z]|[sSbBˢᵇ]) ?(\d.*)", text) or re.fullmatch(
        r"(\d+) (\d+(?: ?[;,:°] ?| )\d.*)", text
    )
    if signed:
        # After the signs a comma parts degrees from minutes; it is no decimal comma.
        rest = signed[2]
        if re.fullmatch(r"\d+((?: ?[;,:] ?| )\d+)+", rest):
            whole, *places = re.findall(r"\d+", rest)
            rest = f"{whole};{','.join(places)}"
        text = f"{signed[1]}s {rest}"
    else:
        rest = text = re.sub(r"^(\d+), (\d+)$", r"\1;\2", text)
    try:
        deg = parse_angle(text)
    except InputError:
        return None
    if found := re.fullmatch(r"\D?\d*(?:[.,](\d*))?°?(?:[eE]([-+]?\d+))?", rest):
        return Value(deg, 10.0 ** min(0, int(found[2] or 0) - len(found[1] or "")), decimal=True)
    return Value(deg, 60.0 ** (1 - len(re.findall(r"\d+(?:\.\d+)?", rest))))
