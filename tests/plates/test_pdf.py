"""Writing a PDF leaves ReportLab as the program around us set it."""

import pytest
from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from tabaq.plates.drawing.ink import Sheet
from tabaq.plates.formats.pdf import pdf

BLANK = [Sheet(210, 297, ())]


@pytest.mark.parametrize("setting", [0, 1])
def test_reportlabs_settings_are_left_as_found(monkeypatch, setting):
    monkeypatch.setattr(rl_config, "useA85", setting)
    before = dict(vars(rl_config))
    written = pdf(BLANK)
    assert b"FlateDecode" in written and b"ASCII85" not in written
    assert vars(rl_config) == before


def test_they_are_put_back_when_writing_fails(monkeypatch):
    monkeypatch.setattr(rl_config, "useA85", 1)
    monkeypatch.setattr(Canvas, "save", lambda self: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        pdf(BLANK)
    assert rl_config.useA85 == 1
