"""The names and meanings that the player shows."""

from fnmatch import filter as fitting

import pytest

from tabaq.problems.registry import INSTRUMENTS, build
from tabaq.words.phrases import ENGLISH, vocabulary


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_meanings_are_of_real_marks_and_parts(name):
    instrument = build(name)
    names = [x.name for part in instrument.parts for x in (part, *part.marks)]
    assert instrument.meanings and all(
        ENGLISH(words).endswith(".") for _, words in instrument.meanings
    )
    unused = {pattern for pattern, _ in instrument.meanings if not fitting(names, pattern)}
    assert unused <= {"crank"}  # Mercury's volvelle alone has one


def test_no_two_points_of_the_plate_share_a_name():
    plate = build("equatorium")
    names = [ENGLISH(plate.mark_label(x)) for x in ("sun.centre", "moon.centre", "moon.opposite")]
    assert [next(w for w in name.split() if w.isupper()) for name in names] == ["F", "R", "N"]


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_the_glossary_spells_its_terms_as_the_lessons_do(lang):
    words = vocabulary(lang)
    said = " ".join(text for key, text in words.items() if not key.startswith("glossary.")).lower()
    terms = [text for key, text in words.items() if f"{key}_is" in words and "glossary." in key]
    assert terms and not [t for t in terms if not any(x in said for x in t.lower().split("|"))]
