"""The answers, as a reader meets them."""

import datetime

import pytest
from playwright.sync_api import expect
from readers import pdf_pages

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
LARGEST = """() => {
  const size = (node) => parseFloat(getComputedStyle(node).fontSize);
  const [largest] = [...document.querySelectorAll("body *")].sort((a, b) => size(b) - size(a));
  const { bottom } = largest.getBoundingClientRect();
  return largest.matches(".large, .tiles b") && bottom < innerHeight / 2;
}"""


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["desktop", "phone"])
def test_the_first_day_comes_first_and_is_the_commands(visit, tabaq, screen):
    months = tabaq("months 1448 --json").json["months"]
    page = visit("tab=months&month=Ramadan 1448&place=Semarang", **screen)
    # The second is an address of the first release.
    for number, address in ((9, None), (7, "tab=crescent&lang=en&month=Rajab 1448&place=Semarang")):
        if address:
            page.evaluate("(address) => (location.hash = address)", address)
        day = datetime.date.fromisoformat(months[number - 1]["start"])
        expect(page.locator(".large")).to_have_text(f"{day:%A}, {day.day} {day:%B %Y}")
        assert page.evaluate(LARGEST)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    expect(page.locator("#tabs [aria-current]")).to_have_text("Crescent")
    # Indonesia meets the rule in its west, though Semarang does not.
    verdicts = page.locator(".criteria tbody tr").first.locator("[data-met]")
    expect(verdicts).to_have_text(["met", "not met"])
    expect(page.locator(".figures")).to_contain_text("Sunset")


def test_prayer_times_answer_at_once_print_on_a_page_and_lead_to_the_working(visit):
    page = visit("tab=prayer&lang=id", **PHONE)
    assert page.evaluate(LARGEST) and "place=Jakarta" in page.url
    assert (
        len(pdf_pages(page.pdf(format="A4", margin=dict.fromkeys(("top", "bottom"), "10mm")))) == 1
    )
    page.locator(".tiles a", has_text="asar").tap()
    expect(page.locator("[name=only]")).to_have_value("asr")
    expect(page.locator("[name=place]")).to_have_value("Jakarta")
