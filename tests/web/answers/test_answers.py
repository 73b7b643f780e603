"""The answer views say what the commands say."""

import datetime
import json
import zoneinfo

import httpx
import pytest

from tabaq.problems.constructions.classical import CONSTRUCTIONS
from tabaq.words.phrases import LANGUAGES, vocabulary


@pytest.fixture(scope="module")
def get(site):
    with httpx.Client(base_url=site, timeout=120, trust_env=False) as client:
        yield lambda view, **fields: client.get(f"api/{view}", params=fields)


def blocks(answer, kind):
    return [each for each in answer.json()["blocks"] if each["kind"] == kind]


def addresses(value):
    if isinstance(value, dict):
        yield from [value["to"]] if value.get("to") else []
        value = list(value.values())
    for each in value if isinstance(value, list) else ():
        yield from addresses(each)


def test_the_times_and_the_files_are_the_commands(get, tabaq, tmp_path):
    fields = {"place": "Bandung", "on": "2026-03-20", "factor": 2, "fajr_depth": "18"}
    fields |= {"ihtiyat": "3", "dip": "1", "elev": "700"}
    flags = "--place Bandung --factor 2 --fajr 18 --ihtiyat 3 --dip --elev 700"
    day = tabaq(f"prayer {flags} --date 2026-03-20 --json").json
    tiles = blocks(get("prayer", **fields), "tiles")[0]["tiles"]
    assert len(tiles) == 8 and all(day[t["name"]][11:16] == t["value"] for t in tiles)
    tabaq(f"prayer {flags} --month 'Ramadan 1447' --format csv,pdf --out {tmp_path}")
    for kind in ("csv", "pdf"):
        (written,) = tmp_path.glob(f"*.{kind}")
        got = get("timetable", **fields, period="Ramadan 1447", format=kind)
        assert got.content == written.read_bytes()
        assert written.name in got.headers["content-disposition"]


@pytest.mark.parametrize(
    ("fields", "warned"),
    [
        ({"place": "London"}, True),
        ({"place": "Singapore", "tz": "WIB"}, True),
        ({"place": "Cairo", "convention": "kemenag"}, False),
        ({"place": "Cairo", "fajr_depth": "19.5"}, False),
        ({"place": "Jayapura"}, False),
        ({"lat": "-7", "lon": "110.4", "tz": "+07:00"}, False),
    ],
)
def test_an_unchosen_convention_is_pointed_out_abroad(get, fields, warned):
    answer = get("prayer", **fields)
    assert "for fajr" in blocks(answer, "basis")[0]["lines"][0]
    assert ("outside Indonesia" in str(blocks(answer, "caution"))) == warned


def test_exercises_are_headed_with_their_own_place(get):
    title = get("exercises", exercised="astrolabe", place="London", questions=1).json()["title"]
    assert "London" in title


# These clocks are 25 hours apart, so their dates always differ.
@pytest.mark.parametrize(
    ("zone", "lon"), [("Pacific/Kiritimati", -157), ("Pacific/Pago_Pago", -171)]
)
def test_today_is_the_places_own(get, zone, lon):
    def today():
        now = datetime.datetime.now(zoneinfo.ZoneInfo(zone))
        return f"{now:%A}, {now.day} "

    before, title = today(), get("prayer", lat=1, lon=lon, tz=zone).json()["title"]
    assert title.startswith((before, today()))


def test_a_prayer_is_due_at_the_commands_instant(get, tabaq):
    due = {
        t["name"]: t["due_ms"] for t in blocks(get("prayer", place="Cairo"), "tiles")[0]["tiles"]
    }
    asr = datetime.datetime.fromtimestamp(due["asr"] / 1000, zoneinfo.ZoneInfo("Africa/Cairo"))
    assert tabaq(f"prayer --place Cairo --date {asr.date()} --json").json["asr"] == asr.isoformat()


