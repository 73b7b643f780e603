"""An instrument with plain strings for words gets all that a built-in one has."""

from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from own_instrument import LIMB, TITLE, lesson, quadrant, sine

from tabaq.checks.budget import budgets
from tabaq.checks.ink.parts import proofread
from tabaq.checks.ink.solving import ink_results
from tabaq.checks.trials import Trial
from tabaq.geometry import Arc, Point, Scale, polyline
from tabaq.instruments import (
    Bench,
    Berth,
    Caption,
    Graduation,
    Mark,
    Reading,
    Thread,
    build,
    check_instrument,
    mistakes,
)
from tabaq.plates import Printing, kit_files, parse_paper, worksheet
from tabaq.plates.documents.booklet import Guide
from tabaq.plates.drawing.styles import COLOUR, WIDTHS_MM
from tabaq.plates.player.playbook import playbook
from tabaq.words import InputError
from tabaq.words.phrases import Voice


def test_steps_use_labels_and_plain_names_and_never_a_built_in_phrase():
    assert [step.text() for step in lesson().steps] == [
        "Lay the silk thread over 30°00′ on the graduated limb: the angle.",
        "Slide the bead (muri) to where the thread cuts the tongue.",
        "From the bead (muri), follow the sines line and read the sines: "
        "a third of the sine is 10.00.",
        "Treble 10.00 to get 30.",
    ]
    assert quadrant().mark_label("hour_lines") == "the hour lines"
    assert "30" not in lesson().steps[-1].text(Voice(blank=True))


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_it_prints_and_plays_and_its_text_stays_text(lang):
    voice, worked = Voice(lang), lesson()
    printing = Printing(260, voice, parse_paper("A4"), ("svg", "pdf", "dxf"))
    files = kit_files(check_instrument(quadrant()), printing, Guide([], [worked]))
    assert {"ada.pdf", "ada-1.dxf", "ada-2.svg", "ada-map-1.svg"} <= files.keys()
    assert TITLE in "".join(ElementTree.fromstring(files["ada-1.svg"]).itertext())
    page = worksheet([worked], Path("a.html"), voice).decode()
    assert "A &lt;i&gt;sine" in page
    assert "<i>sine" not in page
    book = playbook([worked], voice)
    # Among Arabic, an English sentence is isolated, or its full stop would jump to its head.
    assert book["lessons"][0]["found"] == ["\u2068It is 30.\u2069" if voice.rtl else "It is 30."]
    parts = book["stacks"][0]["parts"]
    assert [part["label"] for part in parts] == ["the plate", "the silk thread"]


def test_it_has_an_ink_check_and_a_budget():
    trial = Trial(
        quadrant(),
        "sine",
        lambda random, count: {"angle": random.uniform(5, 85, count)},
        lambda bench, cases: sine(bench, cases["angle"]),
        lambda cases: 60 * np.sin(np.radians(cases["angle"])),
    )
    assert [result.passed for result in ink_results([trial], 50)] == [True, True]
    (budget,) = budgets([trial], 190, 0.15, 200)
    assert "sliding the bead to the tongue" in dict(budget.shares)


def with_part(index, **changes):
    parts = list(quadrant().parts)
    parts[index] = replace(parts[index], **changes)
    return replace(quadrant(), parts=parts)


def test_the_ink_check_tells_of_a_caption_that_found_no_room():
    captions = [Caption("Off the card", Berth(99), 2), Caption("ربع 1", Berth(30 - 3.5j), 2)]
    crowded = with_part(0, captions=captions)
    faults = proofread(crowded, kit_files(crowded, Printing(190)).values(), 190).faults
    assert faults == ["the caption 'Off the card' finds no clear berth on plate"]


def with_mark(*given, **options):
    return with_part(0, marks=[*quadrant().parts[0].marks, Mark(*given, **options)])


EVEN = Scale.even(LIMB, 0, 9)


