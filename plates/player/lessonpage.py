"""Lessons as one HTML file that plays, and can be handled, without a server."""

import base64
import hashlib
import json
import re
from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path

from tabaq.instruments.bench.steps import Lesson, chapters
from tabaq.plates.player.playbook import playbook
from tabaq.words.phrases import ENGLISH, Voice

PLAYER = Path(__file__).parent / "static"
_IMPORT = re.compile(r'^import [^;]+ from "\./([\w.]+)";\n', re.MULTILINE)

_PAGE = """<!doctype html>
<html lang="{lang}" dir="{direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
<header><span class="brand">Tabaq</span><nav id="tabs"></nav></header>
<main id="view"></main>
<noscript>{steps}</noscript>
<script type="application/json" id="playbook">{data}</script>
<script type="module">{script}</script>
</html>
"""


def lesson_page(lessons: Sequence[Lesson], voice: Voice = ENGLISH) -> bytes:
    """The page, with its script, style and drawings inside it."""
    book = playbook(lessons, voice)
    script = one_script("standalone.js", _source)
    style = "".join(_source(name) for name in ("player.css", "lesson.css"))
    policy = f"default-src 'none'; img-src data:; script-src {_hashed(script)}; "
    # Previews in mail and chat apps run no script; they still show the words.
    steps = "".join(
        f"<h1>{escape(lesson['title'])}</h1>{_each('p', lesson['given'])}"
        f"{_chapters(worked, voice)}"
        f"{_each('p', lesson['found'])}"
        for lesson, worked in zip(book["lessons"], lessons, strict=True)
    )
    return _PAGE.format(
        lang=voice.lang,
        direction="rtl" if voice.rtl else "ltr",
        policy=f"{policy}style-src {_hashed(style)}",
        title=escape(book["lessons"][0]["title"]),
        style=style,
        steps=steps,
        data=json.dumps(book, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        script=script,
    ).encode(errors="replace")


def _source(name: str) -> str:
    return next(PLAYER.rglob(name)).read_text(encoding="utf-8")


def _chapters(lesson: Lesson, voice: Voice) -> str:
    return "".join(
        f"{_each('h2', [title] * bool(title))}{_each('p', [why] * bool(why))}"
        f"<ol{f' start={run[0][0]}' * (run[0][0] > 1)}>"
        f"{_each('li', [step.text(voice) for _, step in run])}</ol>"
        for title, why, run in chapters(lesson.steps, voice)
    )


def _each(tag: str, lines: Sequence[str]) -> str:
    return "".join(f"<{tag}>{escape(line)}</{tag}>" for line in lines)


def one_script(name: str, read: Callable[[str], str], seen: set[str] | None = None) -> str:
    """A module after those it imports, since a page opened from a file may not import any."""
    seen = set() if seen is None else seen
    if name in seen:
        return ""
    seen.add(name)
    source = read(name).replace("\r\n", "\n")
    needed = "".join(one_script(other, read, seen) for other in _IMPORT.findall(source))
    return needed + re.sub("^export ", "", _IMPORT.sub("", source), flags=re.MULTILINE)


def _hashed(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
