import numpy as np
import pytest
from convertdate import gregorian, islamic, julian
from hypothesis import given
from hypothesis import strategies as st

from tabaq.sky.time import javanese
from tabaq.sky.time.calendars import CALENDARS, from_jdn, month_lengths, to_jdn, weekday
from tabaq.words.errors import InputError


@pytest.mark.parametrize(
    ("calendar", "judge", "first_jdn"),
    [("julian", julian, 260000), ("gregorian", gregorian, 260000), ("hijri", islamic, 1948440)],
)
def test_agrees_with_convertdate(calendar, judge, first_jdn):
    days = np.random.default_rng(1).integers(first_jdn, 5373484, 2000).tolist()
    for jdn in [*days, *range(2415000, 2415500), *range(2451500, 2452000)]:
        date = from_jdn(calendar, jdn)
        assert (date.year, date.month, date.day) == judge.from_jd(jdn - 0.5)


def test_epochs():
    assert str(from_jdn("julian", to_jdn("nabonassar", 1, 1, 1))) == "26 February 747 BC"
    assert str(from_jdn("julian", to_jdn("hijri", 1, 1, 1))) == "16 July 622"
    assert weekday(to_jdn("hijri", 1, 1, 1)) == "Friday"
    assert to_jdn("yazdegerd", 851, 1, 1) == to_jdn("julian", 1481, 11, 16) == 2262313


def test_hijri_leap_years():
    leap = [year for year in range(1, 31) if sum(month_lengths("hijri", year)) == 355]
    assert leap == [2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29]


@pytest.mark.parametrize("calendar", ["yazdegerd", "nabonassar"])
def test_five_extra_days_end_the_year(calendar):
    assert to_jdn(calendar, 850, 13, 5) + 1 == to_jdn(calendar, 851, 1, 1)


@given(st.sampled_from(list(CALENDARS)), st.integers(0, 5373484))
def test_round_trip(calendar, jdn):
    jdn = max(jdn, 2317690) if calendar == "javanese" else jdn
    date = from_jdn(calendar, jdn)
    assert to_jdn(calendar, date.year, date.month, date.day) == jdn


@pytest.mark.parametrize(
    ("date", "message"),
    [
        (("gregorian", 1900, 2, 29), "ends on 28 February 1900"),
        (("julian", 1900, 13, 1), "from 1 to 12"),
        (("hijri", 1447, 2, 30), "ends on 29 Safar"),
        (("yazdegerd", 851, 13, 6), "ends on 5"),
        (("julian", 1, 1, 0), "no 0 January"),
        (("mayan", 1, 1, 1), "Unknown calendar"),
    ],
)
def test_impossible_dates(date, message):
    with pytest.raises(InputError, match=message):
        to_jdn(*date)


# The figures below are those of the Almanak Hisab Rukyat (2010).


def test_the_almanaks_day_in_every_calendar(tabaq):
    found = tabaq("date '1 Suro 1913' --json").json
    assert found["jdn"] - 1721423 == 723130 and found["weton"] == "Ahad Wage"
    texts = {name: day["text"] for name, day in found["calendars"].items()}
    assert texts["gregorian"] == "9 November 1980" and texts["hijri"] == "1 Muharram 1401"
    assert texts["hijri-thursday"] == "2 Muharram 1401"
    assert found["jdn"] - to_jdn("hijri", 1, 1, 1) + 1 == 496114
    assert found["jdn"] - to_jdn("javanese", 1555, 1, 1) + 1 == 126864
    java = found["calendars"]["javanese"]
    assert (java["windu"], java["year_name"], java["kurup"]) == (
        45,
        "Wawu",
        "Alip Selasa Pon (Asapon)",
    )


@pytest.mark.parametrize(
    ("year", "day", "name"),
    [
        (1555, (1633, 7, 8), "Jumat Legi"),
        (1627, (1703, 5, 17), "Kamis Kliwon"),
        (1747, (1819, 10, 20), "Rabu Wage"),
        (1867, (1936, 3, 24), "Selasa Pon"),
    ],
)
def test_each_kurup_begins_on_its_day(year, day, name):
    assert to_jdn("javanese", year, 1, 1) == to_jdn("gregorian", *day)
    assert name in javanese.kurup(year + 7) and name == javanese.weton(to_jdn("gregorian", *day))


@pytest.mark.parametrize(("calendar", "sixth"), [("hijri-thursday", 16), ("hijri-15", 15)])
def test_the_two_patterns_of_leap_years(calendar, sixth):
    leap = [year for year in range(1, 31) if sum(month_lengths(calendar, 1440 + year)) == 355]
    assert leap == [2, 5, 7, 10, 13, sixth, 18, 21, 24, 26, 29]


def test_javanese_names_and_limits(tabaq, refused):
    assert tabaq("date '1 Rejeb 1959' --json").json["calendar"] == "javanese"
    assert tabaq("date hijri-thursday-15:1-1-1 --json").json["jdn"] == 1948439
    assert tabaq("date 1600-01-01 --json").json["calendars"]["javanese"] is None
    refused("date javanese:1500-1-1", "1555")
