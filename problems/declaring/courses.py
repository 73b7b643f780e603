"""A short course for the page: stops that each have words, something to move and a question."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from tabaq.instruments.bench.telling.wording import Words
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.plates.player.diagrams import MovingDiagram


@dataclass(frozen=True)
class Stop:
    """One idea. The first of its `answers` is right, and `because` says why."""

    title: Words
    paragraphs: Sequence[Words]
    draw: "Callable[[Voice], MovingDiagram]"
    question: Words
    answers: Sequence[Words]
    because: Words

    @classmethod
    def worded(cls, key: str, draw: "Callable[[Voice], MovingDiagram]") -> "Stop":
        """A stop whose words are the phrases that begin with `key`."""
        title, text, do, ask, right, wrong, other, because = (
            Phrase(f"{key}_{name}")
            for name in ("title", "text", "do", "ask", "right", "wrong", "other", "because")
        )
        return cls(title, (text, do), draw, ask, (right, wrong, other), because)


@dataclass(frozen=True)
class Course:
    """Stops that lead to an instrument. `lesson` holds the fields of the problem to watch next."""

    title: Words
    summary: Words
    stops: Sequence[Stop]
    lesson: Mapping[str, str]

    def stop_json(self, index: int, voice: Voice) -> dict[str, Any]:
        """One stop as the page draws it."""
        stop = self.stops[index]
        answers = [{"text": voice(each), "right": not n} for n, each in enumerate(stop.answers)]
        turn = (index * index + index // 2 + 1) % len(answers)  # so the right one moves about
        return {
            "title": voice(stop.title),
            "paragraphs": [*map(voice, stop.paragraphs)],
            "diagram": stop.draw(voice).json(),
            "question": voice(stop.question),
            "answers": answers[turn:] + answers[:turn],
            "because": voice(stop.because),
        }
