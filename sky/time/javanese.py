"""The cycles of the Javanese calendar, as the Almanak Hisab Rukyat (2010) gives them."""

FIRST_YEAR, FIRST_JDN = 1555, 2317690  # 1 Suro 1555, Friday Legi, 8 July 1633
PASARAN = ("Legi", "Pahing", "Pon", "Wage", "Kliwon")
YEAR_NAMES = ("Alip", "Ehe", "Jimawal", "Ze", "Dal", "Be", "Wawu", "Jimakir")
_WEEKDAYS = ("Senin", "Selasa", "Rabu", "Kamis", "Jumat", "Sabtu", "Ahad")
_LONG_YEARS = (2, 5, 8)
_KURUP_NAMES = {1627: "Amiswon", 1747: "Aboge", 1867: "Asapon"}


def _kurups_before(year: int) -> int:
    """Each kurup after the first begins by dropping a day: in 1627, then every 120 years."""
    return max(0, (year - 1627) // 120 + 1)


def new_year_jdn(year: int) -> int:
    """The day of 1 Suro."""
    windus, years = divmod(year - FIRST_YEAR, 8)
    long_years = sum(long <= years for long in _LONG_YEARS)
    return FIRST_JDN + 2835 * windus + 354 * years + long_years - _kurups_before(year)


def pasaran(jdn: int) -> str:
    """The day of the five-day market week."""
    return PASARAN[jdn % 5]


def weton(jdn: int) -> str:
    """The weekday with its pasaran, such as Jumat Legi."""
    return f"{_WEEKDAYS[jdn % 7]} {pasaran(jdn)}"


def windu(year: int) -> tuple[int, str]:
    """Which eight-year cycle a year is in, counted from 1, and the year's name in it."""
    windus, years = divmod(year - FIRST_YEAR, 8)
    return windus + 1, YEAR_NAMES[years]


def kurup(year: int) -> str:
    """A year's kurup, named for the day on which its Alip years begin."""
    count = _kurups_before(year)
    first = 1627 + 120 * (count - 1) if count else FIRST_YEAR
    name = f"Alip {weton(new_year_jdn(first))}"
    return f"{name} ({_KURUP_NAMES[first]})" if first in _KURUP_NAMES else name
