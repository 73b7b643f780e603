"""The web page and the exported lesson, in a real Chromium."""

import cmath
import math
import re
import zipfile

import pytest
from browsing import PHONE, SINE, press
from playwright.sync_api import expect
from readers import pdf_pages, svg_strokes

from tabaq.problems.ptolemaic.bodies import compare
from tabaq.problems.registry import build
from tabaq.sky import load_zij, parse_date
from tabaq.sky.zijes.zijfile import zij_source

SIZE_MM = 190  # the page draws each instrument at this size, with y downward
SINE_35 = 60 * math.sin(math.radians(35))


def on_screen(page, instrument, z):
    """The pixel that shows a point of an instrument's bench."""
    z *= SIZE_MM / build(instrument).span
    a, e, f = page.evaluate(
        "(m => [m.a, m.e, m.f])(document.querySelector('.bench').getScreenCTM())"
    )
    return a * z.real + e, -a * z.imag + f


def grip(page, name):
    box = page.locator(f"[data-grip={name}] .reach").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    """A drag between whole pixels, as a mouse makes it."""
    page.mouse.move(*map(round, start))
    page.mouse.down()
    page.mouse.move(*map(round, end), steps=3)
    page.mouse.up()


def gauge(page, name):
    text = page.locator(f"[data-gauge^='{name}']").first.inner_text()
    return sum(
        float(n) / 60**place
        for place, n in enumerate(re.findall(r"[\d.]+", text.replace(",", ".")))
    )


def on_quadrant(page, angle, parts):
    """The quadrant hangs with the start of its arc straight down."""
    return on_screen(page, "rubu", cmath.rect(parts, math.radians(angle - 90)))


def read_sine(page, angle):
    drag(page, grip(page, "thread"), on_quadrant(page, angle, 70))
    drag(page, grip(page, "bead"), on_quadrant(page, angle, 60))
    return gauge(page, "bead")


def test_a_lesson_plays_to_its_answer_and_back(visit, tabaq):
    page = visit("problem=sun&date=2026-03-20", reduced_motion="no-preference")
    turn = lambda: page.get_attribute("[data-part=alidade]", "transform")  # noqa: E731
    at_rest = turn()
    page.clock.install()
    press(page, "play")
    for _ in range(60):
        page.clock.fast_forward(7000)
        if page.is_visible(".answer"):
            break
    printed = tabaq("solve equatorium sun --date 2026-03-20 --json").json
    minutes = [round(printed[by]["longitude_deg"] * 60) for by in ("instrument", "theory", "sky")]
    shown = re.findall(r"= (\d+)°(\d+)′", page.inner_text(".answer"))
    assert [60 * int(d) + int(m) for d, m in shown] == minutes and turn() != at_rest
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".answer")).to_be_hidden()
    press(page, "first")
    page.clock.fast_forward(2000)
    expect(page.locator("[data-part=alidade]")).to_have_attribute("transform", at_rest)


def test_a_sine_by_dragging_thread_and_bead(visit):
    # A pixel is a tenth of a part.
    assert read_sine(visit(f"tab=try&{SINE}"), 35) == pytest.approx(SINE_35, abs=0.2)


def test_the_sun_by_dragging_plate_ruler_and_alidade(visit):
    page, zij, when = (
        visit("tab=try&problem=sun&date=2026-10-05"),
        load_zij(),
        parse_date("2026-10-05"),
    )
    found, mean = compare(zij, "sun", when), zij.mean("sun", zij.days(when.jd_ut))
    plate = build("equatorium")

    def at(z):
        return on_screen(page, "equatorium", complex(z))

    ring, apogee = plate.scale("zodiac").point, float(mean.apogee)
    drag(page, grip(page, "plate"), at(ring(apogee)))
    assert gauge(page, "edge:plate") == pytest.approx(apogee, abs=0.3)
    press(page, "ruler")
    start, end = next(step.focus for step in found.steps if step.action == "lay_ruler")
    drag(page, grip(page, "ruler-0"), at(start))
    drag(page, grip(page, "ruler-1"), at(end))
    along = complex(*grip(page, "ruler-1")) - complex(*grip(page, "ruler-0"))
    tip = complex(*at(0)) + 340 * along / abs(along)
    drag(page, grip(page, "alidade"), (tip.real, tip.imag))
    # A pixel is a sixth of a degree at the ring; the Sun's equation here is 2°.
    assert gauge(page, "edge:alidade") == pytest.approx(found.theory["longitude_deg"], abs=0.35)


