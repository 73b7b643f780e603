"""What the page suggests for a field that is typed in."""

from tabaq.problems.declaring.forms import Form
from tabaq.sky import parse_date
from tabaq.sky.places.gazetteer import suggest
from tabaq.sky.time.calendars import from_jdn
from tabaq.words.phrases import Phrase, Voice


def places(form: Form) -> list[str]:
    """Towns whose names begin with what is typed."""
    return suggest(form.text("typed") or "")


def months(day: str, voice: Voice) -> list[str]:
    """The Hijri months of the year that a day is in, and of the year on each side."""
    year = from_jdn("hijri", parse_date(day).jdn).year
    names = [voice(Phrase(f"hijri.{month}")) for month in range(1, 13)]
    return [f"{name} {each}" for each in (year - 1, year, year + 1) for name in names]
