"""A sheet of exercises for a class, and its key."""

from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.paper import parse_paper
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.exercises import MAX_EXERCISES, Exercise
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.problems.exercise_files import exercise_files
from tabaq.web.answers import blocks
from tabaq.web.lessons import Shelf
from tabaq.words.errors import quoted, refusal
from tabaq.words.phrases import Phrase, Verbatim

_LAST_SHEET = 999_999


def _whole(form: Form, field: str, usual: int, low: int, high: int) -> int:
    def parse(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise refusal("whole_number_wanted", value=quoted(text), low=low, high=high)
        return int(text)

    return form.read(field, parse, str(usual))


def _drawn(form: Form, shelf: Shelf) -> tuple[Declaration, Form, list[Exercise], int]:
    declaration = shelf[
        form.choice("exercised", (name for name, each in shelf.items() if each.has_exercises))
    ]
    count, seed = (
        _whole(form, "questions", 10, 1, MAX_EXERCISES),
        _whole(form, "sheet_number", 0, 0, _LAST_SHEET),
    )
    own = Form({"place": form.text("place")})
    if own.given("place"):
        own.place()
    with blaming("place"):
        return declaration, own, declaration.draw_exercises(own, count, seed), seed


def sheet(form: Form, shelf: Shelf) -> Json:
    """The questions, each with its answer folded away."""
    voice, (declaration, own, chosen, seed) = form.voice(), _drawn(form, shelf)
    built = declaration.maker.make(declaration.maker.choices(own))
    another = {"sheet_number": str((seed + 1) % (_LAST_SHEET + 1))}
    return blocks.answer(
        voice,
        Phrase("worksheet.exercises", title=built.title, seed=Verbatim(str(seed))),
        blocks.links(
            blocks.download(voice, "exercises_pdf", "exercise_sheet", "pdf"),
            blocks.download(voice, "exercises_key", "exercise_key", "pdf"),
            {"text": voice(Phrase("web.exercises_another")), "change": another},
        ),
        {
            "kind": "questions",
            "questions": [[voice(each.question), voice(each.key)] for each in chosen],
        },
    )


def sheet_file(form: Form, shelf: Shelf, key: bool) -> tuple[str, bytes]:
    """The pupils' PDF or the teacher's, as `tabaq exercises` writes it."""
    form.maybe("paper", parse_paper)
    files = exercise_files(*_drawn(form, shelf), form.voice(), form.text("paper"), ("pdf",))
    return [*files.items()][key]
