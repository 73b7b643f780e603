"""The pieces that an answer is laid out in. All their text is ready to show."""

from collections.abc import Iterable, Mapping, Sequence

from tabaq.hisab.quoting import say_day
from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.forms import Form
from tabaq.web.lessons import BUILT_IN
from tabaq.words.phrases import Phrase, Voice

_WHERE = ("place", "lat", "lon", "tz", "elev")
# These only advise on flags.
_FOR_A_TERMINAL = ("kept.advice", "salat.height_unused", "salat.julian")


def answer(voice: Voice, title: object, *blocks: Json | None) -> Json:
    """A heading and the blocks under it, of which the first is the answer itself."""
    return {"title": voice(title), "blocks": [block for block in blocks if block]}


def headline(voice: Voice, text: object, *under: object) -> Json:
    """The answer in large letters."""
    return {"kind": "headline", "text": voice.value(text), "lines": [*map(voice, under)]}


def lines(voice: Voice, title: object, said: Iterable[object], kind: str = "lines") -> Json | None:
    """Sentences under a heading, which may be None."""
    found = [*dict.fromkeys(map(voice, said))]
    return {"kind": kind, "title": title and voice(title), "lines": found} if found else None


def small_print(voice: Voice, said: Iterable[object]) -> Json | None:
    """What was understood, in small letters."""
    return lines(voice, None, _for_the_page(said), "given")


def notes(voice: Voice, said: Iterable[object]) -> Json | None:
    """A command's notes and conventions."""
    return lines(voice, Phrase("web.answer_notes"), _for_the_page(said), "notes")


def _for_the_page(said: Iterable[object]) -> Iterable[object]:
    for note in said:
        key = getattr(note, "key", None)
        if key == "authority.kemenag":
            yield Phrase(key, way="")
        elif key == "month_starts.old_rule":
            yield Phrase(key, option=Phrase("criterion.mabims_old"))
        elif key not in _FOR_A_TERMINAL:
            yield note


def table(
    title: str | None, rows: Sequence[Sequence[object]], current: int | None = None, name: str = ""
) -> Json:
    """A header and rows. A cell is text, or has `text` and perhaps `under`, `met` and `to`."""
    return {
        "kind": "table",
        "title": title,
        "head": rows[0],
        "rows": rows[1:],
        "current": current,
        "name": name,
    }


def links(*each: Json | None) -> Json:
    """A row of links and downloads."""
    return {"kind": "links", "links": [link for link in each if link]}


def link(voice: Voice, word: str, to: Mapping[str, str]) -> Json:
    """A link to another view."""
    return {"text": voice(Phrase(f"web.{word}")), "to": to}


def download(voice: Voice, word: str, route: str, kind: str) -> Json:
    """A link to a file of the same answer."""
    return {"text": voice(Phrase(f"web.{word}")), "route": route, "format": kind}


def where(form: Form) -> dict[str, str]:
    """The fields that name the place, to be carried to another view."""
    return {name: text for name in _WHERE if (text := form.text(name))}


def working(problem: str, **fields: str) -> dict[str, str]:
    """The address of a lesson, on the first instrument that has the problem."""
    name = next(name for name, each in BUILT_IN.items() if problem in each.tasks)
    return {"tab": "watch", "instrument": name, "problem": problem, **fields}


def say_weekday_and_day(jdn: int) -> Phrase:
    """A civil day with its weekday."""
    return Phrase("web.answer_day", weekday=Phrase(f"salat.weekday_{jdn % 7}"), date=say_day(jdn))
