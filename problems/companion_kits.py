"""Other kits that a chain of instruments draws on, read back from their print."""

from tabaq.checks.printed.kit import PrintedKit
from tabaq.problems import registry
from tabaq.problems.printed_kits import printed_kit


def companion_kit(name: str) -> PrintedKit:
    """An instrument's usual A4 kit."""
    declaration = registry.find(name)
    choices = registry.chosen(declaration, {})
    return printed_kit(declaration, declaration.maker.make(choices), tuple(choices.items()), None)
