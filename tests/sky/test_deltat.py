import numpy as np
import pytest

from tabaq.sky.time.deltat import delta_t_seconds, delta_t_source


def jd(year):
    return 2451545.0 + (np.asarray(year) - 2000) * 365.25


@pytest.mark.parametrize(
    ("first", "last", "limit_s"), [(-720, 1800, 1.0), (1800, 1973, 0.25), (1973.1, 2025, 0.05)]
)
def test_follows_skyfield_between_the_rows(timescale, first, last, limit_s):
    days = jd(np.linspace(first, last, 3000))
    assert np.abs(delta_t_seconds(days) - timescale.ut1_jd(days).delta_t).max() < limit_s


def test_the_present_is_observed():
    # TT - UTC has been 69.184 s since 2017, and UT1 is kept within 0.9 s of UTC.
    assert delta_t_seconds(jd(2026.5)) == pytest.approx(69.184, abs=0.9)
    sources = [delta_t_source(jd(year)) for year in (-2000, 1400, 2026.5, 2500)]
    assert sources == ["extrapolated", "historical", "observed", "extrapolated"]


def test_has_no_jumps():
    assert np.abs(np.diff(delta_t_seconds(jd(np.arange(-4000, 9999, 0.02))))).max() < 1.1


@pytest.mark.parametrize("year", [-4000, -2000, 5000, 9999])
def test_far_dates_follow_the_published_parabola(year):
    parabola = -320 + 32.5 * ((year - 1825) / 100) ** 2
    assert delta_t_seconds(jd(year)) == pytest.approx(parabola, rel=0.12)
