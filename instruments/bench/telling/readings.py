"""Names and numbers as a step quotes them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.instruments.bench.telling.wording import named
from tabaq.sky.angles import format_dms, format_sexagesimal, split_zodiacal
from tabaq.words.phrases import Phrase, Voice

__all__ = ["UNITS", "Reading", "named"]

UNITS: tuple[str, ...] = (
    "degrees",
    "signed",
    "zodiac",
    "minutes",
    "parts",
    "decimal",
    "hours",
    "days",
    "number",
)
UNITS += ("tenths", "thousandths")


@dataclass(frozen=True)
class Reading:
    """A value as a step quotes it, in one of `UNITS`; in any other, it is a bare number."""

    value: ArrayLike
    unit: str = "degrees"
    scale: str | None = None  # the mark that it was set or read on

    def say(self, voice: Voice) -> str:
        if voice.blank:
            return "_" * 9
        value = float(np.asarray(self.value).item())
        if self.unit != "zodiac":
            return voice.figures(self._figures(value))
        sign, degrees, minutes = split_zodiacal(value)
        within = f"{degrees}°{minutes:02d}′"
        whole = f"{sign * 30 + degrees}°{minutes:02d}′"
        name = Phrase(f"sign.{sign}")
        if sign == 0:  # in the first sign the two counts are the same
            return voice(Phrase("reading.named", name=name, value=within))
        return voice(Phrase("reading.zodiac", sign=name, within=within, whole=whole))

    def _figures(self, value: float) -> str:
        match self.unit:
            case "degrees" | "signed":
                return format_dms(value, 1, signed=self.unit == "signed")
            case "parts":
                return f"{round(value, 2) + 0:.2f} ({format_sexagesimal(value, 1)})"
            case "decimal":
                return f"{round(value, 2) + 0:.2f}"
            case "tenths":
                return f"{round(value, 1) + 0:.1f}"
            case "thousandths":
                return f"{round(value, 3) + 0:.3f}"
            case "minutes":
                return f"{round(value, 1) + 0:+.1f}′"
            case "days":
                return f"{value:.4f}"
            case "hours":
                hours, seconds = divmod(round(abs(value) * 3600), 3600)
                sign = "-" if value < 0 and (hours or seconds) else ""
                return f"{sign}{hours}:{seconds // 60:02d}:{seconds % 60:02d}"
        return np.format_float_positional(value + 0, 6, fractional=False, trim="-")
