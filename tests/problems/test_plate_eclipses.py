from dataclasses import replace
from datetime import UTC

import numpy as np
import pytest
from convertdate import julian
from helpers import collisions

from tabaq.checks.trials import run
from tabaq.hisab.eclipses.instrumental import MODERN_FROM_JD, find
from tabaq.instruments import Bench, Hand
from tabaq.instruments.equatorium.eclipses import Syzygy, lunar_eclipse
from tabaq.plates.drawing.engrave import Engraver
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.sheets.kits import draw_parts
from tabaq.problems.designs import Design
from tabaq.problems.equatorium.eclipse_card import eclipse_lesson, eclipse_trials
from tabaq.problems.registry import build
from tabaq.sky import load_zij
from tabaq.sky.modern import ephemeris
from tabaq.sky.places.place import Place
from tabaq.sky.theory import spherical
from tabaq.words.phrases import Voice

KASHAN = Place("", 34.0, 51.45, 0.0, UTC)
PALEMBANG = Place("", -2.99, 104.76, 0.0, UTC)
MARCH_2016 = 2457456.5  # the 9th, at 0 h UT
TRIALS = list(eclipse_trials())


def moon(latitude, distance=65.25):
    return Syzygy(*map(np.asarray, (latitude, True, distance, 30.0)))


@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: trial.quantity)
def test_the_card_agrees_with_the_formulae_unless_the_hand_slips(trial):
    assert run(trial, 500).passed
    assert 0.1 < run(trial, 500, hand=Hand(0.15, 190)).rms < 30


def test_a_central_eclipse_at_apogee_has_ptolemys_sizes():
    # A Moon of 31′20″ in a shadow 2;36 times as wide.
    figure = lunar_eclipse(Bench(build("equatorium")), moon(0.0))
    assert figure.digits == pytest.approx(6 * 3.6)
    assert figure.half_hours == pytest.approx(3.6 * (15 + 2 / 3) / 30)
    assert figure.total_half_hours == pytest.approx(1.6 * (15 + 2 / 3) / 30)


@pytest.mark.parametrize("mark", ["centre", "shadow", "moon", "upright", "digits", "across"])
def test_moving_a_mark_moves_the_magnitude(mark):
    card = build("equatorium")
    moved = card.with_mark_moved(f"eclipse_{mark}", 0.5 + 0.5j)
    true, false = (lunar_eclipse(Bench(one), moon(55.0, 60.0)).digits for one in (card, moved))
    assert abs(true - false) > 0.005


def test_al_kashis_three_eclipses_are_seen_from_kashan():
    found = [e for e in find(2234600, 2235200, KASHAN) if e.body == "moon"]
    dates = [julian.from_jd(e.greatest_jd + 51.45 / 360) for e in found]  # by local mean time
    assert dates == [(1406, 6, 2), (1406, 11, 26), (1407, 5, 22)]
    assert all(e.local.visible for e in found)
    for eclipse in found:
        jd = eclipse.greatest_jd + np.arange(-120, 121) / 1440
        sun, real = (ephemeris.apparent(body, jd) for body in ("sun", "moon"))
        apart = np.hypot((real.longitude_deg - sun.longitude_deg) % 360 - 180, real.latitude_deg)
        assert abs(apart.argmin() - 120) < 80  # minutes, nearly all the zij's own error
        assert eclipse.moon_latitude_deg == pytest.approx(real.latitude_deg[120], abs=0.1)


def test_the_eclipses_of_2018_and_2019_are_nasas():
    # NASA's catalogues, by Espenak: days from 1 January 2018.
    nasa = {"moon": [30, 207, 385, 561], "sun": [45, 193, 222, 370, 547, 724]}
    found = find(2458119.5, 2458119.5 + 730)
    for body, days in nasa.items():
        assert [int(e.greatest_jd - 2458119.5) for e in found if e.body == body] == days


def test_parallax_brings_the_eclipse_of_2016_to_palembang_and_not_to_cape_town():
    (there,) = find(MARCH_2016, MARCH_2016 + 1, PALEMBANG)
    # Totality crossed Palembang at about 00:22 UT, an hour and a half before greatest eclipse.
    assert (there.local.greatest_jd - MARCH_2016) * 1440 == pytest.approx(22, abs=20)
    assert there.local.magnitude == pytest.approx(1.0, abs=0.1)
    jd = there.local.greatest_jd
    sun = ephemeris.apparent("sun", jd)
    angle = ephemeris.sidereal_time_deg(jd) + 104.76 - sun.right_ascension_deg
    altitude = spherical.horizontal(-2.99, sun.declination_deg, angle)[0]
    assert there.local.altitudes_deg["greatest"] == pytest.approx(altitude, abs=0.1)
    (away,) = find(MARCH_2016, MARCH_2016 + 1, Place("", -33.9, 18.4, 0.0, UTC))
    assert not away.local.visible and away.local.magnitude is None


def test_a_sun_that_rises_eclipsed_is_given_at_its_rising():
    (eclipse,) = find(MARCH_2016, MARCH_2016 + 1, Place("", 13.08, 80.27, 0.0, UTC))
    local = eclipse.local
    assert local.contacts["C1"] < local.rise_jd == local.greatest_jd < local.contacts["C4"]
    assert local.altitudes_deg["greatest"] == pytest.approx(0, abs=0.01)
    assert 0 < local.magnitude < 0.7


def test_any_place_can_be_worked():
    random = np.random.default_rng(8)
    for latitude in (90, -90, 66.56, 0, *random.uniform(-90, 90, 4)):
        place = Place("", float(latitude), random.uniform(-180, 180), 0.0, UTC)
        first = 2451545 + random.uniform(0, 9000)
        for eclipse in find(first, first + 1500, place):
            times = list(eclipse.local.contacts.values())
            assert times == sorted(times)
            assert (eclipse.local.magnitude or 0) <= eclipse.magnitude + 0.02


def test_the_zij_changes_in_1800_and_says_so():
    for eclipse in find(MODERN_FROM_JD - 200, MODERN_FROM_JD + 200):
        name = "kashi" if eclipse.greatest_jd < MODERN_FROM_JD else "modern"
        assert Voice()(eclipse.notes[0]).endswith(f"{name}.")


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_steps_are_told_in_each_language_and_change_nothing(lang):
    span = MARCH_2016, MARCH_2016 + 200
    for place in (None, Place("", 13.08, 80.27, 0.0, UTC)):
        told = find(*span, place, steps=True)
        assert [replace(e, steps=(), notes=()) for e in told] == [
            replace(e, notes=()) for e in find(*span, place)
        ]
        assert all("{" not in step.text(Voice(lang)) for e in told for step in e.steps)
    lesson = eclipse_lesson(Design())
    assert {step.base for step in lesson.steps} == {"eclipse_card"}
    assert all(step.text(Voice(lang)) for step in lesson.steps)


@pytest.mark.parametrize("size", [120, 190, 400])
@pytest.mark.parametrize(("lang", "zij"), [("en", "kashi"), ("id", "modern"), ("ar", "almagest")])
def test_every_caption_is_placed_clear(lang, zij, size):
    whole = build("equatorium", Design(load_zij(zij)))
    card = whole.part("eclipse_card")
    (drawing,) = draw_parts(replace(whole, parts=(card,)), size, Voice(lang))
    assert not collisions(drawing.inks)
    printed = {ink.run.text for ink in drawing.inks if isinstance(ink, Lettering)}
    assert printed >= {Engraver(1, size, Voice(lang)).words(c) for c in card.captions}
