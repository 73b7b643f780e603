"""Arabic nouns agree with their numbers, and our zijes have Arabic names."""

import pytest

from tabaq.sky.zijes.zijfile import ZIJES
from tabaq.words.counting import agreeing
from tabaq.words.errors import Message
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import Phrase, Voice


@pytest.mark.parametrize(
    ("number", "noun"),
    [
        (1, "يوم"),
        (3, "أيام"),
        (10, "أيام"),
        (11, "يوما"),
        (100, "يوم"),
        (103, "أيام"),
        (3.5, "يوم"),
    ],
)
def test_a_noun_takes_the_form_of_its_numbers_last_two_figures(number, noun):
    assert agreeing("ar", "{n} يوم.", {"n": number}) == f"{{n}} {noun}."


def test_phrases_and_errors_agree():
    assert unmarked(Voice("ar")(Phrase("row.hours", n=3))) == "٣ ساعات"
    assert "أحرف" in Message("places_long_name", name="x", limit=5).in_language("ar")


def test_a_noun_that_names_the_next_figure_is_left_alone():
    assert agreeing("ar", "{n} سنة {year}", {"n": 5, "year": 1447}) == "{n} سنة {year}"


@pytest.mark.parametrize("zij", ZIJES)
def test_our_zijes_have_arabic_names(zij):
    assert zij not in Voice("ar")(Phrase("plate.zij", zij=zij))