def test_the_keyboard_moves_thread_and_bead_and_zooms(visit):
    page = visit(f"tab=try&{SINE}")
    page.focus("[data-grip=thread]")
    for key in ["Control+ArrowLeft"] * 3 + ["ArrowLeft"] * 5 + ["Shift+ArrowLeft"] * 2:
        page.keyboard.press(key)
    assert gauge(page, "edge:thread") == pytest.approx(35.1)
    before = gauge(page, "bead")
    page.keyboard.press("Tab")
    page.keyboard.press("Control+ArrowUp")
    step = 10 * 60 / SIZE_MM * math.sin(math.radians(35.1))
    assert gauge(page, "bead") - before == pytest.approx(step, abs=0.011)
    page.keyboard.press("+")
    expect(page.locator(".bench[data-zoomed]")).to_be_visible()


def test_fingers_swing_the_thread_and_pinch_on_a_phone(visit):
    page = visit(f"tab=try&{SINE}", **PHONE)
    session = page.context.new_cdp_session(page)

    def touch(starts, ends):
        for kind, points in (("touchStart", starts), ("touchMove", ends), ("touchEnd", [])):
            fingers = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(points)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    touch([grip(page, "thread")], [on_quadrant(page, 35, 70)])
    expect(page.locator("[data-gauge^=edge]")).to_have_text(re.compile("34°5|35°0"))
    touch([(200, 250), (260, 250)], [(140, 250), (320, 250)])
    expect(page.locator(".bench[data-zoomed]")).to_be_visible()


def test_practice_names_the_step_that_went_wrong(visit):
    page = visit(f"tab=try&mode=practice&{SINE}")

    def attempt(angle, reading):
        if angle:
            drag(page, grip(page, "thread"), on_quadrant(page, angle, 70))
            press(page, "done")
        assert "34.41" not in page.inner_text(".side")
        page.fill("[name=reading]", reading)
        press(page, "done")
        return page.inner_text(".verdict")

    assert re.search("Step 1 went wrong.*thread.* (19°5|20°0)", attempt(55, "49"))
    press(page, "retry")
    assert re.search("Step 2 went wrong.*49.*34.41", attempt(35, "49"))
    press(page, "retry")
    assert "Every step is right" in attempt(None, "34,5")


def test_a_new_problem_is_never_the_one_on_show(visit):
    page = visit(f"tab=try&mode=practice&{SINE}")
    page.evaluate("Math.random = () => 0.5; null")  # the same draw both times
    for _ in range(2):
        before = page.inner_text(".given")
        with page.expect_response("**/api/lesson*") as fresh:
            press(page, "practice")
        given = fresh.value.json()["lessons"][0]["given"][0]
        expect(page.locator(".given")).to_have_text(given)
        assert given != before


def test_practice_survives_a_change_of_language_and_knows_what_parallel_moves(visit):
    page = visit("tab=try&problem=sun&date=2026-10-05&mode=practice")
    for _ in range(5):  # the plate, the alidade, the mark, the alidade aside and the ruler
        press(page, "show")
        press(page, "done")
    page.select_option("#language", "id")
    expect(page.locator(".steps [aria-current]")).to_contain_text("sejajar", ignore_case=True)
    page.focus("[data-grip=ruler-0]")  # held last, yet the step turns the alidade
    for name in ("parallel", "done", "check"):
        press(page, name)
    expect(page.locator(".verdict .right")).to_be_visible()


def test_the_gawangs_bar_slides_up_its_posts(visit):
    page = visit("tab=try&instrument=gawang&month=1447-10")
    page.focus("[data-grip=bar]")
    for _ in range(3):
        page.keyboard.press("Control+ArrowUp")
    # 30 mm, seen from 60 cm.
    assert gauge(page, "slider:bar") == pytest.approx(math.degrees(math.atan(0.05)), abs=0.01)


@pytest.mark.parametrize("size", [(360, 640), (844, 390)])
def test_a_phone_shows_instrument_and_task_together(visit, size):
    viewport = dict(zip(("width", "height"), size, strict=True))
    page = visit(f"tab=try&mode=practice&{SINE}", **(PHONE | {"viewport": viewport}))
    for part in (".bench", ".steps [aria-current]", "[data-do=done]"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)


_MARK_ALL = """async (book) => {
  const [{ faultIn }, { speaker }, { atRest, readGauge }] = await Promise.all(
    ["marking", "speech", "geometry"].map((name) => import(`/static/${name}.js`)));
  return book.lessons[0].steps.filter((step) => step.state).map((step) => {
    const stack = book.stacks[step.stack];
    const typed = step.answers.map(({ value }) => value.toFixed(3));
    const fault = (state, typed) => faultIn(book, step, { state, typed }, speaker(book));
    const turns = Object.fromEntries(Object.entries(step.state.turns).map(([k, v]) => [k, v + 30]));
    const looking = { ...step.state, marks: [{ at: step.state.focus.at(-1) ?? [0, 0] }] };
    return {
      right: fault(step.state, typed),
      wrong: fault({ ...atRest(), turns }, typed.map((text) => String(+text + 40))),
      gauges: stack.gauges.map((gauge) => readGauge(gauge, stack, looking)).filter(isFinite),
    };
  });
}"""


