"""Coordinates in the cells of a table: in one cell, in several, or in a link to a map."""

import re
from urllib.parse import unquote_plus

from tabaq.sky.angles import AngleKind, parse_angle
from tabaq.sky.files.headings import words_of
from tabaq.words.errors import InputError, quoted, refusal

AXES = {"N": "lat", "S": "lat", "E": "lon", "W": "lon"}
_KINDS: dict[str, AngleKind] = {"lat": "latitude", "lon": "longitude"}
_SIDES = {
    "N": "n north u lu utara lintangutara شمال شمالا شمالي",
    "S": "s south ls selatan lintangselatan جنوب جنوبا جنوبي",
    "E": "e east t bt timur bujurtimur شرق شرقا شرقي",
    "W": "w west b bb barat bujurbarat غرب غربا غربي",
}
_SIDE = {word: side for side, words in _SIDES.items() for word in words.split()}
_FIGURE = r"([-+]?\d+\.\d+)"
# A pin comes before the centre of the view, which may be far from it.
_LINKS = (
    rf"!3d{_FIGURE}!4d{_FIGURE}",
    rf"mlat={_FIGURE}&mlon={_FIGURE}",
    rf"(?:[?&](?:q|query|destination)=(?:loc:)?|/place/|/search/|^geo:){_FIGURE}, *{_FIGURE}",
    rf"(?:@|[?&]ll=){_FIGURE}, *{_FIGURE}",
    rf"#map=\d+/{_FIGURE}/{_FIGURE}",
)


def hemisphere(text: str) -> str | None:
    """N, S, E or W, if that is all that the text says."""
    return None if re.search(r"\d", text) else _SIDE.get("".join(words_of(text)))


def is_number(cell: str) -> bool:
    return bool(re.match(r"[-+−–]?\d+([.,:;°º٫]\d|[°º]|$| ?([NSEW]|L[SU]|B[TB]|m|ft|mdpl)$)", cell))


def is_link(text: str) -> bool:
    return bool(re.match(r"(?i)https?://|geo:|www\.|maps\.", text))


def is_point(cell: str) -> bool:
    """Whether a cell can only be a pair of coordinates."""
    if not is_link(cell) and len(re.findall(r"\d[.,]\d|[°º]", cell)) < 2:
        return False
    try:
        point = parse_point(cell)
    except InputError:
        return False
    return not any(angle.is_integer() for angle in point) or cell.count("°") == 2


def parse_point(text: str, longitude_first: bool = False) -> tuple[float, float]:
    """A latitude and a longitude written together, such as "-6.98, 110.4" or a link to a map."""
    if is_link(text):
        for pattern in _LINKS:
            if found := re.search(pattern, unquote_plus(text)):
                return parse_angle(found[1], "latitude"), parse_angle(found[2], "longitude")
        raise refusal("places_link", link=quoted(text))
    plain = " ".join(text.replace("،", ",").split())
    if wkt := re.fullmatch(r"(?i)point ?\((\S+ \S+)\)", plain):
        plain, longitude_first = wkt[1], True
    for mark in (r", ", r"; ?", r" ?/ ?", r"(?<=[NSUnsu])(?: -| dan)? ", r",", r" "):
        if len(parts := re.split(mark, plain.strip("()[]"))) == 2:
            lat, lon = parts[::-1] if longitude_first else parts
            return parse_angle(lat.rstrip(","), "latitude"), parse_angle(lon, "longitude")
    raise refusal("places_point", value=quoted(text))


def parse_coordinate(axis: str, places: list[str], side: str | None, usual: str | None) -> float:
    """An angle from its degrees and perhaps minutes and seconds.

    `side` is the row's cell for the hemisphere, and `usual` the hemisphere in the heading.
    """
    text = places[0]
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        raise refusal("places_date", value=quoted(text))
    if any(places[1:]):
        figures = [place.rstrip("°º'′’\"″” ") or "0" for place in places]
        if not places[-1]:
            figures.pop()
        # A spreadsheet cannot keep -0, so the sign moves to the first figure that is not zero.
        first = next((i for i, figure in enumerate(figures) if figure.strip("-0")), 0)
        if figures[first].startswith("-"):
            figures = [figure.removeprefix("-") for figure in figures]
            figures[0] = f"-{figures[0]}"
        text = ":".join(figures)
    lettered, negative = bool(re.search(r"[^\W\dº]", text)), text[0] in "-−–"
    if side:
        letter = hemisphere(side) or side
        if lettered and (parse_angle(text, _KINDS[axis]) < 0) == (letter in "SW"):
            return parse_angle(text, _KINDS[axis])
        text += f" {letter}"
    elif side is not None and not (lettered or negative):
        raise refusal("places_no_side", value=quoted(text))
    elif usual and not negative and not _names_side(text):
        text += f" {usual}"
    return parse_angle(text, _KINDS[axis])


def _names_side(text: str) -> bool:
    ends = re.findall(r"^[^\W\d]+|[^\W\d]+$", text)
    return any(map(hemisphere, ends)) and not re.search(r"m ?[\d.,]+ ?s$", text)