@pytest.mark.parametrize(
    ("broken", "words"),
    [
        (with_part(1, pinned_to="center"), "pinned to 'center', which is not the name of a mark"),
        (with_part(1, pinned_to="end"), "a part listed before it"),
        (with_part(1, pinned_to="limb"), "must be a Point"),
        (with_part(1, pointer=None), "needs both pinned_to and a pointer"),
        (with_part(1, marks=[Mark("end", Point(0))]), "shows no direction"),
        (with_part(1, name="plate"), "2 parts are named 'plate'"),
        (with_part(0, tint="gold"), "unknown tint 'gold'"),
        (with_part(0, outline=polyline(0, 1, 1j)), "closed cuts"),
        (with_part(0, holes=[(0, 0)]), "complex number"),
        (with_part(0, marks=[Point(0)]), "each must be a Mark"),
        (with_part(0, captions=[Caption("Hi", 3j, 2)]), "a place to stand"),
        (with_mark("limb", LIMB), "2 marks are named 'limb'"),
        (with_mark("hole", LIMB), "kept for cuts"),
        (with_mark("x", 3j), "needs a shape"),
        (with_mark("x", Point((3, 4))), "one finite complex number"),
        (with_mark("x", Arc(0, np.nan)), "one finite complex number"),
        (with_mark("x", LIMB, "red"), "unknown pen 'red'"),
        (with_mark("x", LIMB, weight="thick"), "unknown weight 'thick'"),
        (with_mark("x", EVEN), "no graduation"),
        (with_mark("x", EVEN, graduation=Graduation([10, 1])), "pairs of a step and a length"),
        (with_mark("x", EVEN, graduation=Graduation([(1, 1)], unit="feet")), "unknown unit"),
        (with_mark("x", Scale.even(LIMB, 9, 0), graduation=Graduation([(1, 1)])), "rising values"),
        (replace(quadrant(), assembly=[]), "no assembly"),
        (replace(quadrant(), assembly=["Cut."]), "a sentence and the parts"),
        (replace(quadrant(), assembly=[("Cut.", ["disc"])]), "unknown part 'disc'"),
        (replace(quadrant(), name="../ada"), "that of its files"),
        (replace(quadrant(), span=0), "span"),
    ],
)
def test_a_mistake_in_the_instrument_is_named(broken, words):
    with pytest.raises(InputError, match=words):
        check_instrument(broken)


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda bench: bench.turn("thread", 1, "limb", "why"), "Unknown part 'thread'"),
        (lambda bench: bench.turn("plate", 1, "limb", "why"), "has no pointer"),
        (lambda bench: bench.turn("silk_thread", 1, "tongue", "why"), "needs the kind Scale"),
        (lambda bench: bench.turn("silk_thread", 1, "limb", "why", "spin"), "has no sentence"),
        (lambda bench: bench.spot("limb"), "needs the kind Point"),
        (lambda bench: bench.crossing(bench.edge("silk_thread"), "centre"), "no single crossing"),
        (lambda bench: bench.pencilled("A"), "No pencil mark"),
        (lambda bench: Thread(bench, "silk_thread", "limb").bead, "bead has not been set"),
        (lambda bench: Thread(bench, "silk_thread", "sines").bead_on("tongue"), "on an Arc"),
        (lambda bench: bench.write("It is {sum}."), "no value for {sum}"),
        (lambda bench: bench.write("{x}", x=Reading(1, "feet")), "Unknown unit"),
    ],
)
def test_a_mistake_in_a_procedure_is_named(slip, words):
    with pytest.raises(InputError, match=words):
        slip(Bench(quadrant(), record=True))


@pytest.mark.parametrize(
    "name",
    [
        "equatorium",
        "rubu",
        "volvelle",
        "modern-equatorium",
        "conjunctions",
        "mistar",
        "gawang",
        "istiwa",
    ],
)
def test_the_built_in_instruments_pass(name):
    built = build(name)
    assert check_instrument(built) is built


def test_every_pen_that_is_allowed_can_be_drawn():
    assert {*mistakes.PENS, *mistakes.TINTS} <= COLOUR.colours.keys()
    assert set(mistakes.WEIGHTS) == WIDTHS_MM.keys()
