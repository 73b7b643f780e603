"""The Gregorian table's rows add up to the zij's own motions."""

import numpy as np
import pytest

from tabaq.sky.angles import wrap180
from tabaq.sky.zijes.civil import civil_figures, row_labels
from tabaq.sky.zijes.tables import rows_for
from tabaq.sky.zijes.zijfile import ZIJES, load_zij
from tabaq.words.errors import InputError

FIRST_JD, END_JD = 2451544.5, 2473825.5  # 1 January of 2000 and of 2061


@pytest.mark.parametrize("name", ZIJES)
def test_six_rows_give_any_minute_within_their_rounding(name):
    zij = load_zij(name)
    minutes = np.random.default_rng(1).integers(0, (END_JD - FIRST_JD) * 1440, 5000)
    days, table = zij.days(FIRST_JD + minutes / 1440), civil_figures(zij)
    rows = table.rows(days)
    assert len(np.unique(rows)) == len(row_labels(table.years))
    for column in table.columns:
        assert (
            abs(wrap180(table.total(column, rows) - zij.value_deg(column, days))).max() < 6 * 0.0005
        )
    own = civil_figures(zij, "mars").total("mars.apogee", rows)
    assert abs(wrap180(own - zij.mean("mars", days).apogee)).max() < 6 * 0.0005


def test_a_leap_year_has_its_own_months_from_march():
    zij = load_zij()
    table = civil_figures(zij)
    rows = table.rows(zij.days(2461831.5 + (13 * 60 + 47) / 1440))  # 1 March 2028
    said = [str(row_labels(table.years)[row]) for row in rows]
    assert said == ["year 2028", "March, leap", "day 1", "13 h", "40 min", "7 min"]


@pytest.mark.parametrize("jd", [FIRST_JD - 0.01, END_JD])
def test_a_date_without_a_row_is_refused(jd):
    with pytest.raises(InputError, match="2000 to 2060"):
        civil_figures(load_zij()).rows(load_zij().days(jd))


def test_the_historical_rows_add_up_to_the_time_too():
    for days in np.random.default_rng(2).uniform(0, 4000, 40):
        rows = rows_for(load_zij(), days)
        assert sum(row.sign * row.days for row in rows) == pytest.approx(days, abs=0.5 / 1440)
