"""The server behind the web page."""

import asyncio
import io
import math
import re
import shlex
import socket
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import ephem
import httpx
import pytest
from helpers import ROOT
from PIL import Image
from readers import dxf_entities, pdf_pages

from tabaq.hisab import METHODS
from tabaq.problems.registry import INSTRUMENTS, chosen, find
from tabaq.web import create_app
from tabaq.web.lessons import CATALOGUE
from tabaq.web.print_view import say_quantity
from tabaq.words.phrases import LANGUAGES, Voice, vocabulary

MARS = {"instrument": "equatorium", "problem": "mars", "date": "2026-03-20"}
EVENING = {"month": "Syawal 1447", "place": "Semarang"}
EVERY = [(instrument, name) for instrument in CATALOGUE for name in CATALOGUE[instrument]]


@pytest.fixture(scope="module")
def client(site):
    with httpx.Client(base_url=site, timeout=120, trust_env=False) as opened:
        yield opened


@pytest.fixture
def get(client):
    return lambda view, **fields: client.get(f"api/{view}", params=fields)


def test_the_guide_has_the_booklets_key_and_rules(get):
    guide = get("guide", instrument="mistar", lang="id", town="Bandung").json()
    assert guide["headings"]["rules"] == "Kaidah"
    assert guide["key"] and guide["rules"][0]["lines"] and any(p["svg"] for p in guide["why"])


@pytest.mark.parametrize("field", ["town", "years"])
def test_a_booklets_bad_field_is_named(get, field):
    answer = get("kit", instrument="mistar", format="pdf", **{field: "qqqq"})
    assert (answer.status_code, answer.json()["field"]) == (422, field)


def test_every_instrument_has_problems():
    assert set(CATALOGUE) == set(INSTRUMENTS)


@pytest.mark.parametrize("number", range(len(EVERY)), ids=["-".join(each) for each in EVERY])
def test_every_problem_and_a_fresh_one_of_its_kind_has_a_lesson(get, number):
    (instrument, problem), lang = EVERY[number], LANGUAGES[number % 3]
    fields = get("menu").json()["first"] | EVENING | {"date": "2026-03-20", "lang": lang}
    fields |= {"instrument": instrument, "problem": problem}
    for values in (fields, fields | get("practice", **fields, seed=number).json()):
        book = get("lesson", **values).json()
        assert "message" not in book, book
        (lesson,) = book["lessons"]
        assert lesson["found"] and any("state" in step for step in lesson["steps"])
        for step in (step for step in lesson["steps"] if "state" in step):
            marks = [mark["name"] for mark in step["state"]["marks"]]
            # Practice demands only the marks that a step names, and none finer than can be read.
            assert all(marks[n] in step["task"] for n in step["does"]["marks"]), step["task"]
            assert all(answer["margin"] >= 0.05 for answer in step["answers"]), step["task"]
            if lang == "en":
                assert set(re.findall(r"\b(?:Mark|mark|at) ([A-Z]′?)[ :.]", step["task"])) <= {
                    *marks
                }
        assert not re.search("--[a-z]", " ".join(lesson["found"] + lesson["given"]))


def test_a_lesson_has_the_command_lines_steps(get, tabaq):
    printed = tabaq("solve equatorium mars --date 2026-03-20 --lang id --steps --json").json
    steps = get("lesson", **MARS, lang="id").json()["lessons"][0]["steps"]
    assert [step["text"] for step in steps] == printed["steps"]


def test_only_a_mark_on_the_clear_disc_turns_with_it(get):
    book = get("lesson", instrument="modern-equatorium", month="1447-12", day=2, place="Semarang")
    made = [step for step in book.json()["lessons"][0]["steps"] if step["text"][:6] == "Mark P"]
    rides = {("clear disc" in s["text"], s["state"]["marks"][-1]["rides"]) for s in made}
    assert rides == {(True, True), (False, False)}


def test_practice_never_shows_the_reading_that_it_asks_for(get):
    book = get("lesson", instrument="rubu", problem="sine", angle="30").json()
    reading = book["lessons"][0]["steps"][-1]
    assert "30.00" in reading["text"] and "30" not in reading["task"]
    (answer,) = reading["answers"]
    # 1.5 mm of a radius that is 60 parts and 190 mm long.
    assert (answer["value"], answer["margin"]) == pytest.approx((30, 1.5 * 60 / 190), abs=1e-4)


