"""What each column of a table of places holds, from its heading and its cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from tabaq.sky.files.headings import PARTS, part_named, stacked, words_of
from tabaq.sky.files.textfiles import Row
from tabaq.sky.places.coordinates import AXES, hemisphere, is_number, is_point
from tabaq.words.errors import InputError, quoted, refusal

_TITLE_ROWS = 20
# In Indonesian, Malay, English and Arabic. Of the roles that a heading names, the first is taken.
_ROLES = {
    "lat": "latitude latitud lattitude lat latdeg latitudedeg lintang lintangtempat garislintang "
    "ltg φ phi عرض",
    "lon": "longitude longitud longtitude lon long lng londeg longitudedeg bujur bujurtempat "
    "garisbujur bjr λ lambda طول",
    "elev": "elevation elevationm elev elevm elv ele elevasi ketinggian tinggi tinggitempat "
    "ketinggiantempat height altitude altitud alt mdpl dpl masl asl amsl msl tt ارتفاع منسوب",
    "zone": "zone timezone tz zona zon zonawaktu waktudaerah utcoffset utc gmt توقيت زمنية",
    "point": "coordinates coordinate coords coord koordinat kordinat tikor latlon latlong latlng "
    "gps احداثيات",
    "regency": "kabupaten kab kabkota kabkot kabupatenkota kotakabupaten regency county",
    "province": "province provinsi propinsi prov state negeri governorate محافظة ولاية",
    "country": "country negara دولة بلد",
    "district": "kecamatan kec district distrik mukim",
    "area": "daerah wilayah region pulau island منطقة اقليم",
    "town": "city cityname town kota namakota kotamadya bandar مدينة",
    "village": "desa kelurahan kel village kampung قرية",
    "address": "alamat address عنوان",
    "building": "masjid mosque musala mushola musholla surau pesantren sekolah school مسجد",
    "name": "name nama placename namatempat namalokasi اسم",
    "site": "place tempat lokasi location site markaz مكان موقع",
}
_WORDS = {role: frozenset(words.split()) for role, words in _ROLES.items()}
NAMES = ("building", "name", "site", "village", "town", "district", "regency", "area")
REGIONS = ("town", "district", "regency", "area", "province", "country")
_UNITS = dict.fromkeys(("ft", "feet", "foot", "kaki", "قدم"), "ft") | {"km": "km"}
_SIDES = frozenset(re.split(" ", "arah dir direction hemisphere hemi belahan ref ns ew اتجاه جهة"))
_FILLERS = re.split(
    " ",
    "garis titik waktu time offset decimal desimal dd dms meter meters metre metres above sea "
    "level di dari atas permukaan muka laut paras aras of in dalam dan and خط دايرة متر م عن فوق "
    "سطح مستوى بحر",
)
_KNOWN = frozenset().union(*_WORDS.values(), PARTS, _UNITS, _SIDES, _FILLERS)
_SKY = frozenset(("sun", "moon", "matahari", "bulan", "hilal", "شمس", "قمر", "هلال"))
_REGION = re.compile(
    r"(?i)(kab|kabupaten|prov|provinsi|jawa|sumate?ra|sulawesi|kalimantan|papua|maluku|nusa "
    r"tenggara|aceh|bali|banten|riau|lampung|jateng|jatim|jabar|sulsel|sumut|sumbar|ntb|ntt)\b"
)


@dataclass
class Column:
    """A column under its heading. An angle's minutes, seconds and hemisphere belong to it."""

    index: int
    title: str
    role: str | None
    side: str | None = None  # N, S, E or W, if the heading says
    unit: str = ""
    parts: dict[str, int] = field(default_factory=dict)


