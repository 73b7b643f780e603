"""Month names in the spellings people use, English, Indonesian, Malay and Arabic."""

import re
import unicodedata
from functools import cache

from tabaq.sky.time.calendars import CALENDARS

# Spellings beyond the calendars' own, in month order. `_key` absorbs the smaller differences.
_SPELLINGS = {
    "gregorian": (
        "Jan Januari يناير كانون-الثاني",
        "Feb Februari Pebruari فبراير شباط",
        "Mar Maret Mac مارس آذار",
        "Apr أبريل نيسان",
        "Mei مايو أيار",
        "Jun Juni يونيو يونيه حزيران",
        "Jul Juli Julai يوليو يوليه تموز",
        "Aug Agustus Agu Agt Ags Ogos أغسطس آب",
        "Sep Sept سبتمبر أيلول",
        "Oct Oktober Okt أكتوبر تشرين-الأول",
        "Nov Nopember نوفمبر تشرين-الثاني",
        "Dec Desember Des Disember ديسمبر كانون-الأول",
    ),
    "hijri": (
        "Muharam محرم",
        "Shafar Sapar صفر",
        "Rabiulawal Rabi-I Rabi-al-Ula Rabi-Awal ربيع-الأول",
        "Rabiulakhir Rabi-II Rabi-al-Akhira Rabiutsani Rabiussani Rabi-ath-Thani "
        "ربيع-الآخر ربيع-الثاني",
        "Jumadilawal Jumada-I Jumadilula Jumada-al-Awwal Jumada-Awal جمادى-الأولى جمادى-الأول",
        "Jumadilakhir Jumada-II Jumada-al-Thani Jumada-al-Thaniya Jumaditsani Jumadatsaniyah "
        "جمادى-الآخرة جمادى-الآخر جمادى-الثانية جمادى-الثاني",
        "Rojab رجب",
        "Syakban Saban شعبان",
        "Ramzan Ramazan Ramadlan رمضان",
        "Syawal Sawal شوال",
        "Zulkaidah Zulkadah Zulkaedah Dhu-al-Qidah ذو-القعدة ذي-القعدة",
        "Zulhijah Zulhaj ذو-الحجة ذي-الحجة",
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
    # Decomposing has already parted the hamza and the vowel signs from the letters.
    if arabic := re.sub("[^ا-غف-ي]", "", re.sub(r"\bال", "", re.sub(r"[\u064b-\u0655]", "", key))):
        return arabic.replace("ى", "ي").replace("ة", "ه")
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
