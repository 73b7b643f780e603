"""axe-core on every view of the page. TABAQ_FULL_AXE=1 tries each in every setting."""

import itertools
import os

from axe_playwright_python.base import AXE_SCRIPT
from browsing import PHONE

from tabaq.words.phrases import LANGUAGES

DESKTOP = {"width": 1280, "height": 720}
# Taken in turn, so that a few views already cover each language, screen and scheme.
SETTINGS = [(LANGUAGES[n % 3], n % 2 == 1, n % 4 >= 2) for n in range(12)]
STATES = {
    "watch": ["instrument=rubu&problem=sine&step=2"],
    "try": ["instrument=rubu&problem=sine", "instrument=rubu&problem=sine&mode=practice"],
    "print": ["instrument=mistar&style=laser&size=90&bar_x=99"],
}
SERIOUS = """async () => {
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}"""


def test_axe_finds_nothing_serious_in_any_view(visit):
    page = visit()
    page.evaluate(AXE_SCRIPT)
    tabs = page.evaluate("async () => Object.keys((await import('./static/views.js')).VIEWS)")
    views = [f"tab={tab}&{state}" for tab in tabs for state in STATES.get(tab, [""])]
    if os.environ.get("TABAQ_FULL_AXE"):
        walk = itertools.product(views, SETTINGS)
    else:
        walk = zip(views, itertools.cycle(SETTINGS))
    found = {}
    for view, (lang, phone, dark) in walk:
        page.set_viewport_size(PHONE["viewport"] if phone else DESKTOP)
        page.emulate_media(color_scheme="dark" if dark else "light")
        # The page takes this mark away when the next view is drawn.
        page.evaluate("document.querySelector('main').ariaBusy = true")
        page.evaluate("(hash) => (location.hash = hash)", f"{view}&lang={lang}&{phone}{dark}")
        page.wait_for_selector("main:not([aria-busy], [data-stale]) h1")
        page.evaluate("document.getAnimations().forEach((each) => each.cancel())")
        if faults := page.evaluate(SERIOUS):
            found[view, lang, phone, dark] = faults
    assert found == {}, "\n".join(f"{where}: {faults}" for where, faults in found.items())
