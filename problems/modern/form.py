"""The form that carries an evening's sums, blank or filled from the steps of a worked evening."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from tabaq.instruments.bench.steps import Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.modern import Evening, Site
from tabaq.instruments.modern.faces import argument_label, bands
from tabaq.instruments.modern.tables import printed_entry, rows_for
from tabaq.plates.documents.guide import BlankForm
from tabaq.sky.zijes.series import OBLIQUITY_DEG, Edition
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Formula, Joined, Phrase

_ROWS = ("year", "month", "day", "hours", "tens", "minutes", "sum")


class Entry(NamedTuple):
    """A line of the form: what is found, from what, and the example's figures for both."""

    what: object
    how: str | Phrase
    setting: object
    result: object
    turn: object = ""  # where the arrow of the disc or overlay is set


def _word(key: str) -> Phrase:
    return Phrase(f"modern_form.{key}")


def _symbols(text: str | Phrase) -> Joined:
    """A pair runs the same way as the pair of figures that it names."""
    if isinstance(text, Phrase):  # a formula with decimals, which each language writes its own way
        return Joined([text])
    return Joined([Formula(each) for each in text.split("; ")], "; ")


def _named(key: str, symbols: str) -> Joined:
    return Joined([Phrase(key) if "." in key else _word(key), _symbols(symbols)])


def _both(first: object, second: object) -> Joined:
    return Joined([first, second], "; ")


class _Worked:
    """What the steps said, to be taken in the order in which they said it."""

    def __init__(self, edition: Edition, steps: Sequence[Step]) -> None:
        self.edition = edition
        self._said = defaultdict[str, list[Mapping[str, object]]](list)
        for step in steps:
            action = step.phrase.key.rpartition(".")[2]
            on_face = action.startswith(("read_curve", "read_row"))
            self._said["curve" if on_face else action].append(step.phrase.values)

    def take(self, action: str) -> Mapping[str, object]:
        return self._said[action].pop(0)

    def has(self, action: str) -> bool:
        return bool(self._said[action])

    def note(self, action: str, name: str, symbol: str, how: str | Phrase) -> Entry:
        return Entry(_named(name, symbol), how, "", self.take(action)["result"])

    def curve(self, curve: str, symbol: str = "") -> Entry:
        said = self.take("curve")
        face = next(band.face for band in bands(self.edition) if band.curve == curve)
        what = Joined([said["what"], *[symbol] * bool(symbol)])
        what = Joined([what, Phrase(f"part.{face}")], ", ")
        reading = said["reading"]
        if curve == "time":  # minutes of time, which a prime would turn into minutes of arc
            assert isinstance(reading, Reading)
            reading = Phrase(
                "row.minutes", n=f"{round(float(np.asarray(reading.value)), 1) + 0:+.1f}"
            )
        return Entry(what, argument_label(curve).text, said["setting"], reading)

    def on_net(self, what: object, how: str | Phrase, turn: object, result: object = None) -> Entry:
        """A point marked on a net and read again; `result` is what is made of the reading."""
        marked, read = self.take("mark_net"), self.take("read_net")
        setting = _both(marked["across"], marked["up"])
        return Entry(what, how, setting, result or _both(read["across"], read["up"]), turn)

    def to_equator(self, symbols: str, longitude: str, latitude: object) -> Entry:
        said = self.take("from_ecliptic")
        how = Phrase("modern_form.from_pair", first=longitude, second=latitude)
        return self.on_net(
            _named("equator", symbols), how, Reading(OBLIQUITY_DEG), _both(said["a"], said["b"])
        )

    def hour_angle(self, symbol: str, parallel: str, turn: str = "270° + φ") -> list[Entry]:
        """The reading on a parallel, and the hour angle that is made of it."""
        across, angle = self.take("read_parallel")["across"], self.take("hour_angle")["angle"]
        return [
            Entry(_word("across"), parallel, "", across, _symbols(turn)),
            Entry(_named("angle", symbol), "90° − …", "", angle),
        ]

    def side(self, name: str, symbol: str, how: str) -> Entry:
        said = self.take("look_across")
        reading = said["reading"]
        assert isinstance(reading, Reading)
        return Entry(_named(name, symbol), how, said["setting"], Reading(reading.value, "minutes"))


def _sunset(worked: _Worked, sunset_jd: float) -> Iterator[Entry]:
    yield worked.curve("sun")
    yield worked.note("true_sun", "longitude", "λ", "L + …")
    yield worked.to_equator("α; δ", "λ", "0°")
    improved = worked.edition.improved
    yield from worked.hour_angle("t0" if improved else "t", "δ")
    if improved:
        across, level = worked.hour_angle("t1", "δ", "φ")
        yield from (across, level)
        high = worked.has("lower_horizon")
        yield worked.side("dip", "(dip)", "m") if high else Entry(_named("dip", "(dip)"), "m", 0, 0)
        angle = worked.take("lower_horizon")["result"] if high else level.result
        yield Entry(_named("angle", "t"), "t1 + k × dip", "", angle)
    yield worked.curve("time", "E")
    ut = Reading((sunset_jd + 0.5) % 1 * 24, "hours")
    yield Entry(_named("modern_rule.sunset", "UT"), "12 + t ÷ 15 − E − G", "", ut)
    yield Entry(_word("clock"), "UT + Z", "", worked.take("sunset")["result"])


