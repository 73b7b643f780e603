"""A static site for a memory stick or any host: the courses, and a way to each kit and lesson."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from tabaq.plates.player.lessonpage import one_script
from tabaq.plates.player.playbook import page_words
from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.courses import Course
from tabaq.web.assets import read_assets
from tabaq.web.learning import contents, courses
from tabaq.web.lessons import Shelf
from tabaq.words.phrases import Phrase, Voice

_STYLES = ("player.css", "lesson.css", "page.css", "learn.css")
_PAGE = """<!doctype html>
<html lang="{lang}" dir="{direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="site/icon.svg">
<link rel="stylesheet" href="site/site.css">
<header><a class="brand" href="index.html">Tabaq</a></header>
<main id="view">{body}</main>
{scripts}
</html>
"""


@dataclass(frozen=True)
class Exhibit:
    """An instrument on the site. Its files are named from the site's own folder."""

    name: str
    title: str
    picture: str
    lesson: str
    booklet: str
    others: Sequence[str]


def site_files(
    shelf: Shelf, exhibits: Sequence[Exhibit], verdict: str, voice: Voice
) -> dict[str, bytes]:
    """The index, the courses, and what they need, by their names."""
    assets, shown = read_assets(), {each.name: each for each in exhibits}
    script = one_script("saved_course.js", lambda name: assets[name].decode())
    files = {f"site/{name}": data for name, data in assets.items() if name.endswith(".ttf")}
    files["site/icon.svg"] = assets["icon.svg"]
    files["site/site.css"] = b"".join(assets[name] for name in _STYLES)
    files["site/course.js"] = f'"use strict";\n{script}'.encode()
    listed = contents(shelf, voice)
    for outline, course in zip(listed, courses(shelf).values(), strict=True):
        data = _course(outline, course, shown[outline["name"]], voice)
        scripts = f'<script type="application/json" id="course">{data}</script>\n'
        scripts += '<script src="site/course.js"></script>'
        page = _page(outline["title"], _without_script(course, voice), scripts, voice)
        files[f"course-{outline['name']}.html"] = page
    body = "\n".join(_index(listed, exhibits, verdict, voice))
    return files | {"index.html": _page("Tabaq", f'<div class="start">{body}</div>', "", voice)}


def _page(title: str, body: str, scripts: str, voice: Voice) -> bytes:
    direction = "rtl" if voice.rtl else "ltr"
    return _PAGE.format(
        lang=voice.lang, direction=direction, title=escape(title), body=body, scripts=scripts
    ).encode()


def _course(outline: Json, course: Course, exhibit: Exhibit, voice: Voice) -> str:
    stops = [course.stop_json(index, voice) for index in range(len(course.stops))]
    pictures: dict[str, int] = {}  # many stops show the same print, which is stored once
    for panel in (panel for stop in stops for panel in stop["diagram"]["panels"]):
        for shape in (shape for shape in panel["shapes"] if "address" in shape):
            shape["address"] = pictures.setdefault(shape["address"], len(pictures))
    links = {"watch": exhibit.lesson, "print": exhibit.booklet}
    data = {"course": outline, "stops": stops, "pictures": list(pictures), "links": links}
    text = json.dumps(page_words(voice) | data, ensure_ascii=False, separators=(",", ":"))
    return text.replace("<", "\\u003c")


def _without_script(course: Course, voice: Voice) -> str:
    stops = (
        f"<h2>{escape(voice(stop.title))}</h2><p>{escape(voice(stop.paragraphs[0]))}</p>"
        for stop in course.stops
    )
    return f"<noscript>{''.join(stops)}</noscript>"


def _index(
    listed: Sequence[Mapping[str, str]], exhibits: Sequence[Exhibit], verdict: str, voice: Voice
) -> Iterator[str]:
    def say(key: str) -> str:
        return escape(voice(Phrase(f"web.{key}")))

    def link(file: str, text: str, style: str = "") -> str:
        return f'<a class="{style}" href="{escape(file)}">{text}</a>'

    yield f"<h1>{say('start_title')}</h1><p>{say('site_is')}</p>"
    yield f'<h2>{say("course")}</h2><div class="cards">'
    for each in listed:
        words = f"<h3>{escape(each['title'])}</h3><p>{escape(each['summary'])}</p>"
        yield link(f"course-{each['name']}.html", words, "card")
    yield f'</div><h2>{say("site_instruments")}</h2><div class="cards">'
    for one in exhibits:
        yield f'<section class="card exhibit"><h3>{escape(one.title)}</h3>'
        yield f'<img src="{escape(one.picture)}" alt="" loading="lazy"><p>'
        yield link(one.lesson, say("site_lesson"), "button primary")
        yield link(one.booklet, say("site_booklet"), "button")
        yield f"</p><details><summary>{say('site_files')}</summary>"
        yield " · ".join(link(name, escape(name)) for name in one.others) + "</details></section>"
    yield f"</div><h2>{escape(voice(Phrase('check.checks')))}</h2>"
    yield f"<p>{link('check.html', escape(verdict))}</p>"
