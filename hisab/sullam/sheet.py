"""The book's working, as its ruled sheet and as sentences."""

from collections.abc import Iterator
from dataclasses import dataclass

from tabaq.hisab.days import local_time
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.notepad import notepad
from tabaq.hisab.quoting import Fine, say_time
from tabaq.hisab.sullam.sums import Local, weekday
from tabaq.hisab.sullam.tables import DAY, HOUR, SIGN, Motions, divided
from tabaq.instruments.bench.steps import Ruled, RuledRow, Step, in_chapter
from tabaq.words.phrases import Joined, Phrase, Sayable

_ROWS = ("majmuah", "mabsutah", "syahr", "jumlah")
_EQUATIONS = (
    "tadil_khassah",
    "tadil_markaz",
    "bud_ghair_muaddal",
    "hasil_darb",
    "tadil_wasat",
    "muqawwam",
    "tadil_ayyam",
    "bud_muaddal",
)
_RESULTS = ("bud_ghair_muaddal", "muqawwam", "bud_muaddal", "alamah_muaddalah", "local", "irtifa")
_ARC, _TIME = ("sign", "degree", "minute", "second"), ("day", "hour", "minute", "second")
_UNITS = {"equations": _ARC, "conjunction": _TIME, "crescent": ("whole", "minute", "second")}


@dataclass(frozen=True)
class _Figure:
    """Seconds of an "arc" or a "span" of time, or of a place in the "zodiac" or the "week"."""

    seconds: int
    kind: str

    def cells(self) -> tuple[str | None, ...]:
        """Signs or days, if it has them, then degrees or hours, minutes and seconds."""
        lead, rest = None, abs(self.seconds)
        if self.kind in ("zodiac", "week"):
            lead, rest = divmod(rest, SIGN if self.kind == "zodiac" else DAY)
            lead = lead or 7 * (self.kind == "week")
        whole = "−" * (self.seconds < 0) + str(rest // 3600)
        return None if lead is None else str(lead), whole, str(rest // 60 % 60), str(rest % 60)

    def said(self) -> Sayable:
        if self.kind in ("arc", "span"):
            return Fine(self.seconds / 3600, "degrees" if self.kind == "arc" else "hours")
        lead = int(self.cells()[0] or 0)
        if self.kind == "zodiac":
            return Phrase("sullam.in_sign", sign=lead, within=Fine(self.seconds % SIGN / 3600))
        return Phrase("sullam.in_day", day=lead, within=Fine(self.seconds % DAY / HOUR, "hours"))


def _word(name: str) -> Phrase:
    return Phrase(f"sullam.{name}")


def _how(name: str) -> Phrase:
    return Phrase(f"sullam_how.{name}")


def _mean_rows(local: Local) -> Iterator[tuple[str, int | None, list[_Figure]]]:
    sums = local.sums
    for name, entry, row in zip(_ROWS, (*sums.entries, None), (*sums.rows, sums.mean), strict=True):
        yield name, entry, [_Figure(row.alamah, "week"), *(_Figure(x, "zodiac") for x in row[1:])]


def _lines(local: Local, crescent: Crescent) -> dict[str, dict[str, _Figure]]:
    sums, age = local.sums, local.age(crescent.jdn)
    equations = {name: _Figure(getattr(sums, name), "arc") for name in _EQUATIONS}
    equations["muqawwam"] = _Figure(sums.muqawwam, "zodiac")
    conjunction = {
        "hissat_saah": _Figure(sums.hissat_saah, "span"),
        "tadil_alamah": _Figure(sums.tadil_alamah, "span"),
        "alamah_muaddalah": _Figure(sums.alamah_muaddalah, "week"),
        "longitude": _Figure(local.longitude, "span"),
        **({"added": _Figure(local.added, "span")} if local.added else {}),
        "local": _Figure(weekday(local.jdn) % 7 * DAY + local.hour, "week"),
    }
    found = {"equations": equations, "conjunction": conjunction}
    if crescent.altitude_geocentric_deg is not None:
        found["crescent"] = {
            "age" if crescent.jdn == local.jdn else "age_other": _Figure(age, "span"),
            "irtifa": _Figure(divided(age, 2), "arc"),
            "mukth": _Figure(divided(age, 30), "span"),
        }
    return found


def ruled(local: Local, crescent: Crescent) -> tuple[Ruled, ...]:
    """The five columns and their sum, and then each equation on a line of its own."""
    heads = [
        (_word(name), tuple(_word(f"{unit}_short") for unit in (_ARC if i else _TIME)[:3]))
        for i, name in enumerate(Motions._fields)
    ]
    rows = []
    for name, entry, figures in _mean_rows(local):
        cells = [cell for figure in figures for cell in figure.cells()[:3]]
        if entry is not None:  # the tables write 0 for a whole week
            cells[0] = str(figures[0].seconds // DAY)
        first = None if entry is None else str(entry)
        rows.append(RuledRow(_word(name), "", (first, *cells), result=entry is None))
    found = [Ruled(_word("motions"), [("", (_word("entry"),)), *heads], rows, [_how("motions")])]
    for part, lines in _lines(local, crescent).items():
        units = _UNITS[part]
        rows = [
            RuledRow(_word(name), _how(name), figure.cells()[-len(units) :], name in _RESULTS)
            for name, figure in lines.items()
        ]
        if part == "conjunction" and crescent.conjunction_jd is not None:
            day, seconds = local_time(crescent.place, crescent.conjunction_jd)
            clock = _Figure(weekday(day) % 7 * DAY + seconds, "week")
            sunset = _Figure((seconds - local.hour) % DAY, "span")
            rows.append(RuledRow(_word("sunset"), _how("sunset"), sunset.cells()))
            rows.append(RuledRow(_word("clock"), _how("clock"), clock.cells()))
        found.append(Ruled(_word(part), [("", tuple(map(_word, units)))], rows))
    # A form must not say whether this is the evening that the book finds.
    notes = [note for note in crescent.notes if note.key != "sullam.other_evening"]
    return (*found, Ruled("", (), (), [crescent.conventions["sullam"], *notes]))


def steps(local: Local, crescent: Crescent) -> tuple[Step, ...]:
    """The same lines as sentences."""
    paper = notepad()
    for name, entry, figures in _mean_rows(local):
        named = zip(Motions._fields, figures, strict=True)
        cells = [Phrase("hilal.figure", name=_word(a), value=b.said()) for a, b in named]
        label = _word(name) if entry is None else Joined([_word(name), entry])
        paper.note("sullam_row", name=label, figures=Joined(cells, "; "))
    found = in_chapter(paper.steps, _word("motions"), _how("motions"))
    for part, lines in _lines(local, crescent).items():
        paper = notepad()
        for name, figure in lines.items():
            paper.note("sullam_line", name=_word(name), how=_how(name), result=figure.said())
        if part == "conjunction" and crescent.conjunction_jd is not None:
            time = say_time(crescent.place, crescent.conjunction_jd, crescent.jdn)
            paper.note("sullam_line", name=_word("clock"), how=_how("clock"), result=time)
        found += in_chapter(paper.steps, _word(part))
    return tuple(found)
