"""Lists of places, as people save them."""

import sys

import pytest
from helpers import ROOT

from tabaq.cli.places import with_progress
from tabaq.sky.places.placefile import read_places
from tabaq.words.errors import InputError


@pytest.fixture
def read(tmp_path):
    def run(text, encoding="utf-8", **defaults):
        (tmp_path / "p.csv").write_bytes(text.encode(encoding))
        return read_places(tmp_path / "p.csv", **defaults)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Nama,Lintang,Bujur,Zona\nSemarang,6:59S,110:24E,WIB\n",
        "Daftar;;;\r\n\r\nNo;BUJUR (°);Kota;LINTANG (°)\r\n1;110,4;Semarang;-6,9833\r\n;;;\r\n",
        "Kota\nName\tLatitude\tLongitude\tTime zone\nSemarang\t6°59' LS\t110°24' BT\tasia/jakarta",
        'name,lat,lon,notes\nSemarang,"-6,9833","110,4"\nname,lat,lon,notes\n',
        'Masjid,Koordinat,Lintang,Bujur\nSemarang,"-6.9833, 110.4",,\n',
        "# mine\nSemarang,-6.9833,110.4,WIB\n",
        "Semarang;-6,9833;110,4\n",
        "```\nname,lat,lon,elev\n,(deg),°,m\nSemarang,-6.9833,110.4,1 200\n```\n",
    ],
)
def test_a_place_reads_the_same_however_it_was_saved(read, text, encoding):
    (place,) = read(text, encoding)
    assert (place.name, place.offset_hours(2461042)) == ("Semarang", 7)
    assert (place.latitude_deg, place.longitude_deg) == pytest.approx((-6.9833, 110.4), abs=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "Semarang\nTripoli, Libya\n",
        "Nama\nSemarang\nTripoli, Libya\n",
        "Kota,Negara\nSemarang,\nTripoli,Libya\n",
        'name,lat,lon\nSemarang,,\n"Tripoli, Libya",-,-\n',
    ],
)
def test_names_alone_are_looked_up(read, text):
    assert [str(place.zone) for place in read(text)] == ["Asia/Jakarta", "Africa/Tripoli"]


def test_options_serve_only_the_rows_that_give_none(read):
    text = "nama;lat;lon;Ketinggian (m);zona\nA;-7;110;52,7 mdpl;WITA\nB;-7;110\n"
    found = [(p.elevation_m, str(p.zone)) for p in read(text, elev=10, tz="WIT")]
    assert found == [(52.7, "WITA"), (10, "WIT")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no places"),
        ("name,lat,lon\n", "no places"),
        ("name,lat,lon\nA,-7,110\n\nB,110,-7\n", "line 4.*'110'"),
        ("name,lat,lon\nA,-7,\n", "line 2.*no longitude"),
        ("name,lat,lon\nA,-6,98,110,4\n", "line 2.*5 cells"),
        ("A,-6,98,110\n", "line 1.*columns"),
        ("name,lat\nSemarang,-7\n", "line 1.*longitude"),
        ("name,y,x\nCairo,30.1,31.2\n", "line 1.*longitude"),
        ("nama,lintang,,bujur,,zona\nA,6,59,110,24,WIB\n", "line 1.*one cell"),
        ("name,lat,lon,zone\nA,-7,110,WIBB\n", "line 2.*WIBB"),
        ("name;lat;lon;elev\nA;-7;110;1.200\n", "line 2.*1.200"),
        ("name,lat,lon,elev\nA,-7,110,nan\n", "line 2.*nan"),
        ("Semarang\nSemarrang\n", "line 2.*Did you mean"),
        pytest.param("A,1,2\n" * 5001, "5000", id="too long"),
    ],
)
def test_a_bad_row_is_named(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_the_almanaks_list_reads_as_printed():
    path = ROOT.parent / "shared" / "cases" / "almanak_cities.csv"
    if not path.exists():
        pytest.skip("the Almanak's list is not part of the project")
    places = read_places(path)
    ambon = places[1]
    assert len(places) == 273
    assert (ambon.name, ambon.latitude_deg, str(ambon.zone)) == ("Ambon", -3.7, "WIT")


def test_the_bar_is_for_long_lists_and_leaves_the_output_alone(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    for count in (3, 50):
        for item in with_progress(range(count), "Towns"):
            print(item)
        out, err = capsys.readouterr()
        assert out.split() == [*map(str, range(count))] and ("Towns" in err) == (count == 50)
