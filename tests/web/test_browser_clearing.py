"""Lifting a part and pulling a pin, in a real Chromium."""

from browsing import press
from playwright.sync_api import expect
from toy_board import board

from tabaq.instruments import Bench, Lesson
from tabaq.plates.player.lessonpage import lesson_page


def test_practice_checks_that_the_way_was_cleared(visit, tmp_path):
    bench = Bench(board(), record=True)
    bench.turn_aside("arm", bench.spot("c"))
    bench.pull_pin("arm")
    bench.lift("arm")
    (path := tmp_path / "toy.html").write_bytes(lesson_page([Lesson("Toy", [], bench.steps, [])]))
    page = visit("tab=try&mode=practice", url=path.as_uri())

    def verdict(*presses):
        for name in presses:
            press(page, name)
        return page.inner_text(".verdict")

    assert "pin of the arm is still in" in verdict("show", "done", "done", "check")
    assert "did not lift the arm" in verdict("retry", "pin-arm", "done", "done")
    assert "Every step is right" in verdict("retry", "lift-arm", "done")
    expect(page.locator("[data-part=arm]")).to_be_hidden()
