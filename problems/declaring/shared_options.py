"""The options that several instruments and commands share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option
from tabaq.sky.zijes.zijfile import ZIJES

if TYPE_CHECKING:
    from tabaq.sky.places.place import Place

DATE = Option(
    "date",
    "Such as 2026-03-20T18:00+07:00, '1 Ramadan 1447', yazdegerd:851-1-1 or today.",
    "text",
)
MONTH = Option("month", "A Hijri month, such as 'Ramadan 1447'.", "text")
DAY = Option(
    "day",
    "The evening of the conjunction, or the next.",
    "whole",
    default=1,
    choices=("1", "2"),
    choice_phrase="choice.day_{}",
)
PLACE = Option(
    "place",
    "A town, such as Semarang or 'Tripoli, Libya'.",
    "text",
    example="Semarang",
    metavar="NAME",
)
LAT = Option("lat", "Latitude, such as -6.98 or '6:59 LS'.", "latitude")
LON = Option("lon", "Longitude, such as 110.4 or '110:24 BT'.", "longitude")
ELEV = Option("elev", "Metres above sea level; 0 by default.", metavar="M")
ZONE = Option(
    "tz",
    "Such as WIB, Asia/Jakarta or +07:00. By default, that of the place.",
    "text",
    metavar="ZONE",
)
ZIJ = Option(
    "zij",
    "kashi, almagest, alfonsine, modern, or your own TOML file.",
    "text",
    default="kashi",
    choices=ZIJES,
    metavar="ZIJ",
    reader=Form.zij,
)

WHERE = (PLACE, LAT, LON, ZONE)
EVENING = (MONTH, DAY, *WHERE, ELEV, DATE.off_page())
USUAL_SITE = "Semarang"


def _site(form: Form) -> "Place":
    if form.given("place", "lat", "lon"):
        return form.place()
    if form.given("elev", "tz"):
        return replace(form, typed={**form.typed, "place": USUAL_SITE}).place()
    return _usual_site()


def _usual_site() -> "Place":
    """The gazetteer's entry, written out to spare unpacking the gazetteer. A test compares them."""
    from tabaq.sky.places.place import Place
    from tabaq.sky.time.zones import load_zone

    name, zone = f"{USUAL_SITE}, Jawa Tengah, Indonesia", load_zone("Asia/Jakarta")
    return Place(name, -6.9931, 110.4208, 0.0, zone, regency="Kota Semarang")


# For an instrument that is drawn for one place: its `build` is given `place`, as a `Place`.
# On the page, that is the town of the booklet.
SITE = tuple(
    replace(each, on_page=False, reader=_site if each is PLACE else lambda form: None)
    for each in (*WHERE, ELEV)
)
EVENING_WORDS = ("[HIJRI-MONTH]", "Such as 'Ramadan 1447', instead of --date.")


def understand_month(problem: str, words: Sequence[str]) -> tuple[str, Mapping[str, str]]:
    """For an instrument of one problem, whose name may be left out: the words are a month."""
    month = " ".join(words[1:] if words and words[0].casefold() == problem else words)
    return problem, {"month": month} if month else {}
