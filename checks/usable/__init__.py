"""The rules for a usable part, judged on the ink that is drawn."""

from tabaq.checks.usable.inked import Fault
from tabaq.checks.usable.kits import usability_faults

__all__ = ["Fault", "usability_faults"]