@pytest.mark.parametrize(
    ("view", "fields", "field", "command"),
    [
        ("lesson", MARS, "date=31 Feb", "solve equatorium mars --date {}"),
        ("lesson", MARS, "date=2026-02-30", "solve equatorium mars --date {}"),
        ("lesson", MARS, "lang=xx", "solve equatorium mars --date today --lang {}"),
        ("lesson", {"instrument": "rubu"}, "angle=abc", "solve rubu sine --angle {}"),
        (
            "lesson",
            {"instrument": "rubu", "problem": "height", "distance": "9"},
            "alt=120",
            "solve rubu height --distance 9 --alt {}",
        ),
        ("crescent", {"month": "1447-9", "lon": "9"}, "lat=95", "hilal 1447-9 --lon 9 --lat {}"),
        ("preview", {}, "size=20", "plate equatorium --size {}"),
        ("kit", {}, "paper=B9", "plate equatorium --paper {}"),
    ],
)
def test_a_bad_field_gets_the_command_lines_message(get, tabaq, view, fields, field, command):
    name, value = field.split("=")
    answer = get(view, **fields | {name: value})
    said = tabaq(command.format(shlex.quote(value))).err.removeprefix("Error: ").strip()
    said = said.replace("example --size ", "example ").replace("--alt ", "“Altitude” ")
    assert (answer.status_code, answer.json()) == (422, {"field": name, "message": said})


def test_a_file_that_the_browser_has_is_not_sent_again(client):
    first, other = client.get("static/page.js"), client.get("static/dom.js")
    again, stale = (
        client.get("static/page.js", headers={"if-none-match": each.headers["etag"]})
        for each in (first, other)
    )
    assert (again.status_code, again.content, stale.content) == (304, b"", first.content)
    assert "content-security-policy" in first.headers


def test_no_request_names_a_file(client, get, tabaq, tmp_path):
    from tabaq.sky.zijes.zijfile import zij_source

    own = tmp_path / "own.toml"
    own.write_text(zij_source("kashi"), encoding="utf-8")
    assert tabaq(f"solve equatorium sun --days 0 --zij {own.as_posix()}").code == 0
    for view in ("lesson", "worksheet", "preview", "kit"):
        assert get(view, **MARS, zij=str(own)).json()["field"] == "zij"
    for path in ("static/..%2Fapp.py", "static/..%5Capp.py", "static/app.py", "docs"):
        assert client.get(path).status_code == 404


@pytest.mark.parametrize(
    ("listening", "host", "status"),
    [
        ("127.0.0.1", "localhost:8416", 200),
        ("127.0.0.1", "[::1]:8416", 200),
        ("127.0.0.1", "school.example", 400),
        ("127.0.0.1", "127.0.0.1.school.example", 400),
        ("127.0.0.1", "192.0.2.7", 400),
        ("127.0.0.1", "", 400),
        ("0.0.0.0", "192.0.2.7:8416", 200),
        ("0.0.0.0", "school.example", 400),
    ],
)
def test_a_foreign_host_is_refused(listening, host, status):
    async def ask():  # in process: nothing listens and nothing is sent
        async with httpx.AsyncClient(transport=httpx.ASGITransport(create_app(listening))) as c:
            return await c.get("http://localhost/", headers={"host": host})

    with ThreadPoolExecutor(1) as apart:  # Playwright may hold this thread's event loop
        assert apart.submit(asyncio.run, ask()).result().status_code == status


def test_oversized_requests_are_refused_before_they_have_arrived(site, client, get):
    assert get("lesson", date="9" * 5000).status_code == 414
    assert client.get("api/menu", headers={"sec-fetch-site": "cross-site"}).status_code == 403
    for promise in ("Content-Length: 9000000000", "Transfer-Encoding: chunked"):
        with socket.create_connection(("127.0.0.1", urlsplit(site).port), 30) as line:
            line.sendall(f"POST / HTTP/1.1\r\nHost: localhost\r\n{promise}\r\n\r\n".encode())
            assert line.recv(12) == b"HTTP/1.1 413"


def test_thirty_clients_at_once_each_get_their_own_answer(site):
    def sine(angle):
        fields = {"instrument": "rubu", "angle": angle, "lang": LANGUAGES[angle % 3]}
        book = httpx.get(site + "api/lesson", params=fields, timeout=120, trust_env=False).json()
        return book["lang"], book["lessons"][0]["steps"][-1]["answers"][0]["value"]

    angles = range(11, 41)
    with ThreadPoolExecutor(30) as clients:
        found = list(clients.map(sine, angles))
    sines = [pytest.approx(60 * math.sin(math.radians(angle))) for angle in angles]
    assert found == [(LANGUAGES[a % 3], sine) for a, sine in zip(angles, sines, strict=True)]


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_the_preview_names_its_accuracy_in_arabic(name):
    declaration = find(name)
    trials = declaration.all_trials(chosen(declaration, {}))
    shown = [t.quantity for t in trials if t.headline and t.against == "theory"]
    said = "".join(say_quantity(declaration, quantity, Voice("ar")) for quantity in shown)
    assert said and not re.search("[a-z0-9]", said)


def test_downloads_are_the_command_lines_files(get, tabaq, tmp_path):
    tabaq("plate equatorium --size 150 --paper F4 --lang id --style mono --format svg,dxf")
    order = {"size": "150", "paper": "F4", "plate_lang": "id", "style": "mono"}
    files = zipfile.ZipFile(io.BytesIO(get("kit", **order, format="svg").content))
    printed = {path.name: path.read_bytes() for path in (tmp_path / "output").glob("*.svg")}
    assert {name: files.read(name) for name in files.namelist()} == printed
    assert get("sheet", **order, sheet=2).json()["svg"].encode() == printed["equatorium-2.svg"]
    assert dxf_entities(get("kit", instrument="rubu", format="dxf").content)
    assert pdf_pages(get("worksheet", instrument="rubu", angle="35", format="pdf").content)


