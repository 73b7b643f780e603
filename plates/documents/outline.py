"""A guide's words without its layout, for the web page and the manual."""

from typing import Any

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Step
from tabaq.plates.documents.figures import diagram_block
from tabaq.plates.documents.guide import Diagram, Guide
from tabaq.plates.documents.pages import Typesetter
from tabaq.plates.drawing.ink import Sheet
from tabaq.plates.formats.svg import page_svg
from tabaq.words.phrases import Phrase, Voice

_SECTIONS = ("materials", "key", "why", "rules", "accuracy")


def outline(instrument: Instrument, guide: Guide, voice: Voice) -> dict[str, Any]:
    """The materials, key, reasons, rules and accuracy, as JSON holds them. Diagrams are SVG."""
    return {
        "title": voice(instrument.title),
        "about": voice(instrument.description),
        "headings": {name: voice(Phrase(f"treatise.{name}")) for name in _SECTIONS},
        "materials": [voice(each) for each in guide.needs(instrument)],
        "key": [{"name": voice(each.name), "meaning": voice(each.meaning)} for each in guide.key],
        "why": [
            _picture(each, voice)
            if isinstance(each, Diagram)
            else {"text": voice(each), "svg": None}
            for each in guide.why
            if not isinstance(each, Step)
        ],
        "rules": [
            {
                "title": voice(rule.title),
                "note": voice(rule.note) if rule.note else None,
                "lines": [voice(line) for line in rule.lines],
            }
            for rule in guide.rules
        ],
        "accuracy": [voice(each) for each in guide.accuracy],
    }


def _picture(diagram: Diagram, voice: Voice) -> dict[str, str]:
    typesetter = Typesetter(voice=voice)
    block = diagram_block(diagram, typesetter, diagram.height_mm)
    sheet = Sheet(typesetter.width, block.height, tuple(block.moved(1j * block.height)))
    return {"text": voice(diagram.caption or ""), "svg": page_svg(sheet).decode()}
