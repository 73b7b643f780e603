"""Other kits that a chain of instruments draws on, read back from their print."""

from functools import cache

from tabaq.checks.from_print import print_and_read
from tabaq.checks.printed.kit import PrintedKit
from tabaq.plates.sheets.kits import filling_size
from tabaq.plates.sheets.paper import A4
from tabaq.problems import registry
from tabaq.problems.declaring.declaration import Order


@cache
def companion_kit(name: str) -> PrintedKit:
    """An instrument's usual A4 kit."""
    declaration = registry.find(name)
    choices = registry.chosen(declaration, {})
    instrument = declaration.maker.make(choices)
    order = Order(instrument, choices, filling_size(instrument, A4))
    return print_and_read(instrument, lambda: declaration.booklet_guide(order))
