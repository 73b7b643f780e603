"""A day's prayer times, and the month's timetable."""

import re
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from tabaq.hisab.days import date_option, local_day
from tabaq.hisab.months.beside import beside
from tabaq.hisab.months.criteria import CRITERIA
from tabaq.hisab.months.kept import KeptCalendar, say_hijri
from tabaq.hisab.prayer import report
from tabaq.hisab.prayer.local_days import say_rules
from tabaq.hisab.prayer.periods import Period, day_period, month_period
from tabaq.hisab.prayer.schedules import chosen_rules, schedule_for
from tabaq.hisab.prayer.times import TIMES
from tabaq.instruments.bench.telling.sayings import say_month, say_place
from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.paper import parse_paper
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.problems.listings import listing_files, listing_name
from tabaq.sky.conventions import CONVENTIONS, PRAYERS, Convention
from tabaq.sky.places.place import Place
from tabaq.web.answers import blocks
from tabaq.words.errors import parse_number
from tabaq.words.phrases import Joined, Phrase

_UNIX_EPOCH_JD = 2440587.5
_INDONESIA = ("Asia/Jakarta", "Asia/Pontianak", "Asia/Makassar", "Asia/Jayapura")
_FIVE = ("fajr", "dhuhr", "asr", "maghrib", "isha")


def calendar_for(form: Form) -> KeptCalendar:
    """The Hijri calendar that a form asks for."""
    return KeptCalendar(form.choice("criterion", CRITERIA, "mabims"))


def day_for(form: Form, place: Place) -> Period:
    """The day that is asked for, or else today by the place's clock."""
    return form.read("on", lambda text: day_period(text, place.zone, calendar_for(form)), "today")


def _rules(form: Form) -> Convention:
    name, angles = form.choice("convention", CONVENTIONS, "kemenag"), dict[str, str | None]()
    factor = int(form.choice("factor", ("1", "2")))
    dip = form.choice("dip", ("0", "1")) == "1"
    figures = {"asr_factor": factor, "ihtiyat_min": form.maybe("ihtiyat", parse_number)}
    with blaming("ihtiyat"):
        chosen_rules(name, {}, dip, **figures)
    for event in ("fajr", "isha", "horizon"):  # one at a time, so that a fault finds its field
        angles[event] = form.text(f"{event}_depth")
        with blaming(f"{event}_depth"):
            rules = chosen_rules(name, angles, dip, **figures)
    return rules


def _cautions(form: Form, place: Place) -> Iterator[Phrase]:
    """What someone who trusts the times at a glance should know first."""
    # Any clock may be typed, so it is the place's own that tells its country.
    own = Form({name: form.text(name) for name in ("place", "lat", "lon")}).place()
    chosen = form.given("convention", "fajr_depth", "isha_depth")
    if not (chosen or own.regency or str(own.zone) in _INDONESIA):
        yield Phrase("web.prayer_abroad")
    if (form.text("dip") == "1") != (place.elevation_m > 0):
        yield Phrase("web.prayer_dip_needs_both")


def _month(form: Form, place: Place, day: Period) -> report.Schedule:
    date = day.date(day.jdns[0])
    usual, rules = f"{say_month(date.calendar, date.month)} {date.year}", _rules(form)
    with blaming("period" if form.given("period") else "on"):
        return schedule_for(
            place, month_period(form.text("period") or usual, calendar_for(form)), rules
        )


def _due_ms(place: Place, day: report.Schedule) -> dict[str, int]:
    """When the five prayers fall, if the day is today. An answer may be kept, so the page picks."""
    (entry,) = day.days
    if local_day(place, _UNIX_EPOCH_JD + time.time() / 86400) != entry.jdn:
        return {}
    midnight = round((entry.jdn - 0.5 - _UNIX_EPOCH_JD) * 86400)
    return {
        name: 1000 * (midnight + clock[0] - 60 * clock[1])
        for name, clock in zip(TIMES, entry.published, strict=True)
        if clock and name in _FIVE
    }


def times(form: Form) -> Json:
    """The day's times, then the month's."""
    voice, place = form.voice(), form.place()
    period = day_for(form, place)
    (jdn,) = period.jdns
    with blaming("on"):
        day = schedule_for(place, period, _rules(form))
        hijri = beside(date_option(jdn), calendar_for(form), place.zone, place)
    month = _month(form, place, period)
    page, (sheet,) = report.day_page(day), report.month_pages(month)
    asked = blocks.where(form) | {"date": date_option(jdn), "factor": form.text("factor") or "1"}
    due = _due_ms(place, day)
    tiles = [
        {
            "name": voice(row[0]),
            "value": voice.value(row[1]),
            "minor": name not in _FIVE,
            "due_ms": due.get(name),
            "to": blocks.working("prayer", only=name, **asked) if name in PRAYERS else None,
        }
        for name, row in zip(TIMES, page.table.rows, strict=False)
    ]
    rows = [[*map(voice.value, row)] for row in (sheet.table.header, *sheet.table.rows)]
    current = next((n for n, each in enumerate(month.days) if each.jdn == jdn), None)
    dates = [blocks.say_weekday_and_day(jdn), *([say_hijri(hijri.date)] if hijri.date else [])]
    return blocks.answer(
        voice,
        Joined(dates, " · "),
        {"kind": "tiles", "tiles": tiles},
        blocks.lines(
            voice, None, [Phrase("web.prayer_by", rules=say_rules(day.convention))], "basis"
        ),
        blocks.lines(voice, None, _cautions(form, place), "caution"),
        blocks.small_print(voice, [say_place(place), *day.days[0].notes]),
        blocks.links(
            blocks.link(voice, "answer_working", blocks.working("prayer", **asked)),
            blocks.download(voice, "answer_pdf", "timetable", "pdf"),
            blocks.download(voice, "answer_csv", "timetable", "csv"),
            {"text": voice(Phrase("web.answer_print")), "print": True},
        ),
        blocks.table(voice(sheet.table.title), rows, current, "timetable")
        | {"note": voice(say_place(place))},
        blocks.notes(voice, [*sheet.notes, *page.notes, *hijri.notes]),
    )


def timetable_file(form: Form) -> tuple[str, bytes]:
    """The month's timetable, as `tabaq prayer --month` writes it."""
    voice, place, kind = form.voice(), form.place(), form.choice("format", ("pdf", "csv"))
    month = _month(form, place, day_for(form, place))
    path = Path(f"{listing_name('prayer', place, month.period.slug)}.{kind}")
    rows: list[Sequence[object]] = [report.csv_header(False), *report.csv_rows(month, voice)]
    pages = ((page.table, page.notes) for page in report.month_pages(month))
    form.maybe("paper", parse_paper)
    # A header holds only ASCII.
    name = re.sub("-+", "-", path.name.encode("ascii", "ignore").decode())
    return name, listing_files({kind: path}, rows, pages, voice, form.text("paper"))[path]
