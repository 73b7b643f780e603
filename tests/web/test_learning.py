"""The start page, the courses, the living model and the static site."""

import re

import numpy as np
import pytest
from browsing import PHONE, press
from fastapi.testclient import TestClient
from playwright.sync_api import expect

from tabaq.instruments import equatorium
from tabaq.sky import load_zij, parse_date
from tabaq.web import create_app
from tabaq.web.learning import courses
from tabaq.web.lessons import BUILT_IN
from tabaq.words.phrases import Voice

COURSES = courses(BUILT_IN)


def degrees(locator):
    whole, minutes = re.findall(r"\d+", locator.inner_text())
    return int(whole) + int(minutes) / 60


def take_course(page, course, touch):
    for number, stop in enumerate(course.stops, 1):
        expect(page.locator("h1")).to_have_text(str(stop.title))
        expect(page.locator(".panels path[d]").first).to_be_attached()
        before = page.locator(".panels").inner_html()
        page.locator("input[type=range]").first.press("Home" if number % 8 else "End")
        assert page.locator(".panels").inner_html() != before
        for answer, verdict in zip(stop.answers[1::-1], ("Not that", "Right"), strict=True):
            choice = page.get_by_role("button", name=str(answer), exact=True)
            choice.tap() if touch else choice.click()
            expect(page.locator(".question p")).to_contain_text(verdict)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        press(page, "watch" if number == len(course.stops) else "next")
    page.wait_for_selector(".player .bench")


@pytest.mark.parametrize("options", [{}, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("name", ["equatorium", "rubu"])
def test_a_course_from_the_start_page_to_the_instrument(visit, name, options):
    page = visit(**options)
    page.get_by_role("link", name=str(COURSES[name].title)).click()
    take_course(page, COURSES[name], bool(options))
    assert f"instrument={name}" in page.url


def test_the_course_reads_what_the_instrument_and_the_sky_do(visit, de421, timescale):
    page, zij = visit("tab=course&course=equatorium&stop=8"), load_zij("modern")
    page.locator("input[type=range]").press("End")
    on_plate = equatorium.longitudes_deg(zij, "mars", zij.days(parse_date("2026-09-29").jd_ut))
    assert degrees(page.locator("dd")) == pytest.approx(on_plate, abs=1 / 60)

    page = visit("tab=model&shown_body=mars&zij=modern&date=2026-01-01")
    page.locator("input[type=range]").first.fill("403")
    seen = de421["earth"].at(timescale.utc(2026, 1, 404, 12)).observe(de421["mars"]).apparent()
    true = seen.ecliptic_latlon("date")[1].degrees
    assert degrees(page.locator("dd").last) == pytest.approx(true, abs=0.05)
    fitted = degrees(page.locator("dd").first)
    assert fitted == pytest.approx(true, abs=1.5)
    page.locator("input[type=range]").nth(1).press("Home")
    assert abs(degrees(page.locator("dd").first) - fitted) > 1
    press(page, "play")
    expect(page.locator(".moved b").first).not_to_have_text("403")


@pytest.mark.parametrize("lang", ["id", "ar"])
def test_every_stop_is_worded_and_has_one_right_answer(lang):
    for course in COURSES.values():
        for index in range(len(course.stops)):
            stop = course.stop_json(index, Voice(lang))
            assert sum(each["right"] for each in stop["answers"]) == 1
            assert len({each["text"] for each in stop["answers"]}) == 3
            tracks = stop["diagram"]["tracks"]
            assert max(np.abs(t.get("hundredths", 0)).max() for t in tracks) < 20_000


def test_every_model_answers_or_says_which_bodies_it_has():
    client = TestClient(create_app(), base_url="http://localhost")
    choices = client.get("/api/menu").json()["choices"]
    for model, _ in choices["shown_model"]:
        for body, _ in choices["shown_body"]:
            asked = {"shown_model": model, "shown_body": body, "date": "1350-01-01"}
            answer = client.get("/api/model", params=asked).json()
            if model in ("ptolemy", "ibn-al-shatir") or body == "mars":
                assert len(answer["diagram"]["readings"]) == 2
            else:
                assert "diagram" in answer or "mars" in answer["message"]


def test_the_static_site_works_from_a_file(demo_site, visit):
    out = demo_site.folder / "output"
    page = visit(url=out.as_uri() + "/", start="index.html", offline=True)
    for link in re.findall(r'(?:href|src)="([^"]+)"', (out / "index.html").read_text("utf-8")):
        assert (out / link).is_file()
    page.get_by_role("link", name=str(COURSES["rubu"].title)).click()
    take_course(page, COURSES["rubu"], False)
    page.goto((out / "check.html").as_uri())
    assert page.evaluate("document.body.scrollHeight <= innerHeight")
