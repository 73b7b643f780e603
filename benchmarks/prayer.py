"""A year of prayer times on the rubu', and how soon too long a run is refused."""

import subprocess
import sys
import tempfile
from pathlib import Path

from timing import python, ratio, report

NUMPY = python("-c", "import numpy")


def refusal(*arguments: str) -> float:
    """The time that a command takes to state its limit, over that of importing NumPy."""

    def run() -> None:
        try:
            python("-m", "tabaq.cli", *arguments)()
        except subprocess.CalledProcessError as error:
            if b"limit" in error.stderr:
                return
        raise AssertionError(f"{arguments} stated no limit")

    return ratio(run, NUMPY, 3)


def main() -> bool:
    year = python("-m", "tabaq.cli", "prayer", "--place", "Semarang", "--year", "2026", "--rubu")
    met = [report("A year of prayer --rubu, over import numpy", ratio(year, NUMPY, 3), high=60)]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "places.csv")
        rows = (f"P{n},{n % 100 / 10 - 8:.1f},{100 + n // 100 / 2}\n" for n in range(5000))
        file.write_text("name,lat,lon\n" + "".join(rows))
        for command, years in (("prayer", "2026"), ("prayer", "1447H"), ("eclipse", "2000-2099")):
            figure = refusal(command, "--year", years, "--places", str(file))
            met.append(report(f"Refusing {command} --year {years}, 5,000 places", figure, high=10))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
