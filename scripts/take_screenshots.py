"""Rewrite the pictures of the web page in docs/pictures. Needs the test extras and Chromium."""

import shutil
import threading
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from tabaq.web.server import address, listen, server

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"
DESKTOP = "lang=en&problem=mars&date=2026-03-20&step=13"
PHONES = (
    "lang=en&instrument=volvelle&problem=mars&date=2026-03-20&step=9",
    "lang=id&tab=try&mode=practice&instrument=rubu&angle=35",
    "lang=ar&tab=crescent&month=1447-10&day=2",
)
FILM = {
    5: [*range(0, 121, 8), 120, 120],
    6: [*(n / 10 for n in range(11)), *[1] * 5],
    7: [*(n / 5 for n in range(6)), *[1] * 5],
    8: [4] * 4 + [5] * 10,
}
GAP = 24


def shot(browser: Browser, url: str, width: int, height: int) -> Image.Image:
    page = browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=1.25)
    page.goto(url, wait_until="networkidle")
    page.wait_for_selector("main:not([aria-busy]) h1")
    page.wait_for_timeout(600)  # for the fade
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def film(browser: Browser, url: str) -> list[Image.Image]:
    """The model becoming the instrument: the first course's own diagrams, with a slider moved."""
    page, frames = browser.new_page(viewport={"width": 900, "height": 580}), []
    for stop, values in FILM.items():
        page.goto(f"{url}#lang=en&tab=course&course=equatorium&stop={stop}")
        page.wait_for_selector(f"main:not([aria-busy]) .stops a[aria-current]:text-is('{stop}')")
        page.wait_for_timeout(600)
        for value in values:
            page.locator("input[type=range]").first.fill(f"{value:g}")
            frames.append(Image.open(BytesIO(page.locator(".panels").screenshot())).convert("RGB"))
    return frames


def main() -> None:
    door = listen("127.0.0.1", 0)
    threading.Thread(target=server("127.0.0.1").run, args=([door],), daemon=True).start()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        desktop = shot(browser, f"{address(door)}#{DESKTOP}", 1360, 860)
        phones = [shot(browser, f"{address(door)}#{state}", 390, 844) for state in PHONES]
        first, *rest = film(browser, address(door))
    width, height = phones[0].size
    row = Image.new("RGB", ((width + GAP) * len(phones) - GAP, height), "white")
    for index, phone in enumerate(phones):
        row.paste(phone, ((width + GAP) * index, 0))
    PICTURES.mkdir(exist_ok=True)
    first.save(PICTURES / "model.webp", save_all=True, append_images=rest, duration=160, loop=0)
    desktop.save(PICTURES / "desktop.png", optimize=True)
    row.save(PICTURES / "phone.png", optimize=True)


if __name__ == "__main__":
    main()
