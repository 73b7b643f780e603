"""Seeded problems for a class, and the sheets that they are printed on."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.problems.declaring.margins import error_text, hand_blanks, paper_hand
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase, Sayable, Verbatim, numbered

if TYPE_CHECKING:
    from tabaq.plates.documents.pages import Block, Typesetter

MAX_EXERCISES = 200


@dataclass(frozen=True)
class Exercise:
    """A problem with round figures, its answer by formula, and the margin to allow."""

    problem: str
    inputs: dict[str, float]
    answer: float
    margin: float
    unit: str
    question: Sayable | str = field(default="", compare=False)

    @property
    def key(self) -> Phrase:
        """The answer and its margin, as the teacher's key has them."""
        answer = Reading(round(self.answer, 2) if self.unit == "number" else self.answer, self.unit)
        return Phrase(
            "worksheet.tolerance", answer=answer, error=error_text(self.margin, self.unit)
        )


def check_draw(count: int, seed: int) -> None:
    """Refuse a number of exercises, or a seed, that will not do."""
    if not 1 <= count <= MAX_EXERCISES:
        raise refusal("exercise_count", count=count, most=MAX_EXERCISES)
    if seed < 0:
        raise refusal("bad_seed", seed=seed)


def exercise_sheets(
    chosen: Sequence[Exercise], seed: int, instrument: Instrument, typesetter: "Typesetter"
) -> dict[str, tuple[Phrase, list["Block"]]]:
    """The title and blocks of the pupils' sheet and of the teacher's key."""
    from tabaq.plates.documents.pages import Block, stacked

    names = {"title": instrument.title, "seed": Verbatim(str(seed))}
    titles = Phrase("worksheet.exercises", **names), Phrase("worksheet.key", **names)
    sheet = [typesetter.heading(titles[0]), Block(3, ()), typesetter.text(Phrase("worksheet.name"))]
    key = [
        typesetter.heading(titles[1]),
        typesetter.text(Phrase("worksheet.key_note", **hand_blanks(paper_hand(instrument)))),
    ]
    for number, exercise in enumerate(chosen, 1):
        asked = stacked(Block(3, ()), typesetter.text(numbered(number, exercise.question)))
        sheet.append(stacked(asked, Block(6, ()), typesetter.text(Phrase("worksheet.blank"))))
        key.append(stacked(asked, typesetter.text(exercise.key, bold=True)))
    return {"exercises": (titles[0], sheet), "answers": (titles[1], key)}
