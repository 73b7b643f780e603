"""The plots as a Python caller asks for them."""

import pytest
from matplotlib.figure import Figure

from tabaq import plots
from tabaq.words import InputError


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("plot_path('Mars', '2026-01-01', '2027-01-01')", "1 January 2027"),
        ("plot_equations('bulan', 'almagest')", "Moon"),
        ("plot_errors(['sun'], '1490-01-01', '1491-01-01')", "1490 (Julian)"),
        ("plot_hypotheses(eccentricity=0.2)", "e = 0.2"),
        ("plot_visibility('Syawal 1447', region='indonesia', voice='id')", "Syawal 1447"),
    ],
)
def test_a_plot_is_a_figure_of_what_was_asked(call, words):
    figure = eval(call, {name: getattr(plots, name) for name in plots.__all__})
    assert isinstance(figure, Figure) and hasattr(figure, "_repr_png_")
    assert words in " ".join(text.get_text() for text in figure.texts)


@pytest.mark.parametrize(
    "call",
    [
        "plot_model(4)",
        "plot_model('mars', ['2026-01-01'])",
        "plot_model('mars', zij=None)",
        "plot_path('moon', '2000-01-01', '2020-01-01')",
        "plot_path('mars', '2020-01-01', '2000-01-01')",
        "plot_errors([], '2000-01-01', '2001-01-01')",
        "plot_hypotheses('mars', 0.9)",
        "plot_horizon('Semarang')",
        "plot_eclipse([])",
        "plot_visibility(1447)",
    ],
)
def test_a_wrong_argument_is_an_input_error(call):
    with pytest.raises(InputError):
        eval(call, {name: getattr(plots, name) for name in plots.__all__})
