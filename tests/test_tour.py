"""The notebook runs, and each cell's value shows as a notebook would show it."""

import ast
import json
from io import BytesIO
from xml.etree import ElementTree

from helpers import ROOT
from PIL import Image

CELLS = json.loads((ROOT / "examples" / "tour.ipynb").read_text("utf-8"))["cells"]
CODE = [cell for cell in CELLS if cell["cell_type"] == "code"]


def run(source, names):
    """The value of a cell's last line."""
    *statements, last = ast.parse(source).body
    exec(compile(ast.Module(statements, []), "tour", "exec"), names)
    return eval(compile(ast.Expression(last.value), "tour", "eval"), names)


def show(value):
    """Draw a value by the first means that it offers, and name the means."""
    assert len(repr(value)) < 1000 and " object at 0x" not in repr(value)
    if hasattr(value, "_repr_png_"):
        assert len(Image.open(BytesIO(value._repr_png_())).getcolors(1 << 20)) > 50
        return "png"
    if hasattr(value, "_repr_html_") and (html := value._repr_html_()):
        assert "<svg" in html or "<img" in html
        return "html"
    if hasattr(value, "_repr_svg_"):
        assert ElementTree.fromstring(value._repr_svg_()).find(".//{*}path") is not None
        return "svg"
    return "text"


def test_the_tour_runs_and_draws(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    shown = [show(run("".join(cell["source"]), names)) for cell in CODE]
    assert set(shown) >= {"png", "html", "svg", "text"}
    assert [path.read_bytes()[:4] for path in tmp_path.glob("output/*.pdf")] == [b"%PDF"] * 2


def test_the_tour_is_saved_without_outputs():
    assert not any(cell["outputs"] or cell["execution_count"] for cell in CODE)
