"""Tables of places as people keep them: each is read rightly or refused."""

import random
from datetime import date, time, timedelta

import pytest
from openpyxl import Workbook

from tabaq.sky.places.placefile import read_places
from tabaq.words.errors import InputError

SEMARANG = (-(6 + 59 / 60), 110.4)


@pytest.fixture
def read(tmp_path):
    def run(text, **options):
        (tmp_path / "p.csv").write_text(text, encoding="utf-8")
        return read_places(tmp_path / "p.csv", **options)

    return run


def point(place):
    return pytest.approx((place.latitude_deg, place.longitude_deg), abs=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "Nama,Lintang,LS/LU,Bujur,BT/BB\nA,6.9833,LS,110.4,BT",
        "Nama,Lintang (LS),Bujur (BT)\nA,6.9833,110.4",
        "Nama,Lintang Selatan,Bujur Timur\nA,6.9833,110.4",
        "Nama,LS,BT\nA,-6.9833,110.4",
        "Nama,LU,LS,BT\nA,,6.9833,110.4",
        "Name,Latitude (°N),Longitude (°E)\nA,-6.9833,110.4",
        "Name,Lat (S),Long (E)\nA,6:59,110:24",
        "Name,N/S,Lat,E/W,Lon\nA,S,6:59,E,110:24",
        "Nama,Lintang,,Bujur\nA,6:59,S,110:24,T",
        "Nama,Lintang,Bujur,Ket\nA,6:59,110:24,LS",
        "Nama,Lintang (derajat),Lintang (menit),Bujur (derajat),Bujur (menit)\nA,-6,59,110,24",
        "Nama,Lintang,Menit,Detik,Bujur,Menit,Detik\nA,-6,58,59.9,110,24,0",
        "name,lat_d,lat_m,lat_s,lat_dir,lon_d,lon_m,lon_s,lon_dir\nA,6,59,0,S,110,24,0,E",
        "Nama,Lintang,,,Bujur\n,°,',Arah,°,',Arah\nA,6,59,LS,110,24,BT",
        "No,Nama,Koordinat\n,,Lintang,Bujur\n1,2,3,4\n1,A,-6.9833,110.4",
        "Nama Tempat,Latitud,Minit,Longitud,Minit\nA,-6,59,110,24",
        "الاسم,خط العرض (جنوبا),خط الطول\nA,٦٫٩٨٣٣,١١٠٫٤",
        "Nama,Koordinat X,Koordinat Y\nA,-6.9833,110.4",
        "name,x,y\nA,110.4,-6.9833",
        'Nama,Titik Koordinat\nA,"-6.9833, 110.4"',
        'Nama,Letak\nA,"-6.9833, 110.4"',
        'Nama,Koordinat (LS/BT)\nA,"6.9833, 110.4"',
        'name,lon/lat\nA,"110.4, -6.9833"',
        "name,WKT\nA,POINT (110.4 -6.9833)",
        "Nama;Peta\nA;https://www.google.com/maps/place/A/@-7.1,110.1,9z/data=!3d-6.9833!4d110.4",
        "Nama;Lokasi\nA;https://maps.google.com/?q=-6.9833%2C110.4",
        "1,A,6:59,LS,110:24,BT",
    ],
)
def test_coordinates_under_any_likely_header(read, text):
    (place,) = read(text)
    assert (place.name, point(place)) == ("A", SEMARANG)


def test_split_angles_keep_their_sign_near_the_equator(read):
    rng = random.Random(13)
    rows = [(rng.choice("NS"), rng.choice([0, 0, 7]), rng.randint(1, 59)) for _ in range(40)]
    lines = [
        f"A,{d if h == 'N' else -d},{-m if h == 'S' and not d else m},100,0" for h, d, m in rows
    ]
    places = read("\n".join(["name,lat,min,lon,min", *lines]), tz="WIB")
    expected = [(d + m / 60) * (-1 if h == "S" else 1) for h, d, m in rows]
    assert [place.latitude_deg for place in places] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("name,lat,lon,elevation (ft)\nA,-7.2,109.9,6867", [2093]),
        ("nama,lat,lng,elv,tz\nA,-6.9,107.6,725,7", [725]),
        ("nama,lat,lng,Ket\nA,-6.9,107.6,725 mdpl", [725]),
        ("nama,lat,lng,Tinggi Menara,Tinggi Tempat\nA,-6.9,107.6,30,725", [725]),
        ("A, -7.07, 106.53, 5\nB, -7.17, 112.62, 120", [5, 120]),
    ],
)
def test_heights(read, text, metres):
    assert [round(place.elevation_m) for place in read(text)] == metres


