"""Lengths and names as people type them, and errors in their language."""

import pytest

from tabaq.sky.zijes.zij import parse_body
from tabaq.words.errors import InputError, Message, parse_length


@pytest.mark.parametrize(
    ("typed", "unit", "length"),
    [
        ("19cm", "mm", 190),
        ("7.5in", "mm", 190.5),
        ("7,5 inches", "mm", 190.5),
        ("95m", "m", 95),
        ("725 m dpl", "m", 725),
        ("1000 ft", "m", 304.8),
        ("52.685", "m", 52.685),
        ("5 m", "cm", 500),
    ],
)
def test_lengths(typed, unit, length):
    assert parse_length(typed, unit) == pytest.approx(length)


@pytest.mark.parametrize("typed", ["1.200", "1,200", "1.200 mdpl", "9 cubits", "nan", ""])
def test_a_doubtful_height_is_refused(typed):
    with pytest.raises(InputError):
        parse_length(typed, "m")


@pytest.mark.parametrize(
    ("typed", "body"),
    [("marikh", "mars"), ("al-Qamar", "moon"), ("asy-Syams", "sun"), ("المشتري", "jupiter")],
)
def test_bodies_by_their_arabic_names(typed, body):
    assert parse_body(typed) == body


def test_a_users_braces_stay_text():
    assert "{unit}" in Message("not_a_length", value="{unit}", unit="m").in_language("id")
