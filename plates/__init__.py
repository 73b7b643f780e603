"""Parts to ink: lettering, sheets, files and worksheets."""

from tabaq.plates.documents.booklet import Guide
from tabaq.plates.documents.worksheets import worksheet
from tabaq.plates.export import kit_files
from tabaq.plates.formats.files import write_files
from tabaq.plates.sheets.paper import parse_paper
from tabaq.plates.sheets.printing import Printing
from tabaq.words import moves

__all__ = ["Guide", "Printing", "kit_files", "parse_paper", "worksheet", "write_files"]

moves.forward(__name__)
