"""The Print view's fields, which are the options of `tabaq plate`."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from tabaq.plates import Printing, parse_paper
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.paper import Paper
from tabaq.problems.declaring.booklets import HISTORICAL, SPAN, Readership
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import FieldError, Form, blaming
from tabaq.problems.declaring.making import Choices
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import SITE
from tabaq.problems.kits import variants
from tabaq.sky.places.place import Place
from tabaq.web.lessons import Shelf, declaration_for
from tabaq.words.errors import parse_length
from tabaq.words.phrases import NUMERALS, Voice

# The page's place and date are those of its problems, so the booklet's have fields of their own.
BOOKLET_FIELDS = {"place": "town", "date": "outing"} | {
    name: f"town_{name}" for name in ("lat", "lon", "tz", "elev")
}


@dataclass(frozen=True)
class PrintOrder:
    """A kit as the form asks for it. `every` asks for one kit for each body."""

    declaration: Declaration
    choices: Choices
    every: bool
    printing: Printing
    readership: Readership
    outing: tuple[Place, int] | None

    @property
    def variants(self) -> list[Choices]:
        return variants(self.declaration, self.choices, self.every)


def read_order(form: Form, shelf: Shelf, formats: tuple[str, ...] = ("svg",)) -> PrintOrder:
    """The order, with any fault laid at its own field's door."""
    declaration = declaration_for(form, shelf)
    every = [o.name for o in declaration.options if o.every and form.text(o.name) == "all"]
    printing = _printing(form, formats)
    typed = {name: form.text(name) for name in (SPAN.name, HISTORICAL.name)}
    booklet = Form(typed | {name: form.text(field) for name, field in BOOKLET_FIELDS.items()})
    try:
        site = {each.name: booklet.text(each.name) for each in SITE if not _asks(declaration, each)}
        choices = declaration.maker.choices(Form({**form.typed, **site, **dict.fromkeys(every)}))
        if not booklet.given("place", "lon") and any(o.name == "lat" for o in declaration.options):
            booklet = Form(typed)  # a latitude alone has served the instrument, and is no town
        readership, outing = Readership.read(booklet), None
        if booklet.given("date") and declaration.takes_outing:
            outing = booklet.place(), booklet.evening(booklet.place())
    except FieldError as error:
        raise FieldError(BOOKLET_FIELDS.get(error.field, error.field), error) from None
    return PrintOrder(declaration, choices, bool(every), printing, readership, outing)


def _asks(declaration: Declaration, option: Option) -> bool:
    """Whether an instrument has a field of that name itself."""
    return any(each.name == option.name and each.on_page for each in declaration.options)


def _paper(form: Form) -> Paper | None:
    if form.text("paper") == "whole":
        return None
    return form.read("paper_mm" if form.text("paper") == "other" else "paper", parse_paper, "A4")


def _printing(form: Form, formats: tuple[str, ...]) -> Printing:
    numerals = form.choice("numerals", ("own", *NUMERALS))
    voice = Voice(form.voice("plate_lang").lang, None if numerals == "own" else numerals)
    given: dict[str, Any] = {"voice": voice, "paper": _paper(form), "formats": formats}
    given["style"] = form.choice("style", STYLES)
    mm = partial(parse_length, unit="mm")
    lengths = {name: form.maybe(name, mm) for name in ("size", "hole", "kerf", "thickness")}
    x, y = (form.read(name, mm, "100") for name in ("bar_x", "bar_y"))
    additions: dict[str, dict[str, Any]] = {
        **{name: {f"{name}_mm": value} for name, value in lengths.items() if value is not None},
        "bed": {"bed": form.maybe("bed", parse_paper)},
        "bar_x": {"bars_mm": (x, 100)},
        "bar_y": {"bars_mm": (x, y)},
    }
    # Printing judges them all together, so they are added one by one to find the one at fault.
    for field, addition in additions.items():
        with blaming(field):
            Printing(**(given := given | addition))
    return Printing(**given)