def _moon(worked: _Worked) -> Iterator[Entry]:
    improved = worked.edition.improved
    if improved:
        yield worked.curve("sun")
        yield worked.note("true_sun", "longitude", "λ", "L + …")
    yield from map(worked.curve, worked.edition.lunar_terms)
    said = worked.take("true_moon")
    yield Entry(_named("corrections", "S"), "", "", said["total"])
    yield Entry(_named("longitude", "λ′"), "L′ + S", "", said["result"])
    if improved:
        yield worked.note("orbit_argument", "argument_less", "F′", "F + S − …")
        yield from map(worked.curve, ("latitude", "second_latitude"))
        yield worked.note("both_latitudes", "latitudes", "β", "")
    else:
        yield worked.note("book_argument", "argument", "F′", "F + S")
        yield worked.curve("latitude", "β")


def _crescent(worked: _Worked, found: Evening) -> Iterator[Entry]:
    improved, altitude = worked.edition.improved, Reading(found.altitude, "signed")
    yield worked.to_equator("α′; δ′", "λ′", "β")
    yield worked.note("moon_hour_angle", "angle", "t′", "α + t − α′")
    yield from worked.hour_angle("s0" if improved else "s", "δ′")
    if improved:
        yield worked.note("moon_horizon", "angle", "s", _word("lowered"))
    yield Entry(_word("moonset"), _word("later"), "", worked.take("moonset")["result"])
    to_horizon, back = _symbols("90° − φ"), Reading(360 - OBLIQUITY_DEG)
    if not improved:
        yield worked.on_net(_named("altitude", "h"), "90° − t′; δ′", to_horizon, altitude)
        return
    yield worked.on_net(
        _named("azimuth", "A"), "90° − t; δ", to_horizon, Reading(found.sun_azimuth)
    )
    yield worked.on_net(
        _named("zenith", "i"), "α + t; φ", back, worked.take("from_equatorial")["b"]
    )
    yield worked.on_net(_named("plate.crescent", "a; b"), "λ′ − λ; β", "i")
    yield Entry(_named("altitude", "h"), "b − 50′ − dip", "", altitude)
    yield Entry(_word("azimuth"), "A + a", "", worked.take("add_the_sun")["azimuth"])
    assert found.elongation is not None
    yield Entry(_named("elongation", "e"), "", "", Reading(found.elongation))
    yield worked.side("parallax", "P", "M′")
    yield worked.side("lessening", "Q", "h")
    yield worked.note("topocentric", "airless", "h1", "h − P + Q")
    yield worked.side("refraction", "R", "h1")
    yield worked.note("apparent", "apparent", "h2", "h1 + R")


def forms(
    edition: Edition, site: Site, found: Evening, steps: Sequence[Step]
) -> Iterator[tuple[Table, BlankForm]]:
    """Each part, filled and blank. Both bodies must set, and the Moon be near the Sun."""
    worked, sunset = _Worked(edition, steps), float(found.sunset_jd)
    yield _sums(_titles(1, "modern_form.first"), edition, float(site.noon_jd) + 0.25, ("L", "M"))
    yield _lines(_titles(2, "modern_rule.sunset"), list(_sunset(worked, sunset)))
    yield _sums(_titles(3, "modern_form.second"), edition, sunset, tuple(edition.motions))
    yield _lines(_titles(4, "modern_rule.moon"), list(_moon(worked)))
    yield _lines(_titles(5, "modern_form.last"), list(_crescent(worked, found)))


def _titles(number: int, name: str) -> list[Phrase]:
    return [
        Phrase("modern_form.title", kind=_word(kind), n=number, name=Phrase(name))
        for kind in ("filled", "blank")
    ]


def _lines(titles: Sequence[Phrase], entries: Sequence[Entry]) -> tuple[Table, BlankForm]:
    turns = any(x.turn for x in entries)
    header = tuple(map(_word, ("what", "set", "value", *["turn"] * turns, "result")))
    rows = tuple((x.what, _symbols(x.how), x.setting, *[x.turn] * turns, x.result) for x in entries)
    labels = [
        Phrase(
            "modern_form.line" if x.how else "modern_form.bare", what=x.what, how=_symbols(x.how)
        )
        for x in entries
    ]
    return Table(titles[0], header, rows), BlankForm(titles[1], labels, (header[2], header[-1]))


def _sums(
    titles: Sequence[Phrase], edition: Edition, jd_ut: float, names: Sequence[str]
) -> tuple[Table, BlankForm]:
    rows = rows_for(edition, jd_ut)
    values = [[row.value_deg(edition, name) for name in names] for row in rows]
    values.append([sum(column) % 360 for column in zip(*values, strict=True)])
    labels = (*(row.label for row in rows), _word("sum"))
    cells = tuple(
        (label, *map(printed_entry, names, line))
        for label, line in zip(labels, values, strict=True)
    )
    blank = BlankForm(titles[1], [_word(key) for key in _ROWS], names)
    return Table(titles[0], ("", *names), cells), blank
