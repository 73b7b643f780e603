"""The words of a table's headings, and headings that take up several rows."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

_PARTS = {
    "sign": "sign signs buruj burj b برج بروج",
    "degree": "° d deg degree degrees derajat derajad der drj darjah درجة درجات درج",
    "minute": "′ m min mins minute minutes menit mnt minit دقيقة دقايق",
    "second": "″ sec secs second seconds detik det dtk saat ثانية ثوان ثواني",
}
PARTS = {word: part for part, words in _PARTS.items() for word in words.split()}
_MARKS = str.maketrans(dict.fromkeys("º˚", "°") | dict.fromkeys("’′", "'") | {"″": '"', "”": '"'})


@lru_cache(maxsize=4096)
def words_of(heading: str) -> tuple[str, ...]:
    """A heading's words and marks, without case, accents, footnotes or the Arabic article."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:200].translate(_MARKS))
    text = unicodedata.normalize("NFKD", re.sub(r"[ᵃ-ᵛ]|\[[abc]]", "", text)).casefold()
    text = "".join(c for c in text if not unicodedata.combining(c)).replace("''", '"')
    found = re.findall(r"""[^\W\d_]+|°|(?<![^\W\d])['"](?![^\W\d])""", text)
    return tuple({"'": "′", '"': "″"}.get(w) or re.sub("^ال(?=..)", "", w) for w in found)


def part_named(heading: str) -> str | None:
    """The one place of an angle (sign, degree, minute or second) that a heading names."""
    parts = {PARTS[word] for word in words_of(heading) if word in PARTS}
    return parts.pop() if len(parts) == 1 else None


def stacked(upper: Sequence[str], lower: Sequence[str]) -> tuple[str, ...]:
    """Two rows of headings as one. An upper heading spans the empty cells to its right."""
    titles, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        spanning = (above or spanning) if below and below != above else ""
        titles.append(f"{spanning} {below}".strip() or above)
    return tuple(titles)
