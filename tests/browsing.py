"""What the tests in a real Chromium share."""

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
SINE = "instrument=rubu&problem=sine&angle=35"


def press(page, name):
    page.click(f"[data-do={name}]")


def middle(page, selector):
    box = page.locator(selector).bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def drag(page, start, end, touch):
    """Presses, moves, and tells whether the magnifier was up before letting go."""
    if not touch:
        page.mouse.move(start.real, start.imag)
        page.mouse.down()
        page.mouse.move(end.real, end.imag, steps=2)
        magnified = page.is_visible(".magnifier")
        page.mouse.up()
        return magnified
    session = page.context.new_cdp_session(page)
    for kind, points in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
        fingers = [{"x": z.real, "y": z.imag} for z in points]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    return page.is_visible(".magnifier")
