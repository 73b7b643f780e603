"""The time to make a whole kit, and the weight of its sheets."""

import sys
import tempfile
from pathlib import Path

from timing import against_numpy_import, report

from tabaq.plates import Printing, kit_files
from tabaq.problems.registry import INSTRUMENTS, build
from tabaq.words.phrases import LANGUAGES, Voice


def main() -> bool:
    met = []
    with tempfile.TemporaryDirectory() as folder:
        for name in INSTRUMENTS:
            body = "mars" if name == "volvelle" else "all"
            options = ("--body", body, "--format", "svg,pdf", "--out", str(Path(folder)))
            times = against_numpy_import("plate", name, *options)
            met.append(report(f"Kit as SVG and PDF / import numpy: {name}", times, high=8))
    for lang in LANGUAGES:
        kits = (kit_files(build(name), Printing(voice=Voice(lang))) for name in INSTRUMENTS)
        heaviest = max(len(data) for kit in kits for data in kit.values())
        met.append(report(f"Heaviest A4 SVG sheet, kB: {lang}", heaviest / 1000, high=500))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
