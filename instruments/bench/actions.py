"""The kinds of thing that a hand does, and what the player and the budget need to know of each."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Dividers:
    """Where set square and dividers work: from a point mark, and against a straight scale."""

    centre: str
    scale: str


@dataclass(frozen=True)
class Action:
    """A kind of step. Its name is the key of its sentence among the steps of the language files.

    An instrument with operations of its own declares their actions beside them.
    """

    name: str
    doing: str = ""  # what the error budget calls it, with {} for its subject
    reads: tuple[str, ...] = ("reading",)  # the blanks of its sentence that the eye reads off
    holds: Literal["ruler", "bead", "pencil"] | None = None  # what the hand puts in place
    slides: str | None = None  # the part that it slides
    sheet: str | None = None  # the part that its pencil mark is made or read on
    dividers: Dividers | None = None
    cuts_twice: bool = False  # it swings an arc across the ruler, and either crossing will do
    clears: bool = False  # it only gets a part or a pin out of the way, or back
    carries: bool = False  # it turns a part until a point of it, the step's focus, is in place


NOTE = Action("note")
READ = Action("read", "reading {}")
READ_ABREAST = Action("read_abreast", "reading {}")
MARK_NET = Action("mark_net", holds="pencil")
READ_NET = Action("read_net", reads=("across", "up"))
LIFT, PUT_ON, PUT_BACK, TURN_ASIDE, HALF_TURN, PULL_PIN, PUSH_PIN = (
    Action(name, clears=True)
    for name in ("lift", "put_on", "put_back", "turn_aside", "half_turn", "pull_pin", "push_pin")
)

_COMMON = {
    action.name: action
    for action in (
        *(NOTE, READ, READ_ABREAST, MARK_NET, READ_NET),
        Action("turn", "setting {}"),
        Action("turn_onto", "turning the edge onto {}"),
        Action("turn_under", "turning a pointer under {}"),
        Action("turn_scale_under", "setting {}"),
        Action("set_parallel", "setting the edge parallel to {}"),
        Action("lay_ruler", "laying the ruler from {}", holds="ruler"),
        Action("lay_parallel", "laying the ruler parallel through {}", holds="ruler"),
        Action("measure", "measuring to {}"),
        Action("mark_value", "marking {} on its scale", holds="pencil"),
        Action("mark_scale", "marking {} on its scale", holds="pencil"),
        Action("mark_beside", "marking {}", holds="pencil"),
        Action("prick", "pricking {} through", holds="pencil"),
        Action("slide", "sliding {}"),
        Action("mark_crossing", "marking the crossing {}", holds="pencil"),
        Action("lay_thread", "laying the thread on {}"),
        Action("lay_over", "laying the thread over a crossing of {}"),
        Action("stretch", "stretching the thread to {}"),
        Action("stretch_over", "stretching the thread over {}"),
        Action("set_bead", "setting the bead to {}", holds="bead"),
        Action("bead_on", "sliding the bead to {}", holds="bead"),
        Action("swing_bead", "swinging the bead onto {}"),
        Action("read_along", "following a ruled line to read {}"),
        Action("read_parallel", reads=("across",)),
    )
}


def as_action(action: Action | str) -> Action:
    """The common action of that name, or else one with nothing special about it."""
    return action if isinstance(action, Action) else _COMMON.get(action) or Action(action)
