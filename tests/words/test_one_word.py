"""Each thing has one word in each language: the one in the glossary."""

import re

import pytest

from tabaq.words.phrases import vocabulary

_SPELLINGS = {
    r"asl|asal(?= mu)": "ashl",
    r"mutlaq|muthlak|(?<=ashl )mutlak|(?<=asal )mutlak": "muthlaq",
    r"nisf|nisful|nishful": "nishf",
    r"fudlah|fadhlah": "fadlah",
    r"qutr": "quthr",
    r"khait": "khaith",
    r"mabsutah": "mabsuthah",
}
REJECTED = {
    "en": _SPELLINGS,
    "id": _SPELLINGS
    | {
        r"khash?sh?ah": "anomali",
        r"wasath?": "rata-rata",
        r"apogee?": "auj",
        r"deferent": "deferen",
        r"episikel\w*": "episiklus",
        r"takdil|ta'dil": "ta’dil",
        r"azimuth": "azimut",
        r"ijtima": "ijtimak",
        r"penggaris(?! siku)": "mistar",
        r"qiblat": "kiblat",
        r"sh[ao]lat": "salat",
        r"ashar": "asar",
        r"dz?h?uhur": "zuhur",
        r"maghrib": "magrib",
        r"anomali majemuk": "anomali gabungan",
        r"(?-i:Jupiter)": "Yupiter",  # in small letters it is what a user types
        r"al-kashi": "al-Kasyi",
        r"jamshid": "Jamsyid",
        r"ptolemeus": "Ptolemaeus",
        r"safihah": "saphea",
        r"pengintai": "pengincar",
        r"tabel konstanta": "tabel Tetapan",
        r"titik seberang": "titik lawan",
    },
    "ar": {r"kashi|almagest": "the zij's Arabic name"},
}
# What a user may type is listed in every spelling.
_TYPED = ("also_called.",)
# Sullam's sheet must name its columns as the book does.
_BOOKS_OWN = {"anomali": ("sullam.", "sullam_how."), "rata-rata": ("sullam.", "sullam_how.")}


def prose(text):
    """A text without its blanks, and without what must be typed as it stands."""
    return re.sub(r"\{\w+(:[^{}]*)?\}|`[^`]*`|--[\w-]+( [a-z][\w-]*)?|\w+ = ", "", text)


@pytest.mark.parametrize("lang", REJECTED)
def test_no_word_file_has_a_rejected_word(lang):
    faults = [
        f"{key}: write {ours} for {found[0]}"
        for pattern, ours in REJECTED[lang].items()
        for key, text in vocabulary(lang).items()
        if not key.startswith(_TYPED + _BOOKS_OWN.get(ours, ()))
        if (found := re.search(rf"\b(?:{pattern})\b", prose(text), re.IGNORECASE))
    ]
    assert not faults, "\n".join(faults)
