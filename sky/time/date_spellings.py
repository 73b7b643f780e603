"""What people write round a date: a weekday, an era in full, Arabic digits."""

import re

_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("\ufeff\u200e\u200f\u061c\u2066\u2067\u2068\u2069ـ", "")
    | dict(zip("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹،", "0123456789" * 2 + ",", strict=True))
)
_ERAS = {
    "BC": r"sebelum masehi|ق\.? ?م\.?|قبل الميلاد",
    "H": r"hijri[a-z]*|hijrah|a\.h\.?|ه|هجرية?|للهجرة",
    "M": r"masehi|masihi|miladi[a-z]*|م|ميلادية?|للميلاد",
}
# From Monday, as Julian day numbers count them.
_WEEKDAYS = (
    "mon(?:day)?|sen[ie]n|isnin|ال[اإ]ثنين",
    "tue(?:s|sday)?|selasa|الثلاثاء",
    "wed(?:nesday)?|rabu|rebo|ال[اأ]ربعاء",
    "thu(?:rs|rsday)?|k[ae]mis|khamis|الخميس",
    "fri(?:day)?|jum['’`a]?a[th]|الجمعة",
    "sat(?:urday)?|sabtu|السبت",
    "sun(?:day)?|minggu|ahad|ال[اأ]حد",
)
_PASARAN = "legi|pahing|pon|wage|kliwon"


def plain_date(text: str) -> str:
    """A date or a month in Western digits, with single spaces and its era abbreviated."""
    text = " ".join(text.translate(_PLAIN).split())
    for era, spellings in _ERAS.items() if re.search(r"\d ?[^\W\dT]", text) else ():
        text = re.sub(rf"(?i)(?<=\d) ?(?:{spellings})(?!\w)", f" {era}", text)
    return text


def split_weekday(text: str) -> tuple[int | None, str]:
    """The weekday that opens a date, from 0 for Monday, and the rest."""
    for number, names in enumerate(_WEEKDAYS if text[:1].isalpha() else ()):
        opening = rf"(?i)(?:hari |يوم )?(?:{names})(?: (?:{_PASARAN}))?[.,]* (?:tanggal )?"
        if found := re.match(opening, text):
            return number, text[found.end() :]
    return None, re.sub(r"(?i)^(?:tanggal|tgl\.?) ", "", text)
