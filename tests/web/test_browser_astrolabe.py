"""The astrolabe as a student handles it on a phone, in a real Chromium."""

import math

import pytest
from browsing import PHONE, drag, middle, press
from playwright.sync_api import expect

# At the equinox of 2026 the Sun's declination is within 0.05° of nothing.
TIME = "instrument=astrolabe&problem=time&lat=36&date=2026-03-20&alt=35&side=east"
AZIMUTH = math.degrees(math.acos(-math.tan(math.radians(36)) * math.tan(math.radians(35))))


def test_the_sun_is_carried_to_its_altitude_and_read_there(visit):
    page = visit(f"{TIME}&step=4", **PHONE)
    assert sorted(page.locator("[data-label^=altitudes_]").all_text_contents()) == ["34°", "36°"]
    expect(page.locator(".given")).to_contain_text("no longitude")

    page.goto(f"{page.url.partition('#')[0]}#{TIME}&tab=try&mode=practice")
    verdict, sun, rete = page.locator(".verdict"), ".mark circle", "[data-grip=rete] .reach"
    for reading in (None, "0", None):
        press(page, "show")
        if reading:
            page.fill("[name=reading]", reading)
        press(page, "done")
    start = middle(page, sun)
    assert abs(middle(page, rete) - start) < 1  # the dot is the rete's handle
    press(page, "show")
    right, pin = middle(page, sun), middle(page, "[data-part=plate]")
    along = 1j * (right - pin) / abs(right - pin)
    press(page, "readings")
    for name, value in (("altitudes", 35), ("azimuths", AZIMUTH)):
        degrees, minutes = page.inner_text(f"[data-gauge='family {name}']")[:-1].split("°")
        assert int(degrees) + int(minutes) / 60 == pytest.approx(value, abs=0.5)
    press(page, "readings")

    for off, said in ((20, "Step 4 went wrong"), (6, "Step 4")):
        assert drag(page, middle(page, sun), right + off * along, touch=True)
        assert abs(middle(page, sun) - right) == pytest.approx(off, abs=1.5)
        press(page, "done")
        expect(verdict).to_contain_text(said)
        if off == 20:
            press(page, "retry")
    expect(verdict.locator(".right")).to_be_visible()
