"""The values and row labels of a transcribed mean-motion table."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product

from tabaq.sky.angles import MAX_TEXT_LENGTH, parse_angle
from tabaq.words.errors import InputError
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import Phrase, Voice
from tabaq.words.wordfiles import look_up

_MONTHS = {
    name: number
    for names in (
        "farvardin ordibehesht khordad tir mordad shahrivar mehr aban azar dey bahman esfand "
        "andargah",
        "farwardin urdibihisht xordad tir murdad shahriwar mihr aban adhar dai bahman "
        "isfandarmudh mustaraqa",
        "thoth phaophi athyr choiak tybi mechir phamenoth pharmouthi pachon payni epiphi mesore "
        "epagomenae",
        "january february march april may june july august september october november december",
        "januari februari maret april mei juni juli agustus september oktober november desember",
    )
    for number, name in enumerate(names.split(), 1)
}
WEEK_DEG_PER_DAY = 360 / 7  # a weekday and hour is handled as an angle, a week to the turn
_SIGNED = r"(\d{1,2})( ?\^ ?[a-zA-Z] ?| ?[sSbBˢᵇج] ?| |,(?=\d+;))(\d{1,2})((?: ?[;,:°] ?| )\d.*)?"
_SECTIONS = {
    "year": r"years?|yearly|tahun(an)?|thn|sanah|sinin|anni|majmuah|mabsut[h]?ah|سنة|سنون|سنين",
    "month": r"months?|monthly|bulan(an)?|syuhur|شهر|شهور",
    "day": r"days?|daily|hari(an)?|tanggal|يوم|ايام",
    "hour": r"hours?|hourly|jam|ساعة|ساعات",
    "minute": r"minutes?|menit|minit|دقيقة|دقايق",
}
_OWN_LABELS = {
    "year": "year",
    "years": "year",
    "day": "day",
    "days": "day",
    "hours": "hour",
    "minutes": "minute",
}


@dataclass(frozen=True)
class Value:
    """An angle and the size of its last sexagesimal or decimal place."""

    deg: float
    unit_deg: float
    decimal: bool = False
    weekday: bool = False


@dataclass(frozen=True)
class Label:
    """A row's number, and its section if the label itself tells."""

    number: int
    section: str | None = None
    dated: bool = False  # "year 1", as against "1 year"


def plain(text: str) -> str:
    """Text in lower case, without accents or footnote marks."""
    letters = unicodedata.normalize("NFKD", re.sub(r"[⁰¹²³⁴-⁹*†]", "", text))
    return "".join(c for c in letters if not unicodedata.combining(c)).casefold().strip()


def section_named(text: str) -> str | None:
    """The section that a short heading, such as "Collected years", names."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"\bال|['’]", "", plain(text)))
    if len(words) <= 4:
        for word in words:
            for section, pattern in _SECTIONS.items():
                if re.fullmatch(pattern, word):
                    return section
    return None


@cache
def _own_wording() -> tuple[dict[str, str], dict[str, int]]:
    """The labels of `tabaq zij table` in each language: its rows' forms, and its months."""
    forms, months = dict[str, str](), dict[str, int]()
    for lang in ("en", "id", "ar"):
        voice = Voice(lang, "western")
        for key, count in product(_OWN_LABELS, (1, 3, 11)):  # an Arabic noun follows its number
            said = plain(unmarked(voice(Phrase(f"row.{key}", n=count))))
            forms[said.replace(str(count), "{n}")] = key
        for calendar in ("yazdegerd", "nabonassar"):
            months |= {plain(look_up(lang, f"{calendar}.{n}")): n for n in range(1, 14)}
    return forms, months


def parse_label(text: str) -> Label | None:
    """A label such as 851, "10 (tens)", "Aban", "five days" or "1 hour"."""
    if len(text) > 40:
        return None
    forms, months = _own_wording()
    if plain(text) in months:
        return Label(months[plain(text)], "month")
    figures = re.search(r"\d{1,6}", text)
    hijri_year = figures and int(figures[0]) > 60 and plain(text).endswith("h")
    if figures and not hijri_year and (key := forms.get(plain(text).replace(figures[0], "{n}", 1))):
        return Label(int(figures[0]), _OWN_LABELS[key], key == "year")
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
    if number and word == "h":  # a year of the Hijra; hours were taken above
        return Label(int(number), "year", True)
    if number and (section or not word):
        return Label(int(number), section)
    near = difflib.get_close_matches(word, _MONTHS, n=1, cutoff=0.8)
    return Label(_MONTHS[near[0]], "month") if near else None


def sign_size(cells: Iterable[str]) -> int:
    """The degrees in a table's signs: 60 if its degrees run past 29 and its signs stop at 5."""
    signed = [found for cell in cells if (found := re.fullmatch(_SIGNED, cell.strip("${}")))]
    signed = [found for found in signed if found[2] != " " or found[4]]
    sixties = sum(int(found[3]) >= 30 or found[2] == "," for found in signed)
    thirties = sum(int(found[1]) >= 6 for found in signed)
    return 60 if sixties > max(1, len(signed) / 5) and thirties <= len(signed) / 10 else 30


def _weekday(day: str, time: str) -> Value | None:
    places = [int(place) for place in re.findall(r"\d+", time)]
    if int(day) > 7 or places[0] > 24 or max(places) > 59:
        return None
    days = int(day) + sum(place / 60**i for i, place in enumerate(places)) / 24
    unit = WEEK_DEG_PER_DAY / 24 / 60 ** (len(places) - 1)
    return Value(days % 7 * WEEK_DEG_PER_DAY, unit, weekday=True)


@lru_cache(maxsize=4096)
def parse_value(text: str, sign_deg: int = 30) -> Value | None:
    """An entry such as `8s 4;22`, `8 ^b 4, 22`, `244;22` or `244.37`; None if unreadable."""
    if len(text) > MAX_TEXT_LENGTH:
        return None
    text = re.sub(r"[${}]|^'|[⁰¹²³⁴-⁹*†]+$", "", text).strip()
    if found := re.fullmatch(r"(\d) ?d ?(\d+(?:(?:[;:,]|h ?|m ?)\d+)*)[hms]?", text):
        return _weekday(*found.groups())
    found = re.fullmatch(_SIGNED, text)
    if found and (sign_deg == 60 or found[2] == ","):
        within = parse_value(f"0s 0{found[4] or ''}")
        if within is None or int(found[3]) >= sign_deg or int(found[1]) * sign_deg > 360:
            return None
        return Value(int(found[1]) * sign_deg + int(found[3]) + within.deg, within.unit_deg)
    signed = re.fullmatch(r"(\d+) ?(?:\^ ?[a-zA-Z]|[sSbBˢᵇج]) ?(\d.*)", text) or re.fullmatch(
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