def test_the_qibla_and_dates_are_the_commands(get, tabaq):
    (head,) = blocks(get("qibla", place="Semarang"), "headline")
    assert head["compass_deg"] == tabaq("qibla --place Semarang --json").json["azimuth_deg"]
    assert "compass_deg" not in blocks(get("qibla", lat="21:25", lon="39:50"), "headline")[0]
    # Indonesia's government announced 19 February 2026.
    (head,) = blocks(get("dates", place="Jakarta", on="1 Ramadan 1447"), "headline")
    assert head["text"] == "Thursday, 19 February 2026"


def test_a_global_rule_is_judged_for_the_world(get):
    found = get("crescent", month="Ramadan 1447", place="Semarang", criterion="khgt").json()
    head, *rest = found["answer"]["blocks"]
    assert head["text"] == "Wednesday, 18 February 2026"  # as Muhammadiyah announced
    rows = next(each["rows"] for each in rest if each["kind"] == "table")
    assert [wide["met"] for name, wide, _ in rows if name["text"] == "KHGT"] == [True]


@pytest.mark.parametrize("view", ["prayer", "qibla", "eclipses", "stations"])
def test_the_working_opens_and_no_flag_is_named(get, view):
    found = get(
        view, place="Bandung", year=2027 if view == "stations" else 2026, on="1 Ramadan 1447"
    )
    assert "--" not in found.text
    lessons = list(addresses(found.json()))[-2:]
    assert lessons and all(get("lesson", **each).is_success for each in lessons)


def test_a_construction_takes_typed_figures_and_no_file(get, tabaq, tmp_path):
    cases = get("menu").json()["answers"]["constructions"]["seasons"]["cases"]
    case, about = next(iter(cases.items()))
    typed = dict(zip(about["fields"], ("92,75", "93.65", "365.25"), strict=True))
    results = blocks(get("constructions", construction="seasons", case=case, **typed), "table")[0]
    printed = tabaq("verify seasons --spring 92.75 --summer 93.65 --year 365.25").out
    assert all(" ".join(row) in " ".join(printed.split()) for row in results["rows"])
    field = next(iter(typed))
    for bad in ("many", "900", "nan"):
        assert get("constructions", **{field: bad}).json()["field"] == field
    own = tmp_path / "own.py"
    own.write_text("open(__file__ + '.ran', 'w')")
    assert get("constructions", construction=str(own)).json()["field"] == "construction"
    assert list(tmp_path.iterdir()) == [own]


@pytest.mark.parametrize("number", range(len(CONSTRUCTIONS)), ids=list(CONSTRUCTIONS))
def test_every_construction_has_a_verdict_and_named_inputs(get, number):
    name, lang = list(CONSTRUCTIONS)[number], list(LANGUAGES)[number % 3]
    found = get("constructions", construction=name, lang=lang)
    assert blocks(found, "headline") and "--" not in json.dumps(blocks(found, "notes"))
    assert all(f"verify_input.{x.name}" in vocabulary(lang) for x in CONSTRUCTIONS[name].inputs)


def test_the_exercises_are_the_commands(get, tabaq, tmp_path):
    tabaq(f"exercises --count 3 --seed 7 --place Semarang --format pdf --out {tmp_path}")
    for route, stem in (("exercise_sheet", "exercises"), ("exercise_key", "answers")):
        (written,) = tmp_path.glob(f"*-{stem}-seed7.pdf")
        got = get(route, questions=3, sheet_number=7, place="Semarang")
        assert got.content == written.read_bytes()


@pytest.mark.parametrize(
    ("view", "field", "text"),
    [
        ("prayer", "on", "31 February 2026"),
        ("prayer", "period", "Smarch"),
        ("prayer", "isha_depth", "80"),
        ("prayer", "ihtiyat", "11"),
        ("prayer", "ihtiyat", "soon"),
        ("qibla", "on", "9000-01-01"),
        ("months", "month", "Ramadan 9999"),
        ("eclipses", "year", "9000"),
        ("stations", "zij", "own.toml"),
        ("exercises", "questions", "201"),
        ("exercises", "sheet_number", "-1"),
    ],
)
def test_a_bad_field_is_named(get, view, field, text):
    answer = get(view, **{"place": "Semarang", "year": 2026, field: text})
    assert (answer.status_code, answer.json()["field"]) == (422, field)
