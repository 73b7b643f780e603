"""Rules for what is written on a part: scales can be read, and labels are whole and in no way."""

from collections.abc import Iterator

import numpy as np
import shapely

from tabaq.checks.usable.inked import Fault, Inked, fault
from tabaq.geometry.scales import Scale
from tabaq.instruments.bench.parts import Graduation
from tabaq.instruments.bench.telling.wording import Words
from tabaq.plates.drawing.engrave import symbol_of
from tabaq.plates.drawing.graduate import multiples
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.drawing.labels import covered, network

_LETTER_MM = 1.5
_FIGURE = 0.97  # the height of the font's figures, in capitals


def too_small(label: Lettering, where: Words) -> Iterator[Fault]:
    """The fault, if a label's figures would be too low to read."""
    if (height := abs(label.turn) * _FIGURE) < _LETTER_MM:
        yield fault("small", where, label.shift, text=label.run.text, height=height)


def scale_faults(inked: Inked) -> Iterator[Fault]:
    """Each scale has two numerals, a unit and its sign."""
    explained = {
        n for c in inked.part.captions if c.explains and inked.printed(c) for n in c.explains
    }
    for mark, scale in inked.scales():
        assert mark.graduation is not None
        own = [label for label in inked.labels if label.name.startswith(f"{mark.name}#")]
        roles = {label.name.rpartition("#")[2] for label in own}
        numerals = {label.run.text for label in own if label.name[-1].isdigit()}
        middle = complex(scale.path.at(0.5))
        if len(numerals) < 2:
            yield inked.fault("numerals", middle, mark=mark.name)
        if mark.name in explained:
            continue
        if "unit" not in roles and symbol_of(mark.graduation) != "":
            yield inked.fault("unit", middle, mark=mark.name)
        if not {"low", "high"} <= roles and (
            mark.graduation.senses or _sign_is_hidden(numerals, mark.graduation, scale)
        ):
            yield inked.fault("sign", middle, mark=mark.name)


def _sign_is_hidden(numerals: set[str], graduation: Graduation, scale: Scale) -> bool:
    """Whether a numeral is due below zero, but none shows a minus or counts on round a circle."""
    if scale.closed or any("−" in text for text in numerals):
        return False
    for row in graduation.numerals:
        values = multiples(scale, min(row.steps))
        if any(row.shown(float(value)) in (value, -value) for value in values[values < 0]):
            return True
    return False


def label_faults(inked: Inked) -> Iterator[Fault]:
    """No label is too small, lost for want of room, or on a working line."""
    for label in inked.labels:
        yield from too_small(label, inked.label)
    for caption in inked.part.captions:
        if not caption.optional and not inked.printed(caption):
            at = caption.berths[0].at * inked.engraver.mm if caption.berths else 0
            yield inked.fault("lost_caption", at, text=inked.engraver.words(caption))
    for lost in inked.drawing.lost:
        # Where two scales meet, one numeral may serve both.
        twins = (each for each in inked.labels if each.run.text == lost.run.text)
        if not any(abs(each.shift - lost.shift) < 2 * abs(lost.turn) for each in twins):
            scale = lost.name.rpartition("#")[0]
            yield inked.fault("lost_numeral", lost.shift, text=lost.run.text, mark=scale)
    patches = np.array([covered(label) for label in inked.labels], object)
    clear = np.ones(len(patches), bool)
    breaking = [
        f"{mark.name}#{tag}"
        for mark in inked.part.marks
        for index, row in enumerate(mark.graduation.numerals if mark.graduation else ())
        for tag in (index, "unit")
        if row.breaks_net
    ]
    excused = np.array([label.name in breaking for label in inked.labels], bool)
    for mark in inked.worked:
        judged = clear & ~excused if mark.stands_for else clear
        for index in np.flatnonzero(
            judged & shapely.intersects(network(inked.used(mark)), patches)
        ):
            label, clear[index] = inked.labels[index], False
            yield inked.fault("hidden", label.shift, text=label.run.text, mark=mark.name)
