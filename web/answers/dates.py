"""One day in every calendar."""

from tabaq.hisab.months.beside import beside
from tabaq.hisab.months.every_calendar import in_every_calendar
from tabaq.hisab.months.kept import say_hijri
from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.forms import Form
from tabaq.web.answers import blocks
from tabaq.web.answers.prayer import calendar_for
from tabaq.words.phrases import Phrase


def calendars(form: Form) -> Json:
    """A civil day's Hijri date, or a Hijri date's civil day; then all the others."""
    voice, place, calendar = form.voice(), form.place(), calendar_for(form)
    kept = form.read("on", lambda text: beside(text, calendar, place.zone, place), "today")
    values, notes = in_every_calendar(kept)
    title, found = values["understood"], blocks.say_weekday_and_day(kept.moment.jdn)
    if kept.date and kept.moment.calendar == "hijri":
        title, found = say_hijri(kept.date), blocks.say_weekday_and_day(kept.jdn)
    elif kept.date and kept.moment.calendar == "gregorian":
        title, found = found, say_hijri(kept.date)
    rows = [[voice(Phrase(f"day_in.{name}")), voice.value(value)] for name, value in values.items()]
    return blocks.answer(
        voice,
        title,
        blocks.headline(voice, found, *filter(None, [kept.say()])),
        blocks.table(voice(Phrase("web.dates_every")), [[], *rows], name="figures"),
        blocks.notes(voice, notes),
    )
