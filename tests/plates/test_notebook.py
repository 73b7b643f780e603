"""Instruments, parts, steps and lessons draw themselves, and say shortly what they are."""

import re
from xml.etree import ElementTree

from own_instrument import lesson, quadrant

from tabaq.instruments import Bench, Outcome, build


def test_pictures_on_one_page_share_no_id_and_each_finds_its_own():
    worked = lesson()
    things = [quadrant(), quadrant().parts[0], *worked.steps, build("gawang")]
    pictures = [*(thing._repr_svg_() for thing in things), worked._repr_html_()]
    seen = set()
    for picture in pictures:
        ids = {node.get("id") for node in ElementTree.fromstring(picture).iter()} - {None}
        assert ids == set(re.findall(r'href="#([^"]+)"', picture))
        assert ids
        assert not ids & seen
        seen |= ids


def test_a_users_text_stays_text():
    html = lesson()._repr_html_()
    assert "<i>" not in html
    assert "A <i>sine</i>" in "".join(ElementTree.fromstring(html).itertext())


def test_a_thread_has_no_picture():
    assert quadrant().part("silk_thread")._repr_svg_() is None


def test_a_repr_is_one_short_line():
    ada, worked = quadrant(), lesson()
    assert repr(ada) == "<Instrument 'ada': 2 parts>"
    assert repr(ada.parts[1]) == "<Part 'silk_thread': thread, 1 mark>"
    things = [Bench(ada), worked, Outcome({"sine_parts": 30}, worked), ada.scale("limb")]
    for thing in (*things, *worked.steps, *ada.parts[0].marks, ada.parts[0].outline):
        assert re.fullmatch(r"<\w+.{5,95}>", repr(thing))