def test_the_crescent_has_the_command_lines_table_and_both_pictures(get, tabaq):
    printed = " ".join(tabaq("hilal 1447-10 --place Semarang --method all").out.split())
    evening = get("crescent", **EVENING).json()
    assert [row[0] for row in evening["methods"][1:]] == list(METHODS)
    assert [row for row in evening["methods"] if " ".join(row) not in printed] == []
    # The Moon was under ten hours old, too near the Sun for 6.4° of elongation.
    assert {each["name"]: each["met"] for each in evening["criteria"]}["MABIMS"] is False
    for view in ("horizon", "map"):
        assert Image.open(io.BytesIO(get(view, **EVENING, region="indonesia").content)).width > 900


def test_the_scripts_use_no_word_that_is_missing_and_nothing_from_the_internet():
    folders = ROOT / "web/static", ROOT / "plates/player/static"
    paths = [path for folder in folders for path in folder.rglob("*.*")]
    source = "".join(path.read_text("utf-8") for path in paths)
    used = set(re.findall(r'say\("(\w+)"', source))
    assert len(used) > 30 and {f"web.{key}" for key in used} <= set(vocabulary("en"))
    assert set(re.findall(r'https?://[^"]+', source)) == {"http://www.w3.org/2000/svg"}
    assert "innerHTML" not in source


def test_serve_listens_on_loopback_and_opens_the_browser():
    start = "import webbrowser as w; w.open = lambda url: print('open', url, flush=True); "
    start += "from tabaq.cli import main; main(['serve', '--port', '0'])"
    with subprocess.Popen([sys.executable, "-P", "-c", start], stdout=subprocess.PIPE) as running:
        try:
            said, opened = (running.stdout.readline().decode() for _ in range(2))
            url = opened.split()[1]
            assert url in said and urlsplit(url).hostname == "127.0.0.1"
            assert "<title>Tabaq</title>" in httpx.get(url, timeout=60, trust_env=False).text
        finally:
            running.terminate()


def test_serve_refuses_a_port_that_will_not_do(refused, site):
    refused("serve --port 70000", "70000")
    refused(f"serve --port {urlsplit(site).port}", "Cannot listen")


def test_a_blank_form_cannot_be_html(refused):
    refused("hilal 1447-10 --place Semarang --blank --worksheet form.html", "form.pdf")


@pytest.mark.parametrize("body", ["moon", "venus"])
def test_a_lesson_ends_on_the_latitude_too(get, body):
    found = get("lesson", **MARS | {"problem": body}).json()["lessons"][0]["found"]
    planet = getattr(ephem, body.title())("2026/3/20 12:00", epoch="2026/3/20")
    seen = ephem.Equatorial(planet.g_ra, planet.g_dec, epoch="2026/3/20")
    sign, degrees, minutes = re.search(r"sky: (.)(\d+)°(\d+)′", found[3]).groups()
    shown = (1 if sign == "+" else -1) * (int(degrees) + int(minutes) / 60)
    assert found[2].startswith("Latitude: instrument")
    assert shown == pytest.approx(math.degrees(ephem.Ecliptic(seen).lat), abs=1 / 60)


def test_a_place_takes_its_height_and_its_clock(get, tabaq):
    fields = EVENING | {"elev": "1250,5", "tz": "WITA"}
    evening = get("crescent", **fields).json()
    printed = tabaq("hilal 1447-10 --place Semarang --elev 1250.5 --tz WITA --json").json
    assert "1250.5 m" in " ".join(evening["given"])
    assert any(printed["sunset"][11:19] in cell for cell in evening["methods"][1])
    for field, text in (("elev", "99999"), ("elev", "high"), ("tz", "../../x"), ("tz", "Mars")):
        assert get("crescent", **fields | {field: text}).json()["field"] == field


@pytest.mark.parametrize(
    "problem", [("rubu", "sine"), ("rubu", "qibla"), ("volvelle", "sun"), ("mistar", "crescent")]
)
def test_a_seed_that_would_repeat_the_problem_gives_another(get, problem):
    fields = dict(zip(("instrument", "problem"), problem, strict=True)) | EVENING
    first = get("practice", **fields, seed=1).json()
    assert get("practice", **fields, seed=1).json() == first
    assert get("practice", **fields | first, seed=1).json().items() - first.items()


def test_the_preview_warns_of_a_print_that_is_too_small(get):
    assert get("sheet", instrument="conjunctions").json()["warnings"] == []
    verdict, *faults = get("sheet", instrument="conjunctions", size=80).json()["warnings"]
    assert "hard to use" in verdict and " mm: " in faults[0]
