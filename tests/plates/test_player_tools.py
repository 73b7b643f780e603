"""The player learns how parts move and what a hand does from parts and steps, not from names."""

import re
from dataclasses import replace
from pathlib import Path

from own_instrument import lesson, quadrant

from tabaq import instruments, plates
from tabaq.geometry import Point, Scale, Segment, contour
from tabaq.instruments import Bench, Graduation, Lesson, Mark, Part
from tabaq.plates.player.playbook import playbook


def test_plates_import_from_no_one_instrument():
    folders = {path.parent.name for path in Path(instruments.__file__).parent.glob("*/__init__.py")}
    source = "".join(p.read_text("utf-8") for p in Path(plates.__file__).parent.rglob("*.py"))
    assert set(re.findall(r"tabaq\.instruments\.(\w+)", source)) & folders == {"bench"}


def test_a_part_moves_as_it_says_whatever_it_is_called():
    strip = contour(0, 30, 30 + 4j, 4j)
    scale = Mark("inches", Scale.even(Segment(0, 30), 0, 3), graduation=Graduation([(1, 2)]))
    extra = [
        Part("bar", strip, [Mark("tip", Point(30))], pinned_to="centre", pointer="tip"),
        Part("slider", strip, [scale], pinned_to="centre"),
        Part("cursor", strip, pinned_to="centre", slides="up"),
    ]
    bench = Bench(replace(quadrant(), parts=[quadrant().parts[0], *extra]), record=True)
    bench.turn("bar", 30, "limb", "the angle")
    bench.mark_beside("tip", "A")
    assert bench.steps[1].text() == "Mark A beside the tip."
    book = playbook([Lesson("Turning", [], bench.steps, [])])
    moves = [(part["kind"], part["axis"]) for part in book["stacks"][0]["parts"][1:]]
    assert moves == [("disc", [1, 0]), ("fixed", [1, 0]), ("slider", [0, -1])]
    assert book["lessons"][0]["steps"][0]["state"]["turns"] == {"bar": -30, "cursor": 0}


def test_a_step_tells_what_the_hand_does_and_what_the_eye_reads():
    lay, slide, read, _ = playbook([lesson()])["lessons"][0]["steps"]
    assert (lay["does"]["parts"], lay["does"]["bead"]) == (["silk_thread"], False)
    assert slide["does"]["bead"]
    assert [round(answer["value"], 6) for answer in read["answers"]] == [10]  # 20 sin 30°
