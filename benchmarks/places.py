"""How long a full file of places with no zone takes to read."""

import random
import sys
import tempfile
from pathlib import Path

from timing import python, ratio, report

COUNT = 5000


def main() -> bool:
    rng = random.Random(1)
    rows = (f"P{n},{rng.uniform(-9, 5):.4f},{rng.uniform(96, 140):.4f}" for n in range(COUNT))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "places.csv"
        path.write_text("\n".join(["name,lat,lon", *rows]), encoding="utf-8")
        code = (
            "import sys; from tabaq.sky.places.placefile import read_places; "
            f"assert len(read_places(sys.argv[1])) == {COUNT}"
        )
        times = ratio(python("-c", code, str(path)), python("-c", "import numpy"), 3)
    return report(f"Reading {COUNT} places with no zone, over importing NumPy", times, high=25)


if __name__ == "__main__":
    sys.exit(not main())
