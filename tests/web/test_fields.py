"""The page's fields: those of Print, their suggestions, and their errors."""

import io
import re
import zipfile

import httpx
import pytest
import typer
from playwright.sync_api import expect

from tabaq.cli.instruments import plate
from tabaq.hisab.days import parse_month
from tabaq.problems.registry import INSTRUMENTS, find
from tabaq.sky.places.gazetteer import find_town, suggest
from tabaq.web.print_form import BOOKLET_FIELDS
from tabaq.web.refusals import without_flags
from tabaq.web.suggestions import months
from tabaq.words.phrases import LANGUAGES, Voice, vocabulary

KIT_FIELDS = """async (instrument) => {
  const [{ fieldsOf }, { VIEWS }] = await Promise.all([import("./static/fields.js"), import("./static/views.js")]);
  const menu = await (await fetch("api/menu")).json();
  return fieldsOf(VIEWS.print, { instrument, style: "laser" }, menu).map(({ name, label }) => [name, label]);
}"""  # noqa: E501


@pytest.fixture(scope="module")
def get(site):
    with httpx.Client(base_url=site, timeout=120, trust_env=False) as client:
        yield lambda view, **fields: client.get(f"api/{view}", params=fields)


def test_print_offers_every_option_of_the_command_and_helps_to_fill_them(visit):
    page = visit("tab=print&instrument=mistar&paper=600x400")
    app = typer.Typer(add_completion=False)
    app.command()(plate.command([]))
    flags = {
        each.opts[0].lstrip("-").replace("-", "_") for each in typer.main.get_command(app).params
    }
    flags -= {"format", "out", "json"}  # the three buttons, and the browser's own download
    own = {
        name: {o.name for o in find(name).options} - BOOKLET_FIELDS.keys() for name in INSTRUMENTS
    }
    assert {"kerf", "bar_x", "beginner", "place"} < flags
    for name in INSTRUMENTS:
        wanted = flags.difference(*own.values()) | own[name]
        wanted -= set() if find(name).takes_outing else {"date"}
        offered = dict(page.evaluate(KIT_FIELDS, name))
        assert set(offered) == {(BOOKLET_FIELDS | {"lang": "plate_lang"}).get(n, n) for n in wanted}
        assert all(label or f"web.{n}" in vocabulary("en") for n, label in offered.items())

    expect(page.locator(".order")).to_contain_text("600 × 400 mm")
    expect(page.locator("[name=bar_x]")).to_be_hidden()
    page.locator("[name=town]").press_sequentially("Sema")
    expect(page.locator("datalist option").first).to_have_attribute(
        "value", re.compile("^Semarang")
    )
    page.fill("[name=town]", "Semarang")
    page.click("[data-do=more]")
    page.fill("[name=outing]", "2026-03-20 17:00")
    page.fill(".picker input", "2027-01-05")
    expect(page).to_have_url(re.compile(r"outing=2027-01-05\+17"))
    page.fill("[name=bar_x]", "50")
    page.keyboard.press("Enter")
    expect(page.locator("#fault-bar_x")).to_contain_text("for example 99.5")


@pytest.mark.parametrize(
    "options",
    [
        "instrument=istiwa style=laser bed=600x400 thickness=4 kerf=0.2 hole=3 size=200 paper=A4",
        "instrument=rubu beginner=1 scale=100 paper=300x200 size=200 bar_x=99.5 bar_y=101",
        "instrument=volvelle body=all paper=whole",
    ],
)
def test_the_rarer_options_give_the_commands_files(get, tabaq, tmp_path, options):
    words = options.removeprefix("instrument=").replace("beginner=1", "--beginner")
    words = re.sub(r"(\w+)=", r"--\1 ", words.replace("paper=whole", "")).replace("_", "-")
    assert tabaq(f"plate {words} --format svg").code == 0
    printed = {path.name: path.read_bytes() for path in (tmp_path / "output").iterdir()}
    fields = dict(pair.split("=") for pair in options.split())
    files = zipfile.ZipFile(io.BytesIO(get("kit", **fields, format="svg").content))
    assert {name: files.read(name) for name in files.namelist()} == printed
    assert get("sheet", **fields).json()["svg"].encode() in printed.values()


def test_a_laser_is_warned_of_a_split_scale_and_told_nothing_of_card(get):
    order = {"instrument": "rubu", "style": "laser", "size": 250, "paper": "A3"}
    tiled, whole = get("sheet", **order).json(), get("sheet", **order, bed="600x400").json()
    assert "Tiles split the quadrant" in tiled["splits"][0] and "Laser bed" in tiled["splits"][0]
    assert not whole["splits"] and whole["hardware"]
    assert not re.search(
        r"\bcard\b", " ".join([tiled["advice"], whole["advice"], *whole["assembly"]])
    )


def test_print_and_the_lesson_agree_on_the_qiblas_accuracy(get):
    printed = dict(get("preview", instrument="rubu").json()["accuracy"])
    lesson = get("lesson", instrument="rubu", problem="qibla", place="Semarang").json()
    taught = float(re.search(r"(\d+)′", lesson["lessons"][0]["found"][1])[1])
    (qibla,) = (error for name, error in printed.items() if "qibla" in name.lower())
    assert 0.5 < float(qibla.rstrip("′")) / taught < 2


@pytest.mark.parametrize(
    ("view", "fields"),
    [
        ("crescent", "month=1447-9 place=Semarng"),
        ("crescent", "month=1447-9 place=Semarang elev=99999"),
        ("crescent", "place=Semarang month=Smarch"),
        ("lesson", "instrument=equatorium date=2026-02-30"),
        *(("sheet", f"{name}=77") for name in ("size", "hole", "kerf", "thickness", "years")),
        *(("sheet", f"{name}=77") for name in ("bar_x", "bar_y", "bed", "paper=other paper_mm")),
        ("sheet", "instrument=mistar town=Semarang outing=2026-02-30"),
        ("sheet", "town_lon=110 town_lat=95"),
        ("sheet", "size=80 hole=20"),
    ],
)
def test_an_error_is_beside_its_field_in_the_pages_language_and_names_no_flag(get, view, fields):
    typed = dict(pair.split("=") for pair in fields.split())
    told = [get(view, **typed, lang=lang).json() for lang in LANGUAGES]
    assert {each["field"] for each in told} == {list(typed)[-1]}
    said = [each["message"] for each in told]
    assert len(set(said)) == 3 and not re.search("--|tabaq|bar x", " ".join(said))


def test_a_flag_becomes_its_fields_label_but_typed_text_stays():
    text = "Tempat '--lat' salah. Tulis --lat -7 atau --elev 52."
    assert without_flags(text, "id", "elev") == "Tempat '--lat' salah. Tulis “Lintang” -7 atau 52."


@pytest.mark.parametrize(
    ("typed", "town"),
    [("sema", "Semarang"), ("Jogj", "Yogyakarta"), ("makk", "Makkah"), ("london, can", "London")],
)
def test_the_towns_suggested_can_be_entered(typed, town):
    assert find_town(suggest(typed)[0]).name == town and all(map(find_town, suggest(typed)))


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_months_suggested_can_be_entered(lang):
    every = [(year, month) for year in (1446, 1447, 1448) for month in range(1, 13)]
    assert list(map(parse_month, months("2026-03-20", Voice(lang)))) == every
