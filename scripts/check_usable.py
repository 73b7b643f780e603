"""List where kits break the rules for a usable part. Exits 1 if any does.

python scripts/check_usable.py rubu --size 150 --lang ar   one print of one instrument
python scripts/check_usable.py rubu --least                the least size that keeps the rules
python scripts/check_usable.py --sweep                     every size, style and language
"""

import argparse
from collections.abc import Iterator
from itertools import product

from tabaq.checks.usable.kits import part_faults, usability_faults
from tabaq.instruments import Instrument
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.kits import MIN_SIZE_MM, Kit, Printing
from tabaq.problems import registry
from tabaq.problems.kits import variants
from tabaq.words.phrases import LANGUAGES


def sweep(instrument: Instrument) -> Iterator[Printing]:
    """The least size, a full A4 and A3, and 400 mm in tiles, in each language and style."""
    sizes = ((instrument.least_mm, "A4"), (None, "A4"), (None, "A3"), (400, "A4"))
    for (size, paper), lang, style in product(dict.fromkeys(sizes), LANGUAGES, STYLES):
        yield Printing(size, lang, paper, style=style)


def least_size(instrument: Instrument) -> float | None:
    """Going down from a full A4 by fives, the last size at which all languages keep the rules."""
    least, size = None, Kit(instrument, Printing()).size_mm
    while size >= MIN_SIZE_MM:
        if any(any(part_faults(Kit(instrument, Printing(size, lang)))) for lang in LANGUAGES):
            break
        least, size = size, (size - 1) // 5 * 5
    return least


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("instrument", nargs="?", help="a name or FILE.py; by default, all")
    parser.add_argument("options", nargs="*", help="its own, such as zij=modern or body=mars")
    parser.add_argument("--size", type=float)
    parser.add_argument("--paper", default="A4")
    parser.add_argument("--lang", default="en")
    parser.add_argument("--style", default="colour")
    parser.add_argument("--hole", type=float, default=0.7)
    parser.add_argument("--least", action="store_true")
    parser.add_argument("--sweep", action="store_true")
    asked = parser.parse_args()
    options, failed = dict(each.split("=") for each in asked.options), False
    one = Printing(asked.size, asked.lang, asked.paper, style=asked.style, hole_mm=asked.hole)
    for declaration in map(
        registry.find, [asked.instrument] if asked.instrument else registry.INSTRUMENTS
    ):
        for choices in variants(declaration, registry.chosen(declaration, options), not options):
            instrument = declaration.maker.make(choices)
            if asked.least:
                print(f"{instrument.stem}: {least_size(instrument)} (says {instrument.least_mm})")
                continue
            seen = set[str]()
            for printing in sweep(instrument) if asked.sweep else [one]:
                faults = list(map(str, usability_faults(instrument, printing)))
                if fresh := [fault for fault in faults if fault not in seen]:
                    size = Kit(instrument, printing).size_mm
                    print(
                        f"{instrument.stem}, {size:g} mm, {printing.voice.lang}:",
                        *fresh,
                        sep="\n  ",
                    )
                seen.update(faults)
            failed |= bool(seen)
            if not seen:
                print(f"{instrument.stem}: no faults")
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
