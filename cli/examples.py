"""The example that ends each command's help."""

_EXAMPLES = {
    "": "demo --out output",
    "demo": "demo --out output",
    "plate": "plate {instrument} --size 19cm --paper A4 --format pdf",
    "check": "check {instrument} --samples 500",
    "plot": "plot model mars --date 2026-03-20",
    "exercises": "exercises --count 5 --seed 1 --lang id",
    "hilal": 'hilal "Ramadan 1447" --place Semarang',
    "months": "months 1447",
    "prayer": 'prayer --place Semarang --month "Ramadan 1447" --format pdf',
    "qibla": "qibla --place Semarang",
    "eclipse": "eclipse --year 2026 --place Semarang",
    "map": 'map "Ramadan 1447"',
    "date": 'date "1 Ramadan 1447"',
    "verify": "verify seasons --spring 92.75 --summer 93.65",
    "serve": "serve --port 8000",
    "zij": "zij table mean --body mars",
    "zij table": "zij table mean --body mars --format text,csv",
    "zij show": "zij show almagest",
    "zij audit": "zij audit output/zij-mean.csv",
}


def epilog(line: str) -> str:
    """The end of a help page, from the words that follow `tabaq`."""
    return f"\b\nExample:\n  tabaq {line}"  # \b keeps the lines from being wrapped


def example(command: str) -> str:
    """The end of the help page of one of our own commands, such as "zij table"."""
    line = _EXAMPLES[command]
    if "{instrument}" in line:
        from tabaq.problems.registry import INSTRUMENTS

        line = line.format(instrument=INSTRUMENTS[0])
    return epilog(line)