@pytest.mark.parametrize(
    "problem",
    [
        "instrument=equatorium&problem=mercury",
        "instrument=volvelle&problem=moon",
        "instrument=rubu&problem=azimuth&alt=30",
        "instrument=conjunctions",
        "instrument=modern-equatorium",
        "instrument=istiwa",
        "instrument=crescent-card",
    ],
)
def test_the_page_reads_what_python_reads_and_marks_it_right(visit, site, problem):
    page = visit(SINE)
    fields = f"{problem}&date=2026-05-20&month=1447-12&day=2&place=Semarang"
    book = page.request.get(f"{site}api/lesson?{fields}").json()
    steps = [step for step in book["lessons"][0]["steps"] if "state" in step]
    gauged = 0
    for step, marked in zip(steps, page.evaluate(_MARK_ALL, book), strict=True):
        assert marked["right"] is None, step["text"]
        assert bool(marked["wrong"]) == bool(step["answers"] or any(step["does"].values()))
        if step["text"].startswith(("Read the ring", "Read the arc", "From the", "Read the ruler")):
            gauged += 1
            assert pytest.approx(step["answers"][0]["value"], abs=2e-3) in marked["gauges"]
    assert gauged or any(name in problem for name in ("modern", "istiwa", "card"))


def test_a_link_reopens_the_same_view(visit):
    page = visit("lang=en&tab=watch")
    page.select_option("[name=instrument]", "rubu")
    page.fill("[name=angle]", "20")
    page.keyboard.press("Enter")
    expect(page.locator(".given")).to_contain_text("20°00′")
    page.select_option("#language", "id")
    expect(page.locator(".given")).to_contain_text("Sinus", ignore_case=True)
    press(page, "next")
    assert visit(page.url.partition("#")[2]).inner_text("body") == page.inner_text("body")
    page.click("[data-tab=try]")
    page.wait_for_selector(".grip")
    sine = read_sine(page, 20)
    assert gauge(visit(page.url.partition("#")[2]), "bead") == pytest.approx(sine, abs=0.011)


def test_an_arabic_reading_is_written_as_the_steps_write_it(visit):
    page = visit(f"tab=try&lang=ar&{SINE}")
    page.focus("[data-grip=thread]")
    for key in ["Control+ArrowLeft"] * 3 + ["ArrowLeft"] * 5:
        page.keyboard.press(key)
    assert page.text_content("[data-gauge^=edge]") in page.text_content(".steps")


def test_a_downloaded_kit_is_valid(visit):
    page = visit("tab=print&instrument=volvelle&body=sun&lang=ar")
    assert page.get_attribute("html", "dir") == "rtl"
    page.select_option("[name=paper]", "F4")
    expect(page.locator(".order")).to_contain_text("F4")
    paths = {}
    for ending in ("pdf", "svg"):
        with page.expect_download() as download:
            press(page, ending)
        paths[ending] = download.value.path()
    sizes = {
        tuple(round(n * 25.4 / 72) for n in p.get_size())
        for p in pdf_pages(paths["pdf"].read_bytes())
    }
    assert sizes == {(215, 330)}
    with zipfile.ZipFile(paths["svg"]) as sheets:
        assert sheets.namelist() and all(svg_strokes(sheets.read(n)) for n in sheets.namelist())


def test_an_exported_lesson_plays_and_is_handled_offline(visit, tabaq, tmp_path):
    assert tabaq("solve rubu sine 35 --worksheet lesson.html").code == 0
    page = visit(url=(tmp_path / "lesson.html").as_uri(), offline=True)
    press(page, "last")
    expect(page.locator(".answer")).to_contain_text(f"{SINE_35:.2f}")
    page.click("[data-tab=try]")
    assert read_sine(page, 35) == pytest.approx(SINE_35, abs=0.2)


def test_an_exported_name_stays_text_in_every_lesson(visit, tabaq, tmp_path):
    name = "</script><b>x"
    source = re.sub(r"(?m)^name = .*", f'name = "{name}"', zij_source("kashi"), count=1)
    (tmp_path / "own.toml").write_text(source, encoding="utf-8")
    assert tabaq("solve equatorium all --days 9 --zij own.toml --worksheet all.html").code == 0
    page = visit(url=(tmp_path / "all.html").as_uri())
    page.select_option(".side select", "4")
    expect(page.locator("main h1")).to_have_text(f"Mars · Al-Kashi’s equatorium (zij: {name})")


def test_a_reckoning_on_paper_plays_without_an_instrument(visit, tabaq, tmp_path):
    assert tabaq("hilal 1447-10 --place Semarang --method ephemeris --worksheet h.html").code == 0
    page = visit(url=(tmp_path / "h.html").as_uri())
    press(page, "last")
    expect(page.locator(".answer")).to_contain_text("MABIMS")
    assert page.locator(".bench").count() == 0
