"""Chapters, lit marks, a presenter's keys and practice by thumb, in a real Chromium."""

import math

import pytest
from browsing import PHONE, SINE, drag, middle, press
from playwright.sync_api import expect

MARS = "instrument=equatorium&problem=mars&date=2026-03-20"
SINE_35 = 60 * math.sin(math.radians(35))


def test_a_lesson_explains_itself_and_follows_a_clicker(visit):
    page = visit(MARS)
    current = page.locator(".steps [aria-current]")
    expect(page.locator(".upshot")).to_contain_text("Pisces 14°")
    assert "from the table" not in page.inner_text(".side")
    assert "tab=course&course=equatorium" in page.get_attribute(".opening a", "href")
    for _ in range(2):  # all the table sums are one stop
        page.keyboard.press("PageDown")
    expect(current).to_contain_text("Turn the plate")

    page.goto(f"{page.url.partition('#')[0]}#{MARS}&step=10")
    expect(page.locator(".label")).to_have_text(["the equant of Mars", "the deferent of Mars"])
    expect(page.locator("[data-lit='mars.deferent']")).to_be_attached()
    page.locator(".steps .term", has_text="equant").click()
    expect(current).to_contain_text("seems to move evenly")
    at = middle(page, "[data-lit='mars.equant']")
    page.mouse.click(at.real, at.imag)
    expect(page.locator(".note")).to_contain_text("The equant of MarsThe dots near the pin")
    press(page, "last")
    expect(page.locator(".bench")).to_have_attribute("aria-label", "the ring")
    expect(page.locator(".sketch-label")).to_have_text(
        ["Earth", "Mars", "Line of sight", "Epicycle"]
    )

    page.focus("[name=problem]")
    page.select_option("[name=problem]", "moon")
    expect(page.locator("main h1")).to_contain_text("Moon")
    for key in ("PageDown", "ArrowDown", "ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    expect(current).to_contain_text("Turn the plate")
    assert page.input_value("[name=problem]") == "moon"


@pytest.mark.parametrize("screen", [{"viewport": {"width": 1280, "height": 720}}, PHONE])
def test_practice_forgives_six_pixels_and_keeps_later_steps(visit, screen):
    page, touch = visit(f"tab=try&mode=practice&{SINE}", **screen), screen is PHONE
    thread, verdict = "[data-grip=thread] .reach", page.locator(".verdict")

    def lay(off):
        press(page, "show")
        right = middle(page, thread)
        out = right - middle(page, "[data-grip=bead] .reach")
        assert drag(page, right, right + 1j * off * out / abs(out), touch)
        press(page, "done")

    lay(30)
    expect(verdict).to_contain_text("Step 1 went wrong")
    page.fill("[name=reading]", f"{SINE_35:.1f}")
    press(page, "done")
    press(page, "retry")
    before = float(page.get_attribute("[data-grip=thread]", "aria-valuenow"))
    press(page, "nudge-clockwise")
    assert 0 < before - float(page.get_attribute("[data-grip=thread]", "aria-valuenow")) < 0.3
    press(page, "ruler")
    expect(page.locator("[data-do=done]")).to_be_in_viewport(ratio=0.99)
    press(page, "ruler")
    lay(6)
    expect(verdict).to_contain_text("Every step is right")  # the reading was not asked again


def test_free_handling_reads_the_sine_from_the_thread_alone(visit):
    bench = '{"index":0,"turns":{"thread":0},"bead":50,"marks":[],"zoom":1,"centre":[0,0]}'
    page = visit(f"tab=try&{SINE}&bench={bench}")
    page.focus("[data-grip=thread]")
    for key in ["Control+ArrowLeft"] * 3 + ["ArrowLeft"] * 5:
        page.keyboard.press(key)
    expect(page.locator(".readings div").first).to_contain_text("Sine")
    expect(page.locator("[data-gauge^=rim]")).to_have_text(f"{SINE_35:.2f}")
    expect(page.locator(".work .spoken")).to_contain_text(f"{SINE_35:.2f}")
