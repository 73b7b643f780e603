"""A Hijri year's month starts at 500 places."""

import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import python, ratio, report

PLACES = 500


def main() -> bool:
    points = np.random.default_rng(0).uniform((-11, 95), (6, 141), (PLACES, 2))
    rows = [f"Site {n},{lat:.4f},{lon:.4f},WITA" for n, (lat, lon) in enumerate(points, 1)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "places.csv")
        path.write_text("\n".join(["name,lat,lon,tz", *rows]), "utf-8")
        months = python("-m", "tabaq.cli", "months", "1447", "--places", str(path))
        found = ratio(months, python("-c", "import numpy"), rounds=3)
    return report(f"tabaq months for {PLACES} places, over import numpy", found, high=60)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
