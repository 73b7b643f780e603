"""Figures in Western, Arabic-Indic or abjad numerals, marked so that they keep their order."""

import re
from dataclasses import dataclass

# Unicode's invisible marks and isolates, which tell any reader which way a stretch of text runs.
LRM, RLM = "\u200e", "\u200f"
LRI, RLI, FSI, PDI = "\u2066", "\u2067", "\u2068", "\u2069"

# The astronomers' zero, a small ring under a bar, has no code in Unicode; this looks most like it.
ABJAD_ZERO = "ō"
_ABJAD = ("ابجدهوزحط", "يكلمنسعفص", "قرشتثخذضظ")
_THOUSAND = "غ"
_WIDE, _UNBROKEN = "\u2002", "\u00a0"  # spaces at which our lines do not break
_INDIC = str.maketrans("0123456789.-", "٠١٢٣٤٥٦٧٨٩٫−")
_ARABIC_STOPS = str.maketrans(";,-", "؛،−")

# One figure: 12, -0.5, 4:25:31, 2;4,9, 8s 4;22, 244°22′ or 100%, but not the 4 of A4 or XI.4.
FIGURE = re.compile(
    r"(?<![A-Za-z\d])(?<![A-Z]\.)(?:(?<!\w)[-+−])?(?:\d+s )?\d+"
    r"(?:;\d+(?:,\d+)*|(?::\d+)+|\.\d+)?(?:e[-+]\d+)?(?:[°′″‴](?:\d+(?:\.\d+)?[′″‴])*|%)?",
    re.ASCII,
)


def abjad(number: int) -> str:
    """A whole number below a million in letters, in the eastern order: 244 is رمد."""
    if not 0 <= number < 1_000_000:
        raise ValueError(f"{number} has no abjad numeral")
    thousands, rest = divmod(number, 1000)
    letters = (abjad(thousands) if thousands > 1 else "") + _THOUSAND * (thousands > 0)
    for place in (2, 1, 0):
        if digit := rest // 10**place % 10:
            letters += _ABJAD[place][digit - 1]
    return letters or ABJAD_ZERO


def unmarked(text: str) -> str:
    """Text without its invisible marks of direction."""
    return re.sub("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]", "", text)


@dataclass(frozen=True)
class Notation:
    """How one language writes figures in one system of numerals."""

    numerals: str
    rtl: bool
    decimal: str
    signs: str  # the letter after a count of zodiacal signs

    def write(self, text: str) -> str:
        """The text with every figure in it rewritten."""
        return FIGURE.sub(lambda match: self._figure(match[0]), text)

    def _figure(self, figure: str) -> str:
        if self.numerals == "abjad" and not re.search(r"[.e%]|\d{7}", figure):
            # As in a zij, signs, degrees and minutes follow one another from the right.
            letters = re.sub(r"\d+", lambda m: abjad(int(m[0])), figure.replace("s ", _WIDE))
            letters = letters.replace(ABJAD_ZERO, ABJAD_ZERO + RLM)
            return RLI + letters.translate(_ARABIC_STOPS) + PDI
        signs, _, rest = figure.rpartition("s ")
        if signs:
            gap = _UNBROKEN if self.rtl else " "
            whole = self._figure(signs) + self.signs + gap + self._figure(rest)
            return RLI + whole + PDI if self.rtl else whole
        if self.numerals == "western":
            figure = figure.replace(".", self.decimal)
            return LRI + figure + PDI if self.rtl else figure
        # Left alone, groups of Arabic-Indic digits would swap places round a ° or a semicolon.
        return LRI + re.sub(r"(?<=[°′″;,])(?=\d)", LRM, figure).translate(_INDIC) + PDI
