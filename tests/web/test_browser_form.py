"""The web page's form in a real Chromium: bad fields, and people quicker than the page."""

from urllib.parse import quote

import pytest
from browsing import PHONE, SINE, press
from playwright.sync_api import expect

from tabaq.hisab import METHODS

MARKUP = "<img src=x onerror=alert(1)>"


def hold_requests(page):
    """Makes the server seem busy, until the function returned is called."""
    page.evaluate("""() => {
      const [send, free] = [fetch, new Promise((resolve) => (window.release = resolve))];
      window.fetch = (...request) => free.then(() => send(...request));
    }""")
    return lambda: page.evaluate("release()")


def test_what_one_problem_leaves_in_the_address_does_not_spoil_the_next(visit):
    page = visit("instrument=rubu&problem=half-day&lat=20&dec=10&date=2026-03-20")
    assert page.input_value("[name=date]") == ""
    page.select_option("[name=problem]", "qibla")
    expect(page.locator(".given")).to_contain_text("Semarang")


def test_a_bad_field_is_told_beside_it_and_stays_text(visit):
    page = visit(f"tab=crescent&place={quote(MARKUP)}", **PHONE)
    expect(page.locator("#fault-place")).to_contain_text(MARKUP)
    expect(page.locator("#fault-place")).to_be_visible()
    assert page.input_value("[name=place]") == MARKUP and page.locator("img").count() == 0
    page.select_option("[name=region]", "indonesia")
    page.fill("[name=lat]", "7 LS")
    page.fill("[name=lon]", "110,5")
    page.keyboard.press("Enter")
    expect(page.locator(".methods tbody tr")).to_have_count(len(METHODS))
    for picture in page.locator(".card img").all():
        expect(picture).not_to_have_js_property("naturalWidth", 0)
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_redraw_spares_what_is_being_typed(visit):
    page = visit("instrument=rubu&problem=qibla")
    page.fill("[name=lat]", "7 LS")
    # The next field is typed in before the page has caught up with the last.
    page.evaluate(
        "document.querySelector('[name=lon]').focus(); document.execCommand('insertText', 0, '110')"
    )
    expect(page.locator("[name=place]")).to_have_value("")
    page.keyboard.type(",5")
    expect(page.locator("[name=lon]")).to_have_value("110,5")
    page.keyboard.press("Enter")
    expect(page.locator(".given")).to_contain_text("110°30′")


@pytest.mark.parametrize(("key", "more", "angle"), [("Enter", "", 20), ("Tab", "1", 12)])
def test_a_form_drawn_anew_keeps_the_typing_and_its_caret(visit, key, more, angle):
    page = visit(SINE)
    release = hold_requests(page)
    page.select_option("#language", "id")
    page.fill("[name=angle]", str(angle).removeprefix(more))
    page.keyboard.press("Home")
    release()
    expect(page.locator("html")).to_have_attribute("lang", "id")
    page.keyboard.type(more)
    page.keyboard.press(key)
    expect(page.locator(".given")).to_contain_text(f"{angle}°00′")


def test_a_click_that_leaves_a_field_is_not_lost_to_the_redraw(visit):
    page = visit(SINE)
    page.fill("[name=angle]", "20")
    page.hover("[data-tab=try]")
    page.mouse.down()
    expect(page.locator(".given")).to_contain_text("20°00′")
    page.mouse.up()
    expect(page.locator("[data-grip=thread]")).to_be_attached()


@pytest.mark.parametrize(
    ("state", "field", "link"),
    [(SINE, "angle", "html"), ("tab=print&instrument=rubu", "size", "dxf")],
)
def test_a_download_has_what_was_typed_a_moment_before(visit, state, field, link):
    page = visit(state)
    hold_requests(page)
    page.fill(f"[name={field}]", "85")
    with page.expect_download() as download:
        press(page, link)
    assert f"{field}=85" in download.value.url


def test_another_town_does_not_keep_the_last_ones_clock(visit):
    page = visit("instrument=istiwa&date=2026-03-20&lat=-7&lon=110&tz=WIT")
    expect(page.locator("[name=tz]")).to_have_value("WIT")
    page.fill("[name=place]", "Makassar")
    page.keyboard.press("Enter")
    expect(page.locator(".given")).to_contain_text("Asia/Makassar")