def test_mosques_keep_their_names(read):
    text = "Nama Masjid,Kota,Lintang,Bujur\nAt-Taqwa,Semarang,-6.9,110.4\nAl-Huda,Semarang,,"
    first, second = read(text)
    assert first.name == "At-Taqwa" and second.name.startswith("Al-Huda (")


def test_regencies_and_cities_by_their_titles_or_their_heading(read):
    text = "Kabupaten/Kota,Provinsi\nKota Semarang,Jawa Tengah\nKab. Kendal,Jawa Tengah"
    assert [p.longitude_deg for p in read(text)] == pytest.approx([110.42, 110.2], abs=0.05)
    regency, city = read("Kabupaten\nSemarang\nSalatiga")
    assert regency.name.startswith("Kabupaten Semarang") and "Salatiga" in city.name


def test_an_arabic_code_page_is_not_garbled(tmp_path):
    (path := tmp_path / "p.csv").write_bytes("القاهرة,30.04,31.24".encode("cp1256"))
    with pytest.raises(InputError, match="UTF-8"):
        read_places(path)


def test_a_regency_is_never_passed_over(read):
    try:
        (place,) = read("Nama,Kabupaten\nBatu,Sidenreng Rappang")
    except InputError as error:
        assert "Sidenreng Rappang" in str(error)
    else:
        assert 119 < place.longitude_deg < 121


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Nama,Lintang (LS),Bujur\nA,6.9,110\nB,-2.1,110", "hemisphere"),
        ("Nama,Lintang (LU/LS),Bujur\nA,6.9,110", "hemisphere"),
        ("Nama,Lintang,LS/LU,Bujur\nA,6.9,LS,110\nB,6.9,,110", "line 3.*no hemisphere"),
        ("Nama,Lintang,LS/LU,Bujur\nA,-6.9,LU,110", "line 2"),
        ("Nama,Lintang,Bujur,Sektor\nA,-6.9,110.4,Barat", "Sektor"),
        ("Nama,Lintang,Mn,Bujur,Mn\nA,-6,59,110,24", "part of an angle"),
        ("Nama,Lintang,Bujur,Tinggi Menara\nA,-6.9,110.4,30", "Menara"),
        ('Nama,Lintang,Bujur,Koordinat\nA,6.9,110.4,"-6.9, 110.4"', "differently"),
        ("Nama,Peta\nBatu,https://maps.app.goo.gl/abc", "no coordinates"),
        ("Nama,Alamat\nBatu,Jl. Poros Sidrap", "address"),
        ("Nama;Lintang;Bujur;Elevasi\nA;-7;110;1.200", "1200"),
        ("name;lat;lon;elev (ft)\nA;-7;110;6.867", "6.867"),
        ("Menit,Bujur,Menit,Lintang,Nama\n24,110,59,-6,A", "part of an angle"),
        ("A,-7.07,106.53,7", "columns"),
    ],
)
def test_what_is_unclear_is_refused_in_each_language(read, text, words):
    with pytest.raises(InputError, match=words) as caught:
        read(text)
    assert "baris" in caught.value.in_language("id") and "السطر" in caught.value.in_language("ar")


def test_a_caller_can_refuse_the_count_before_any_look_up(read):
    def refuse(count):
        raise InputError(f"{count} is too many")

    with pytest.raises(InputError, match="2 is too many"):
        read("Nowhereville\nNeverland", check_count=refuse)


def test_a_workbook_with_merged_headings_times_and_several_sheets(tmp_path):
    book = Workbook()
    first, notes, second = book.active, book.create_sheet("Notes"), book.create_sheet("East")
    first.append(["Nama", "Koordinat"])
    first.append([None, "Lintang (LS)", "Bujur"])
    first.append(["A", time(6, 59), timedelta(hours=110, minutes=24)])
    first.merge_cells("A1:A2")
    first.merge_cells("B1:C1")
    notes.append(["Measured by the survey team"])
    second.append(["name", "lat", "lon"])
    second.append(["B", 6.9833, 110.4])
    second["B2"].number_format = '0.00" LS"'
    book.save(path := tmp_path / "p.xlsx")
    assert [(p.name, point(p)) for p in read_places(path)] == [("A", SEMARANG), ("B", SEMARANG)]
    for value, words in ((date(2026, 7, 6), "'East', line 2.*is a date"), ("=1+6", "=1")):
        second["B2"] = value
        second["B2"].number_format = "d-mmm"
        book.save(path)
        with pytest.raises(InputError, match=words):
            read_places(path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="cannot be opened"):
        read_places(path)
