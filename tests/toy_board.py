"""A small instrument with one of everything, in millimetres, whose answers are plain by eye."""

from dataclasses import replace

from tabaq.geometry import Arc, Point, Scale, Segment, contour
from tabaq.instruments import Graduation, Instrument, Mark, Part

STEPS = range(-40, 41, 10)


def board(tint="brass", gives_way=None, **changes):
    """The arm is 180 long and 10 wide, above its edge, with a window 40 out."""
    tens = Graduation([(10, 2)], unit="number")
    marks = [
        Mark("pin", Point(0)),
        Mark("a", Point(-40 + 30j)),
        Mark("b", Point(40 + 30j)),
        Mark("c", Point(20 + 5j)),
        Mark("d", Point(-20 - 5j)),
        Mark("circle", Arc(0, 60)),
        Mark("ring", Scale.even(Arc(0, 85), 0, 360), graduation=Graduation([(10, 2)])),
        Mark("sill", Scale.even(Segment(-50 - 60j, 50 - 60j), 0, 100), graduation=tens),
        Mark("home", Point(-50 - 60j)),
        *(Mark(f"x{n}", Segment(n - 40j, n + 40j), stands_for=("x", n)) for n in STEPS),
        *(Mark(f"y{n}", Segment(-40 + 1j * n, 40 + 1j * n), stands_for=("y", n)) for n in STEPS),
    ]
    arm = Part(
        "arm",
        contour(-90, 90, 90 + 10j, -90 + 10j),
        [Mark("tip", Point(90)), Mark("notch", Point(-30)), Mark("dot", Point(60 + 5j))],
        pinned_to="pin",
        pointer="tip",
        windows=[Arc(40 + 5j, 2)],
        tint=tint,
        gives_way=gives_way,
    )
    dial = [Mark("arrow", Point(70)), Mark("dial", Scale.even(Arc(0, 70), 0, 360), graduation=tens)]
    dial.append(Mark("chord", Segment(15 - 35j, 15 + 35j)))
    disc = Part("disc", Arc(0, 70), dial, pinned_to="pin", pointer="arrow", tint="film")
    own = Mark("runner", Scale.even(Segment(0, 30), 0, 30), graduation=tens)
    slider = Part("slider", contour(0, 30, 30 - 5j, -5j), [own], pinned_to="home", slides="across")
    rule = [
        Mark("zero", Point(0)),
        Mark("rule", Scale.even(Segment(0, 150), 0, 150), graduation=tens),
    ]
    ruler = Part("ruler", contour(0, 150, 150 + 9j, 9j), rule, pointer="zero", loose=True)
    parts = [Part("board", Arc(0, 95), marks, holes=[0]), slider, disc, arm, ruler]
    return replace(Instrument("toy", parts, 190, "Toy"), **changes)
