"""Sums done on paper, written down as steps."""

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.sky.angles import Floats, wrap180


def subtract(bench: Bench, key: str, a: Floats, b: Floats, unit: str = "degrees") -> Floats:
    """One angle less another, from −180° to 180°; `key` names the sentence."""
    result = wrap180(a - b)
    bench.note(key, a=Reading(a, unit), b=Reading(b, unit), result=Reading(result, "signed"))
    return result