def _role(title: str) -> str | None:
    words = words_of(title)
    roles = [role for role, known in _WORDS.items() if not known.isdisjoint(words)]
    if roles[:2] == ["lat", "lon"]:
        # Under "Lintang dan Bujur" a second row may name one of them again.
        lat, lon = (sum(word in _WORDS[axis] for word in words) for axis in ("lat", "lon"))
        return "point" if lat == lon else "lat" if lat > lon else "lon"
    if roles[:1] in ([], ["point"]):
        axes = {AXES[side] for word in words if (side := hemisphere(word))}
        if len(axes) == 1 and _is_known(title) and max(map(len, words)) > 1:
            return axes.pop()
        if words[-1:] in (("x",), ("y",)):
            return "xy"
    if "waktu" in words and roles[:1] in ([], ["area"]) and _is_known(title):
        return "zone" if roles else None
    return roles[0] if roles else None


def _is_known(title: str) -> bool:
    return all(word in _KNOWN or word in "xy" or hemisphere(word) for word in words_of(title))


def _score(row: Row) -> int:
    """How many kinds of column a row names, if it can be a header. Kota Tinggi is a town."""
    if any(is_number(cell) or is_point(cell) for cell in row.cells):
        return 0
    roles = {_role(cell) for cell in row.cells} - {None}
    sure = {_role(cell) for cell in row.cells if _is_known(re.sub(r"[(\[].*", "", cell))}
    named = sure & {*NAMES, "lat", "lon", "point"} or {"lat", "lon"} <= roles
    return len(roles) if named else 0


def _continues(upper: Sequence[str], row: Row) -> bool:
    """Whether a row is more of the header: units, or the columns under a merged heading."""
    above = dict(enumerate(upper))
    new = {i: cell for i, cell in enumerate(row.cells) if cell and cell != above.get(i)}
    if not new or any(map(is_number, new.values())):
        return False
    if len(upper) > 1 and (not row.cells[0] or row.cells[0] == upper[0]):
        spans = any(not above.get(i) and _role(cell) for i, cell in new.items())
        if spans or all(_is_known(cell) and not _role(cell) for cell in new.values()):
            return True
    units = r"(?i)[(\[].*[)\]]|[-°m]|deg(rees)?|derajat|meters?|metres?|mdpl|ft|feet|text"
    return all(re.fullmatch(units, cell) for cell in new.values())


