"""The choices that change the marks of the built-in instruments, as one object."""

from dataclasses import dataclass, field
from typing import Any

from tabaq.instruments.rubu.parts import RubuDesign
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij


@dataclass(frozen=True)
class Design:
    """The choices that change an instrument's marks. Each instrument heeds its own."""

    zij: Zij = field(default_factory=load_zij)
    historical_latitude: bool = False
    rubu: RubuDesign = field(default_factory=RubuDesign)
    body: str = "mars"
    edition: str = "improved"

    def choices(self) -> dict[str, Any]:
        """The same, by the names of the instruments' options."""
        rubu = vars(self.rubu) | {"asr": self.rubu.asr_curves}
        return vars(self) | rubu
