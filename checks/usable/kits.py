"""Every rule for a usable part, applied to a whole kit."""

from collections.abc import Iterator

from tabaq.checks.usable.cuts import cut_faults, lug_faults, wall_faults
from tabaq.checks.usable.inked import Fault, Inked
from tabaq.checks.usable.lettering import label_faults, scale_faults
from tabaq.checks.usable.paper import join_faults, page_faults
from tabaq.checks.usable.telling import likeness_faults
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates.drawing.cutting import with_hole
from tabaq.plates.drawing.engrave import Engraver, engraved
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import PIN_MM, Printing
from tabaq.sky.argument_types import of_type
from tabaq.words.phrases import Phrase, Sayable

_MOST_TOLD = 6


def usability_faults(instrument: Instrument, printing: Printing | None = None) -> list[Fault]:
    """Where a kit breaks the rules for a usable part. Each fault prints as a sentence."""
    of_type(Instrument, "an instrument", instrument, "one from instruments.build(NAME)")
    printing = of_type(Printing, "a Printing", printing or Printing(), "Printing(size_mm=150)")
    kit = Kit(instrument, printing)
    return [*part_faults(kit), *page_faults(kit.sheets), *join_faults(kit)]


def part_faults(kit: Kit) -> Iterator[Fault]:
    """The faults of the parts themselves, which are the same in every style and on any paper."""
    for inked in _inked(kit):
        for rule in (scale_faults, likeness_faults, cut_faults, label_faults, wall_faults):
            yield from rule(inked)
        yield from lug_faults(inked, kit.instrument)


def _inked(kit: Kit) -> Iterator[Inked]:
    size, printing = kit.size_mm, kit.printing
    instrument = with_hole(kit.instrument, size, printing.hole_mm)
    engraver = Engraver(size / instrument.span, size, printing.voice, printing.hole_mm)
    for part in (part for part in instrument.parts if part.outline):
        yield Inked(part, instrument.part_label(part.name), engraved(engraver, part), engraver)


def small_print_faults(kit: Kit) -> list[Fault]:
    """What a print below the least size loses: the parts' faults, and captions cut short."""
    faults = list(part_faults(kit))
    for inked in _inked(kit):
        for caption in (each for each in inked.part.captions if each.short and not each.optional):
            whole = inked.engraver.words(caption)
            faults += [
                inked.fault("lost_caption", label.shift, text=whole)
                for label in inked.printed(caption)
                if label.run.text != shape_text(whole).text
            ]
        # A numeral is missed here even if a neighbouring scale has the same one.
        for lost in inked.drawing.lost:
            scale = lost.name.rpartition("#")[0]
            fault = inked.fault("lost_numeral", lost.shift, text=lost.run.text, mark=scale)
            faults += [fault] * (str(fault) not in map(str, faults))
    return faults


def split_scales(kit: Kit) -> list[Phrase]:
    """What to tell someone whose laser would cut a scale into tiles."""
    printing, instrument = kit.printing, kit.instrument
    if printing.style != "laser" or printing.bed or not printing.paper:
        return []
    return [
        Phrase("laser.split", part=instrument.part_label(drawing.name))
        for drawing in kit.tilings
        if any(mark.graduation for mark in instrument.part(drawing.name).marks)
    ]


def warnings(kit: Kit) -> list[Sayable]:
    """What to tell someone who asks for too small a print, too wide a hole or too tall numerals."""
    least, hole = kit.instrument.least_mm, kit.printing.hole_mm
    if least and kit.size_mm < least:
        opening = Phrase("usable.too_small", size=f"{kit.size_mm:g}", least=f"{least:g}")
        faults = small_print_faults(kit)
    elif hole > PIN_MM:
        opening = Phrase("usable.wide_hole", hole=f"{hole:g}")
        parts = list(_inked(kit))
        faults = [f for p in parts for f in (*wall_faults(p), *lug_faults(p, kit.instrument))]
    elif any(drawing.lost for drawing in kit.drawings):  # abjad letters are tall
        opening = Phrase("usable.crowded")
        faults = [fault for fault in small_print_faults(kit) if fault.rule.startswith("lost_")]
    else:
        return []
    told = list({fault.rule: fault for fault in reversed(faults)}.values())[::-1][:_MOST_TOLD]
    more = [Phrase("usable.more", count=len(faults) - len(told))] * (len(faults) > len(told))
    return [opening, *told, *more] if faults else []
