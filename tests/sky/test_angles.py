from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tabaq.sky.angles import (
    format_dms,
    format_sexagesimal,
    format_zodiacal,
    parse_angle,
    parse_small_angle,
    split_zodiacal,
    wrap180,
    wrap360,
)
from tabaq.words.errors import InputError

SEMARANG = -(6 + 59 / 60 + 4 / 3600)
FORMS = {
    "latitude": {
        "-6.98": -6.98,
        "-6,98": -6.98,
        "6°59′04″ S": SEMARANG,
        "6° 59' 04'' LS": SEMARANG,
        "-6º\u00a059’ 04” LS": SEMARANG,
        "S 6 59 4": SEMARANG,
        "6d 59m 4s S": SEMARANG,
        "-6°59'04": SEMARANG,
        "6d59m4s": -SEMARANG,
        "1:04S": -64 / 60,
        "−0°20′": -1 / 3,
        "5,5 U": 5.5,
        "8s": -8,
    },
    "longitude": {"110:24 BT": 110.4, "110°24,6′ T": 110.41, "3 B": -3, "3w": -3, "3E": 3},
    "angle": {
        "2;4,9": 2 + 4 / 60 + 9 / 3600,
        "-0;30": -0.5,
        "8s 4;22": 244 + 22 / 60,
        "8s": 240,
        "8S": -8,
        "10'": 1 / 6,
        '30"': 1 / 120,
        "1e-05": 1e-5,
    },
}


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind in FORMS for text in FORMS[kind]])
def test_forms(kind, text):
    assert parse_angle(text, kind) == pytest.approx(FORMS[kind][text], abs=1e-12)


def test_ptolemys_daily_motion_is_rounded_only_once():
    exact = sum(Fraction(digit, 60**i) for i, digit in enumerate([0, 59, 8, 17, 13, 12, 31]))
    assert parse_angle("0;59,8,17,13,12,31") == float(exact)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        *[("angle", text) for text in ("", "nan", "inf", "1e999", "361", "--5", "1,2,3", "°")],
        *[("angle", text) for text in ("6°60′", "2;4,60", "6.5°30′", "12s 0", "8s 30", "1" * 999)],
        *[("latitude", text) for text in ("91", "6 BT", "-6 N", "+6 S", "2s 4;22", "S")],
        *[("longitude", text) for text in ("181", "110 LS")],
    ],
)
def test_refusals_show_a_working_form(kind, text):
    with pytest.raises(InputError, match=f"the {kind} .*Write it like"):
        parse_angle(text, kind)


@given(st.text("0123456789 .,;:°'\"-+sSNEdme٣²", max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        assert abs(parse_angle(text)) <= 360
    except InputError as error:
        assert repr(text) in str(error)


def test_formats_carry_and_drop_negative_zero():
    assert format_dms(244 + 22 / 60 + 5 / 3600) == "244°22′05″"
    assert format_dms(29.9999, places=1) == "30°00′"
    assert format_dms(359.99999) == format_dms(-1e-9) == "0°00′00″"
    assert format_dms(-1e-9, signed=True) == "+0°00′00″"
    assert format_dms(-1 / 3, places=1) == "-0°20′"
    assert format_sexagesimal(2 + 4 / 60 + 9 / 3600) == "2;4,9"
    assert format_sexagesimal(-1e-9) == "0;0,0"
    assert format_zodiacal(244 + 22 / 60) == "8s 4;22"
    assert split_zodiacal(59.9999) == (2, 0, 0)
    assert split_zodiacal(-1e-20) == split_zodiacal(359.9999) == (0, 0, 0)


@given(st.floats(-360, 360))
def test_what_is_written_reads_back(deg):
    for write in (format_dms, format_sexagesimal, format_zodiacal):
        assert abs(wrap180(parse_angle(write(deg, 2)) - deg)) <= 0.50001 / 3600


@given(st.floats(-1e9, 1e9))
def test_wrapping_keeps_the_direction(deg):
    assert 0 <= wrap360(deg) < 360
    assert -180 <= wrap180(deg) < 180
    for wrap in (wrap360, wrap180):
        assert abs((wrap(deg) - deg + 180) % 360 - 180) < 1e-6


def test_wrapping_arrays_leaves_the_input_alone():
    degrees = np.array([-1e-20, -5e-324, 360, 725, -90])
    assert wrap360(degrees).tolist() == [0, 0, 0, 5, 270]
    assert wrap180(degrees).tolist() == [0, 0, 0, 5, -90]
    assert degrees[3] == 725


@pytest.mark.parametrize(
    ("typed", "degrees"),
    [
        ("8b 4;22", 244 + 22 / 60),
        ("8 buruj 4°22′", 244 + 22 / 60),
        ("8 B", -8),
        ("6 derajat 59 menit 24 detik LS", -6.99),
        ("٢١°٣٠′ جنوبا", -21.5),
        ("0°23.27′", 23.27 / 60),
        ("1.5'", 1.5 / 60),
    ],
)
def test_angles_in_other_words(typed, degrees):
    assert parse_angle(typed) == pytest.approx(degrees)


@pytest.mark.parametrize("typed", ["23.27'", "-23,27′", "6.59' LS"])
def test_a_point_in_place_of_the_degree_sign_is_a_question(typed):
    with pytest.raises(InputError, match="may mean"):
        parse_angle(typed)


def test_a_margin_in_minutes_is_no_question():
    assert parse_small_angle("1.25′") == pytest.approx(1.25 / 60)
