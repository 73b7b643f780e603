"""One day in every calendar, in words."""

from tabaq.hisab.months.beside import Beside
from tabaq.instruments.bench.telling.sayings import say_date, say_moment
from tabaq.sky.time import javanese
from tabaq.sky.time.calendars import CALENDARS, from_jdn
from tabaq.sky.time.deltat import delta_t_seconds, delta_t_source
from tabaq.words.phrases import Phrase, Sayable


def in_every_calendar(kept: Beside) -> tuple[dict[str, Sayable | str], list[Phrase]]:
    """Each line's value, by its key under `day_in`, and the notes."""
    moment = kept.moment
    days = {name: from_jdn(name, moment.jdn) for name in CALENDARS}
    java = days.pop("javanese")
    delta_t_s, source = float(delta_t_seconds(moment.jd_ut)), delta_t_source(moment.jd_ut)
    notes = [Phrase("day_in.arithmetical"), *kept.notes]
    notes += [
        Phrase("day_in.before_era", calendar=Phrase(f"calendar.{name}"))
        for name, day in days.items()
        if day.year < 1 and not CALENDARS[name].before_christ
    ]
    windu, year_name = javanese.windu(java.year)
    in_use = java.year >= javanese.FIRST_YEAR
    cycle = {"year_name": year_name, "windu": windu, "kurup": javanese.kurup(java.year)}
    notes.append(Phrase("day_in.almanak" if in_use else "day_in.before_javanese"))
    day_name = Phrase(f"weekday.{moment.jdn % 7}")
    values: dict[str, Sayable | str] = {
        "understood": say_moment(moment),
        "weekday": Phrase("day_in.with_weton", day=day_name, weton=javanese.weton(moment.jdn)),
        "jd": Phrase("day_in.in_ut", jd=f"{moment.jd_ut:.5f}"),
        **{name: say_date(day) for name, day in days.items()},
        "kept": kept.say() or "–",
        "javanese": Phrase("day_in.in_windu", date=say_date(java), **cycle) if in_use else "–",
        "delta_t": Phrase(
            "day_in.seconds", seconds=f"{delta_t_s:.1f}", source=Phrase(f"day_in.{source}")
        ),
    }
    return values, notes
