import numpy as np
import pytest

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.rubu import build_rubu
from tabaq.problems.sun_table import sun_table
from tabaq.sky.angles import wrap180
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.errors import InputError

BENCH = Bench(build_rubu())


def test_the_printed_sun_follows_jpl_in_any_zone(de421, timescale):
    random = np.random.default_rng(1)
    ends = [to_jdn("gregorian", y, 1, 1) - back for y in range(2001, 2050) for back in (0, 1)]
    jdn = np.array([*ends, *random.integers(2451545, 2469807, 400)])
    hours = random.uniform(-14, 36, jdn.size)
    time = timescale.ut1_jd(jdn - 0.5 + hours / 24)
    sun = de421["earth"].at(time).observe(de421["sun"]).apparent()
    ascension, dec, _ = sun.radec("date")
    found = sun_table().look_up(BENCH, jdn, hours)
    assert (
        np.abs(wrap180(found.longitude_deg - sun.ecliptic_latlon("date")[1].degrees)).max() < 2 / 60
    )
    assert np.abs(found.declination_deg - dec.degrees).max() < 1 / 60
    sundial = time.gast - ascension.hours + 12
    assert np.abs(wrap180(15 * (found.equation_hours - sundial + hours))).max() < 8 / 240


def test_another_span_gives_meeus_example_and_refuses_other_years():
    # Astronomical Algorithms, examples 25.b and 28.a: 13 October 1992, 0 h.
    day = to_jdn("gregorian", 1992, 10, 13)
    found = sun_table((1980, 1999)).look_up(BENCH, day, 0)
    assert found.longitude_deg == pytest.approx(199.906, abs=1 / 60)
    assert found.equation_hours * 3600 == pytest.approx(822.6, abs=3)
    with pytest.raises(InputError, match="2000 to 2060"):
        sun_table().look_up(BENCH, day, 0)