def find_header(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """The header as one row, if there is one, and the rows of places."""
    scores = [_score(row) for row in rows[:_TITLE_ROWS]]
    if not any(scores):
        return None, rows
    start = scores.index(max(scores))
    if start and scores[start - 1] and _continues(rows[start - 1].cells, rows[start]):
        start -= len([*filter(None, rows[start - 1].cells)]) > 1
    header, end = rows[start], start + 1
    while end < min(len(rows), start + 3) and _continues(header.cells, rows[end]):
        header, end = replace(header, cells=stacked(header.cells, rows[end].cells)), end + 1
    again = {tuple(map(str.casefold, row.cells)) for row in rows[start:end]}
    if len(header.cells) > 2:  # official tables number their columns
        numbers = range(1, len(header.cells) + 1)
        again |= {tuple(form.format(n) for n in numbers) for form in ("{}", "({})", "-{}")}
    return header, [r for r in rows[end:] if tuple(map(str.casefold, r.cells)) not in again]


def is_blank(cell: str) -> bool:
    return not cell.strip("-–—") or cell == "N/A"


def read_columns(header: Row, rows: Sequence[Row]) -> list[Column]:
    """The columns that bear on a place. One that might, and cannot be read, is refused."""
    width = max(len(row.cells) for row in (header, *rows))
    titles = header.cells + ("",) * width
    cells = [
        [row.cells[i] for row in rows if i < len(row.cells) and not is_blank(row.cells[i])]
        for i in range(width)
    ]
    columns: list[Column] = []
    sides = []
    for index, values in enumerate(cells):
        column = Column(index, titles[index], _role(titles[index]))
        if _holds_sides(column, values):
            sides.append(column)
        elif index < len(header.cells) and not _joins_angle(column, columns, values):
            column.role = _role_by_cells(column, values)
            columns.append(column)
    _settle_xy([column for column in columns if column.role == "xy"], cells)
    for column in sides:
        _join_side(column, columns, cells[column.index])
    for column in columns:
        if column.role in ("lat", "lon"):
            column.side = _stated_side(column, cells[column.index])
        elif column.role == "elev":
            column.unit = next((_UNITS[w] for w in words_of(column.title) if w in _UNITS), "")
    _check(header, columns, cells)
    return [column for column in columns if column.role]


def _unclear(column: Column, values: Sequence[str]) -> InputError:
    return refusal(
        "places_column", number=column.index + 1, title=quoted(column.title), cell=quoted(values[0])
    )


def _holds_sides(column: Column, values: Sequence[str]) -> bool:
    if not values or column.role in (*NAMES, *REGIONS, "zone"):
        return False
    if column.role in ("lat", "lon") and {*values} <= {"+", "−"}:
        raise _unclear(column, values)
    found = sum(hemisphere(value) is not None for value in values)
    return 2 * found > len(values) or (
        found > 0 and not any(map(is_number, values)) and column.role in ("lat", "lon")
    )


def _last_index(angle: Column) -> int:
    return max([angle.index, *angle.parts.values()])


def _joins_angle(column: Column, columns: list[Column], values: Sequence[str]) -> bool:
    """Add a column of minutes or seconds to the degrees before it."""
    angles = [c for c in columns if c.role in ("lat", "lon", "xy")]
    angle = next((c for c in reversed(angles) if column.role in (None, c.role)), None)
    beside = angle is not None and _last_index(angle) == column.index - 1
    part = part_named(column.title)
    if angle and "minute" in angle.parts and words_of(column.title)[-1:] == ("s",) and not part:
        part = "second"
    if part not in ("minute", "second") or column.role not in (None, "lat", "lon", "xy"):
        return False
    if not column.role and not (beside and _is_known(column.title)):
        return False  # such as a margin in minutes
    if angle is None or part in angle.parts or (part == "second") != ("minute" in angle.parts):
        raise _unclear(column, values or [""])
    angle.parts[part] = column.index
    return True


def _role_by_cells(column: Column, values: Sequence[str]) -> str | None:
    def most(pattern: str | re.Pattern[str]) -> bool:
        return 2 * sum(bool(re.match(pattern, value)) for value in values) > len(values)

    if column.role in ("lat", "lon", "xy", "point"):
        return column.role
    if column.role == "elev":
        return None if _SKY.intersection(words_of(column.title)) else "elev"
    if any(map(is_point, values)):
        return "point" if column.role is None or all(map(is_point, values)) else column.role
    if most(r"(?i)(WIB|WITA?|(UTC|GMT) ?[-+].*)$"):
        return "zone"
    if column.role:
        return None if column.role in (*NAMES, *REGIONS) and most(r"[\d.]+$") else column.role
    if most(r"(?i)[\d., ]+m ?dpl$"):
        return "elev"
    if most(r"(?i)https?://\S*(maps|goo\.gl)"):
        return "point"
    return "area" if most(_REGION) else None


def _settle_xy(pair: list[Column], cells: Sequence[Sequence[str]]) -> None:
    """People head either angle X, so only a value beyond 90° tells which is the longitude."""
    wide = [
        any(re.match(r"\D?(9[1-9]|1[0-8]\d)(\D|$)", value) for value in cells[column.index])
        for column in pair
    ]
    for column, is_longitude in zip(pair, wide, strict=True):
        column.role = ("lon" if is_longitude else "lat") if sorted(wide) == [False, True] else None


def _join_side(column: Column, columns: list[Column], values: Sequence[str]) -> None:
    axis = next(AXES[side] for value in values if (side := hemisphere(value)))
    angles = [c for c in columns if c.role == axis and "side" not in c.parts]
    beside = [c for c in angles if column.index in (c.index - 1, _last_index(c) + 1)]
    # "Barat" under "Sektor" may be no hemisphere.
    plain = all(re.fullmatch(r"(?i)L\.?[SU]\.?|B\.?[TB]\.?", value) for value in values)
    if beside and (plain or _is_known(column.title) or max(map(len, values)) == 1):
        beside[0].parts["side"] = column.index
    elif angles and (plain or column.role == axis or {"ns", "ew"} & {*words_of(column.title)}):
        angles[0].parts["side"] = column.index
    elif any(c.role in ("lat", "lon", "point") for c in columns):
        raise _unclear(column, values)


def _stated_side(column: Column, values: Sequence[str]) -> str | None:
    """The hemisphere of the cells that name none."""
    found = (hemisphere(word) for word in words_of(column.title))
    sides = {side for side in found if side and AXES[side] == column.role}
    bare = [value for value in values if not re.search(r"[^\W\dº]|^[-−–]", value)]
    signed = any(value[0] in "-−–" for value in values)
    if not sides or not bare or "side" in column.parts:
        return None
    if re.search(r"(?i)negati|minus|[-−–] ?(=|\)|LS|BB|S\b|W\b|for|untuk)", column.title) and (
        signed or not re.search(r"\w ?- ?\w+$", column.title)
    ):
        return None  # the heading explains the signs
    if len(sides) == 1 and not (signed and sides & {"S", "W"}):
        return sides.pop()
    if len(sides) == 2 and signed:
        return None
    raise refusal("places_side", title=quoted(column.title), cell=quoted(bare[0]))


def _check(header: Row, columns: list[Column], cells: Sequence[Sequence[str]]) -> None:
    """Refuse a header under which coordinates or heights would be dropped unnoticed."""
    roles = {column.role for column in columns}
    unread = [column for column in columns if not column.role and cells[column.index]]
    figures = [c for c in unread if any(is_number(v) and not v.isdigit() for v in cells[c.index])]
    marked = [
        c for c in figures if re.search(r"[°º]|\d ?(L[SU]|B[TB])$|[,;] -?\d", cells[c.index][0])
    ]
    if not ({"lat", "lon"} <= roles or "point" in roles) and (
        roles & {"lat", "lon"} or roles.isdisjoint(NAMES) or figures[1:] or marked
    ):
        raise refusal("places_header", header=quoted(", ".join(header.cells)))
    heights = [column for column in columns if column.role == "elev"]
    sure = [c for c in heights if _is_known(c.title) or "dpl" in c.title.casefold()]
    for column in heights:
        values = cells[column.index]
        if column not in sure and values and not values[0].casefold().endswith("dpl"):
            if not sure:  # the height of the place, or of its minaret?
                raise _unclear(column, values)
            column.role = None
    angles = {_last_index(c): c for c in columns if c.role in ("lat", "lon")}
    for column in unread:
        values, before = cells[column.index], angles.get(column.index - 1)
        whole = before and all(re.fullmatch(r"\D?\d+°?", v) for v in cells[before.index])
        minutes = all(re.fullmatch(r"[0-5]?\d([.,]\d+)?['′\"″]?", value) for value in values)
        if before and whole and minutes and "second" not in before.parts:
            raise refusal("places_split_angle", cell=quoted(values[0]))
        astray = part_named(column.title) in ("minute", "second") and _is_known(column.title)
        if (
            astray
            and minutes
            and any(not angle.parts.keys() - {"side"} for angle in angles.values())
        ):
            raise refusal("places_split_angle", cell=quoted(values[0]))
        lengths = all(re.fullmatch(r"(?i)[\d., ]+(m|ft|kaki)", value) for value in values)
        if not heights and (lengths or words_of(column.title) in (("z",), ("h",), ("h", "m"))):
            raise _unclear(column, values)
    if roles.isdisjoint(NAMES):
        labels = (c for c in unread if not all(map(is_number, cells[c.index])))
        if label := next(labels, None):
            label.role = "name"
