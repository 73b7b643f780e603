"""`tabaq plot --model`."""

import numpy as np
import pytest
from PIL import Image

from tabaq.plots import plot_arms
from tabaq.sky.chains import chain_pose


def test_the_drawn_arms_are_the_models_with_the_mean_sun_at_rest():
    figure = plot_arms("copernicus", "mars", "1520-01-01", voice="ar")
    joints = chain_pose("copernicus", "mars", "1520-01-01").joints
    lines = {line.get_gid(): line.get_xydata() @ np.array([1, 1j]) for line in figure.axes[0].lines}
    for index in range(4):
        assert lines[f"arm {index}"] == pytest.approx(joints[index : index + 2] - joints[1])


def test_a_copy_is_changed_and_compared(tabaq, tmp_path):
    text = tabaq("zij show urdi").out.replace("Al-Urdi", "Mine $x^$")
    (tmp_path / "mine.toml").write_text(text.replace('angle = "centrum"', 'angle = "centrum + 1"'))
    line = "plot difference saturn --model urdi,tusi --model mine.toml --days 0 --format svg --json"
    tusi, mine = tabaq(line).json["differences"]
    assert tusi["max_arcmin"] < 1e-6
    assert mine["mean_arcmin"] == pytest.approx(60, abs=3)


def test_the_sky_is_compared_in_the_models_own_years(tabaq):
    report = tabaq("plot error venus --model ibn-al-shatir --format svg --json").json
    assert report["date"].startswith("1332-01-01")  # 24 December 1331, Julian
    assert report["differences"][0]["rms_arcmin"] == pytest.approx(40, abs=0.5)


def test_an_animation_moves_and_says_what_is_unverified(tabaq, tmp_path):
    result = tabaq("plot animation --model tusi --days 0 --frames 3 --out a.gif")
    assert "unverified" in result.out
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.n_frames == 3


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("plot model mercury --model tusi", "saturn, jupiter, mars, venus"),
        ("plot model --model copernicos", "Did you mean copernicus"),
        ("plot model --model absent.toml", "absent.toml"),
        ("plot path --model urdi", "no use for --model"),
        ("plot difference --model ptolemy", "2 to 6"),
    ],
)
def test_refusals(refused, line, words):
    refused(line, words)
