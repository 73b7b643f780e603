from datetime import UTC, date

import numpy as np
import pytest
from shapely import Point, Polygon

from tabaq.hisab.hilal.precise import precise
from tabaq.hisab.months.grid import date_line, grid, map_evening, outline
from tabaq.plots.reckoning.maps import coastlines, map_figure
from tabaq.sky.places.place import Place


def day(text):
    return date.fromisoformat(text).toordinal() + 1721425


@pytest.mark.parametrize(
    ("evening", "longitudes"),
    [("1980-07-12", [118.8, 130.7, 141.1]), ("2007-10-11", [79.2, 111.3, 137.4])],
)
def test_the_date_line(evening, longitudes):
    # Found apart from this code. A degree of longitude is only seven seconds of lag.
    assert date_line(day(evening), [10, 0, -10]) == pytest.approx(longitudes, abs=0.3)


def test_the_line_of_ramadan_1400_crosses_eastern_indonesia(tabaq):
    # Almanak Hisab Rukyat (Kemenag, 2010).
    result = tabaq("map Ramadan 1400 --region indonesia --criterion visible-horizon --json").json
    line = {point["latitude_deg"]: point["longitude_deg"] for point in result["date_line"]}
    assert result["date"] == "1980-07-12" and 125 < line[0] < line[-5] < 141
    assert result["decision"]["altitude_visible_deg"] == pytest.approx(1, abs=0.1)


def test_the_grid_agrees_with_precise():
    jdn, rng = day("2025-06-25"), np.random.default_rng(3)
    sky = grid(jdn)
    assert np.isnan(sky["sunset_jd"][abs(sky["latitude_deg"]) > 68]).all()
    for index in zip(rng.integers(15, 145, 25), rng.integers(1, 360, 25), strict=True):
        one = precise(
            Place("", sky["latitude_deg"][index], sky["longitude_deg"][index], 0, UTC), jdn
        )
        for name in ("altitude_apparent_deg", "elongation_geocentric_deg"):
            assert sky[name][index] == pytest.approx(getattr(one, name), abs=0.1 / 60)


def test_land_is_where_it_should_be():
    def on(layer, lon, lat):
        return any(Polygon(ring).contains(Point(lon, lat)) for ring in coastlines(layer))

    assert on("world", 39.8, 21.4) and on("world", -175, 66.5) and on("world", 0, -79)
    assert not on("world", -30, 66.5) and not on("world", 0, -17)
    assert on("country", 110.4, -7.3) and on("indonesia", 102, 4) and not on("country", 102, 4)
    latitudes, longitudes = outline("indonesia")  # 6° N to 11° S, and 95° to 141° E
    ends = latitudes.max(), latitudes.min(), longitudes.min(), longitudes.max()
    assert ends == pytest.approx((6, -11, 95, 141), abs=0.15)
    assert -168.2 < outline("americas")[1].min() < -167.8  # Cape Prince of Wales


def test_the_day_of_the_conjunction_follows_the_regions_clock():
    # New moon at 20:01 UT on 16 May 2026.
    assert map_evening(1447, 12) == day("2026-05-16")
    assert map_evening(1447, 12, "indonesia") == map_evening(1447, 12, day=2) == day("2026-05-17")


def test_the_zone_drawn_holds_aceh_alone_in_ramadan_1446():
    axes = map_figure(1446, 9, "mabims", "indonesia").axes[0]
    (zone,) = (c.get_paths()[0] for c in axes.collections if getattr(c, "filled", False))
    assert zone.contains_point((95.32, 5.55)) and not zone.contains_point((98.67, 3.59))  # Medan


def test_files_and_legend(tabaq, tmp_path):
    result = tabaq("map --date 2025-06-26 --criterion yallop --format svg,pdf --lang id --out .")
    svg = (tmp_path / "map-2025-06-26-world-yallop.svg").read_text("utf-8")
    for words in (
        "Muharam 1447",
        "A: mudah terlihat",
        "tidak terbit atau terbenam",
        "Natural Earth",
    ):
        assert words in svg
    assert (tmp_path / "map-2025-06-26-world-yallop.pdf").read_bytes().startswith(b"%PDF")
    assert "bukan penetapan" in result.out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("map", "Hijri month"),
        ("map 1447-9 --region java", "indonesia"),
        ("map 1447-9 --day 29", "--day 2"),
        ("map 1447-9 --day 2 --date 2026-02-18", "not both"),
        ("map 1447-9 --date 2026-03-19", "--date 2026-02-17"),
        ("map --date 0300-01-01", "outside the years"),
        ("map 1447-9 --format gif", "png"),
    ],
)
def test_refusals(refused, line, words):
    refused(line, words)
