import numpy as np
import pytest
from helpers import table

from tabaq.sky import load_zij
from tabaq.sky.theory.latitude_tables import latitude_columns, table_latitude
from tabaq.words import InputError

ALMAGEST = load_zij("almagest")


@pytest.mark.parametrize(
    ("body", "limit"), [("saturn", 2), ("jupiter", 2), ("mars", 10), ("venus", 10), ("mercury", 10)]
)
def test_the_recipe_follows_van_gents_calculator(body, limit):
    rows = table("almagest_positions.csv")
    days, expected = (
        np.array([float(row[key]) for row in rows]) for key in ("days_since_epoch", f"{body}_lat")
    )
    assert np.abs(table_latitude(ALMAGEST, body, days) - expected).max() * 60 < limit


# Minutes of arc at 6°, 30°, 60°, 90° and 111°: Vat. lat. 2056, f. 92v, as transcribed by
# Ptolemaeus Arabus et Latinus.
@pytest.mark.parametrize(
    ("body", "column", "minutes", "limit"),
    [
        ("mars", "c3", [8, 14, 28, 52, 78], 2),
        ("mars", "c4", [4, 7, 22, 49, 78], 2),
        ("venus", "c3", [62, 57, 35, 0, 38], 1.5),
        ("venus", "c4", [8, 41, 80, 117, 137], 1.5),
        ("venus", "c5", [59.6, 52, 30, 0, 21.4], 0.15),
    ],
)
def test_the_columns_are_near_the_manuscripts(body, column, minutes, limit):
    found = latitude_columns(ALMAGEST, body, [6, 30, 60, 90, 111])[column]
    assert found * (1 if column == "c5" else 60) == pytest.approx(minutes, abs=limit)


def test_only_planets_have_the_table():
    with pytest.raises(InputError, match="moon"):
        table_latitude(ALMAGEST, "moon", 0)
