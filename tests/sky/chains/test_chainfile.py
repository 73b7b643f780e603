"""A user's own file of turning arms."""

import pytest

from tabaq.sky.chains import chain_joints, chain_source, load_chains
from tabaq.sky.zijes.zijfile import zij_source
from tabaq.words import InputError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_copy_saved_on_windows_is_the_same_model(tmp_path, encoding):
    path = tmp_path / "mine.toml"
    path.write_text(chain_source("Ibn al-Shatir"), encoding, newline="\r\n")
    assert (chain_joints(path, "moon", 99) == chain_joints("ibn-al-shatir", "moon", 99)).all()


@pytest.mark.parametrize(
    "arm",
    ['length = "-3;0", angle = "2κ"', 'length = 3, angle = "Centrum + centrum − 180°"'],
)
def test_an_arm_may_be_written_in_other_ways(tmp_path, arm):
    text = chain_source("urdi").replace('length = "3;0", angle = "180 + 2 centrum"', arm)
    assert arm in text
    (tmp_path / "beside.toml").write_text(zij_source("kashi"), "utf-8")
    (path := tmp_path / "mine.toml").write_text(text.replace('"kashi"', '"beside.toml"'), "utf-8")
    assert chain_joints(path, "mars", 99) == pytest.approx(chain_joints("urdi", "mars", 99))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("version = 1", "version = 2", "newer"),
        ("version = 1", "", "version is missing"),
        ("[mars]", "[marz]", "marz is not expected"),
        ('"almagest"', '"almagset"', "zij is 'almagset'"),
        ('"-centrum"', '"-centrun"', "mercury.arms[2].angle"),
        ('"-centrum"', '"0.5 centrum"', "whole multiples"),
        ('"-centrum"', '"centrum +"', "whole multiples"),
        ('"-anomaly"', '"centrum"', "elongation, anomaly"),
        ('"39;30"', "nan", "mars.arms[3].length"),
        ('"39;30"', "0", "Give the arm a length"),
        ('"12;0"', "70", "outside the arm's circle"),
        ("counted_from", "counted_form", "counted_form is not expected"),
        ("[sun]", "[sun]\nat_rest = 3", "sun.at_rest"),
        ("[sun]", "[sun]\napogee = { radix = 1, per_year = 0 }", "epoch_jd is missing"),
    ],
)
def test_a_mistake_is_named_in_each_language(tmp_path, old, new, words):
    (path := tmp_path / "mine.toml").write_text(chain_source("ptolemy").replace(old, new), "utf-8")
    with pytest.raises(InputError) as caught:
        load_chains(path)
    assert words in str(caught.value)
    assert len({caught.value.in_language(lang) for lang in ("en", "id", "ar")}) == 3
