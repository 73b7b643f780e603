"""The plots of the models in Arabic."""

import re

import pytest
from matplotlib.text import Text

from tabaq.plots import notebook

SPAN = ("2020-01-01", "2021-01-01")


@pytest.mark.parametrize(
    ("plot", "given"),
    [
        (notebook.plot_model, ("mercury", SPAN[0])),
        (notebook.plot_path, ("mars", *SPAN)),
        (notebook.plot_equations, ("moon",)),
        (notebook.plot_errors, ("sun", *SPAN)),
        (notebook.plot_hypotheses, ()),
    ],
)
def test_no_english_is_left(plot, given):
    words = " ".join(text.get_text() for text in plot(*given, voice="ar").findobj(Text))
    assert re.search("[ا-ي]{3}", words)
    assert not re.findall("[A-Za-z]{2,}", words)
