"""A booklet's key, its pictures of assembly, its close-ups and its last page."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from tabaq.instruments.bench.telling.readings import Reading
from tabaq.plates.documents.figures import assembly_block
from tabaq.plates.documents.pages import MARGIN_MM
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.drawing.scene import small_scene
from tabaq.plates.drawing.spotlight import spotlight
from tabaq.problems.registry import INSTRUMENTS
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import ENGLISH, Voice

from .test_booklets import lines, made


def letters(drawings, name):
    inks = (ink for each in drawings if each.drawing.name == name for ink in each.inks())
    return [ink for ink in inks if isinstance(ink, Lettering)]


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_each_line_of_the_key_has_its_badge_in_sight_on_the_same_page(name):
    _, guide, pages = made(name)
    (page,) = (page for page in pages if letters(page.drawings, "badge"))
    badges, numbers = letters(page.drawings, "leaders"), list(range(1, len(guide.key) + 1))
    assert [int(ink.run.text) for ink in letters(page.drawings, "badge")] == numbers
    assert sorted(int(ink.run.text) for ink in badges) == numbers
    places = [ink.footprint().mean() for ink in badges]
    assert all(abs(a - b) > 4.9 for a, b in combinations(places, 2))
    assert all(MARGIN_MM < z.real < page.width - MARGIN_MM for z in places)


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_answers_stand_on_the_page_of_their_exercises(name):
    headings = [{ink.run.text for ink in lines(page)} for page in made(name)[2][1:]]
    assert [("Exercises" in each) for each in headings if "Answers" in each] == [True]


def assembled(name, number):
    """What is drawn for a step of assembly."""
    instrument = made(name)[0].instrument
    *before, names = (names for _, names in instrument.assembly[:number])
    scene = small_scene(instrument, ENGLISH, instrument.base(names[0]))
    return assembly_block(scene, names, {x for each in before for x in each}, 90, 30).drawings


@pytest.mark.parametrize(
    ("name", "number", "count"), [("gawang", 1, 1), ("equatorium", 3, 2), ("volvelle", 5, 2)]
)
def test_bars_and_clips_are_shown_fitted(name, number, count):
    assert sum(placed.window is not None for placed in assembled(name, number)) == count


def test_the_alidade_is_not_mounted_before_the_pin_goes_in():
    assert [placed.drawing.name for placed in assembled("astrolabe", 1)] == ["alidade", "name"]


def test_two_readings_of_one_point_share_a_close_up_and_its_mark_is_named_in_words():
    steps = list(enumerate(made("astrolabe")[1].lessons[1].steps, 1))[-2:]

    def boxes(steps):
        return sum(placed.drawing.name == "border" for placed in spotlight(steps, ENGLISH)[2])

    assert boxes(steps) == 2
    last = steps[1][1]
    assert boxes([steps[0], (8, replace(last, focus=(last.focus[-1] + 9,)))]) == 3
    texts = [ink.run.text for ink in letters(spotlight(steps, ENGLISH)[2], "step")]
    assert "mark ☉" in texts and "☉" not in texts


def test_each_of_the_modern_readings_has_a_close_up():
    for pair in enumerate(made("modern-equatorium")[1].lessons[0].steps, 1):
        assert sum(each.drawing.name == "border" for each in spotlight([pair], ENGLISH)[2]) == 2


def test_the_modern_rulers_minus_signs_lie_along_the_edge():
    instrument = made("modern-equatorium")[0].instrument
    for face in ("face_a", "face_b", "face_c"):
        inks = small_scene(instrument, ENGLISH, face).parts[f"{face}_ruler"].inks
        signed = [x for x in inks if isinstance(x, Lettering) and x.run.text[0] in "-−"]
        assert signed and np.allclose([np.angle(ink.turn) for ink in signed], 0)


@pytest.mark.parametrize("name", ["modern-equatorium", "crescent-card"])
def test_arabic_formulas_have_arabic_figures(name):
    guide, voice = made(name)[1], Voice("ar")
    texts = [voice(line) for rule in guide.rules for line in rule.lines]
    texts += [voice(label) for form in guide.forms for label in form.labels]
    texts += [step.text(voice) for lesson in guide.lessons for step in lesson.steps]
    # The digit of a symbol, such as t0, is part of its name.
    assert [text for text in map(unmarked, texts) if re.search("(?<![A-Za-z])[0-9]", text)] == []


def test_a_reading_in_aries_is_given_once():
    said = [ENGLISH(Reading(x, "zodiac")) for x in (4 + 46 / 60, 359.9999, 30)]
    assert said == ["Aries 4°46′", "Aries 0°00′", "Taurus 0°00′ = 30°00′"]
