"""Month names in the spellings people use, English and Indonesian."""

import re
import unicodedata
from functools import cache

from tabaq.sky.time.calendars import CALENDARS

# Spellings beyond the calendars' own, in month order. `_key` absorbs the smaller differences.
_SPELLINGS = {
    "gregorian": (
        "Jan Januari",
        "Feb Februari Pebruari",
        "Mar Maret",
        "Apr",
        "Mei",
        "Jun Juni",
        "Jul Juli",
        "Aug Agustus Agu Agt Ags",
        "Sep Sept",
        "Oct Oktober Okt",
        "Nov Nopember",
        "Dec Desember Des",
    ),
    "hijri": (
        "Muharam",
        "Shafar Sapar",
        "Rabiulawal Rabi-I Rabi-al-Ula Rabi-Awal",
        "Rabiulakhir Rabi-II Rabi-al-Akhira Rabiutsani Rabiussani Rabi-ath-Thani",
        "Jumadilawal Jumada-I Jumadilula Jumada-al-Awwal Jumada-Awal",
        "Jumadilakhir Jumada-II Jumada-al-Thani Jumada-al-Thaniya Jumaditsani Jumadatsaniyah",
        "Rojab",
        "Syakban",
        "Ramzan Ramazan Ramadlan",
        "Syawal",
        "Zulkaidah Zulkadah Zulkaedah Dhu-al-Qidah",
        "Zulhijah Zulhaj",
    ),
    "javanese": (
        *("Sura", "", "Maulud", "Bakda-Mulud", "", "Jumadil-Akir"),
        *("", "", "Pasa", "", "Sela Selo Dulkangidah Dulkaidah", ""),
    ),
}
# Transliterations of Arabic differ in their vowels, doubled letters and digraphs.
_FOLDS = (
    (r"\bii$", "2"),
    (r"\bi$", "1"),
    ("[^a-z12]", ""),
    ("sy", "sh"),
    ("d[hz]|z", "d"),
    ("t[hs]", "t"),
    ("q", "k"),
    ("ah$", "a"),
    ("[aeiou]", ""),
    (r"(.)\1+", r"\1"),
)


def _key(calendar: str, name: str) -> str:
    key = unicodedata.normalize("NFKD", name).casefold()
    for pattern, replacement in _FOLDS if calendar.startswith("hijri") else (("[^a-z]", ""),):
        key = re.sub(pattern, replacement, key)
    return key


@cache
def _numbers(calendar: str) -> dict[str, int]:
    names = list(enumerate(CALENDARS[calendar].month_names, 1))
    for month, line in enumerate(_SPELLINGS.get(CALENDARS[calendar].months_of or calendar, ()), 1):
        names += [(month, name) for name in line.split()]
    return {_key(calendar, name): month for month, name in names}


def month_number(calendar: str, name: str) -> int | None:
    """The number of the month that `name` spells in a calendar, or None."""
    return _numbers(calendar).get(_key(calendar, name))
