"""Parts to ink: lettering, sheets, files and worksheets."""

from tabaq.plates.documents.guide import (
    BlankForm,
    Callout,
    Diagram,
    Guide,
    KeyEntry,
    Question,
    Rule,
    Trace,
)
from tabaq.plates.documents.worksheets import worksheet
from tabaq.plates.export import kit_files
from tabaq.plates.formats.files import write_files
from tabaq.plates.player.diagrams import MovingDiagram, Slider
from tabaq.plates.sheets.paper import parse_paper
from tabaq.plates.sheets.printing import Printing
from tabaq.sky.zijes.tables import Table
from tabaq.words import moves

__all__ = [
    "BlankForm",
    "Callout",
    "Diagram",
    "Guide",
    "KeyEntry",
    "MovingDiagram",
    "Printing",
    "Question",
    "Rule",
    "Slider",
    "Table",
    "Trace",
    "kit_files",
    "parse_paper",
    "worksheet",
    "write_files",
]

moves.forward(__name__)
