"""The plots for a Python caller. Each is a Matplotlib figure that shows itself in a notebook."""

from collections.abc import Iterable

from matplotlib.figure import Figure

from tabaq.hisab.days import parse_month
from tabaq.hisab.eclipses.circumstances import Eclipse
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.plates.sheets.printing import as_voice
from tabaq.plots.chains import arms, differences
from tabaq.plots.models import compare, drift, equations, model, path
from tabaq.plots.models.sheet import moment_text, span_text
from tabaq.plots.reckoning import eclipses, horizon, maps
from tabaq.sky.argument_types import is_many, is_number, of_type, whole_number, wrong_type
from tabaq.sky.arguments import DateLike, ZijLike, as_moment, as_zij
from tabaq.sky.chains.chain import ChainModel
from tabaq.sky.chains.positions import ModelLike, as_chain_model
from tabaq.sky.zijes.zij import BODIES, Zij, parse_body
from tabaq.words.errors import refusal
from tabaq.words.phrases import Voice


def plot_model(
    body: str, date: DateLike = "today", zij: ZijLike = "kashi", voice: str | Voice = "en"
) -> Figure:
    """A body's Ptolemaic model at a date, labelled and true to scale."""
    tables, moment = as_zij(zij), as_moment(date)
    days = float(tables.days(moment.jd_ut))
    spoken = as_voice(voice)
    return model.model_plot(tables, _body(body), days, moment_text(moment, spoken), spoken).figure


def plot_path(
    body: str, start: DateLike, end: DateLike, zij: ZijLike = "kashi", voice: str | Voice = "en"
) -> Figure:
    """A body's path about the Earth, with its retrograde loops, for up to 100 years (Moon: 10)."""
    tables, body = as_zij(zij), _body(body)
    span = _span(tables, start, end, 10 if body == "moon" else 100, as_voice(voice))
    return path.path_plot(tables, body, *span, as_voice(voice)).figure


def plot_arms(
    models: ModelLike | Iterable[ModelLike],
    body: str,
    date: DateLike = "today",
    zij: ZijLike | None = None,
    voice: str | Voice = "en",
) -> Figure:
    """A body's chain of turning arms in one model, or in up to six side by side."""
    moment, spoken = as_moment(date), as_voice(voice)
    when = moment_text(moment, spoken)
    return arms.arms_plot(_models(models, zij), _body(body), moment.jd_ut, when, spoken).figure


def plot_differences(
    models: ModelLike | Iterable[ModelLike],
    body: str,
    start: DateLike,
    end: DateLike,
    against: ModelLike | None = None,
    zij: ZijLike | None = None,
    voice: str | Voice = "en",
) -> Figure:
    """Chains' longitudes less the sky's, or less those of `against` with its mean motions."""
    chosen, body, spoken = _models(models, zij), _body(body), as_voice(voice)
    reference = None if against is None else as_chain_model(against, zij)
    if reference:
        chosen = differences.with_first_motions([reference, *chosen])[1:]
    for each in chosen:
        each.chain(body)
    clock = chosen[0].zij
    first, last, when = _span(clock, start, end, 4000, spoken)
    span = float(clock.jd_ut(first)), float(clock.jd_ut(last))
    return differences.differences_plot(chosen, [body], span, when, spoken, reference).figure


def _models(models: ModelLike | Iterable[ModelLike], zij: ZijLike | None) -> list[ChainModel]:
    listed = [models] if isinstance(models, str) or not isinstance(models, Iterable) else [*models]
    if not 1 <= len(listed) <= arms.MOST_MODELS:
        raise refusal("chain_count", least=1, most=arms.MOST_MODELS)
    return [as_chain_model(each, zij) for each in listed]


def plot_equations(body: str, zij: ZijLike = "kashi", voice: str | Voice = "en") -> Figure:
    """A body's equations of centre and of anomaly."""
    return equations.equations_plot(as_zij(zij), _body(body), as_voice(voice)).figure


def plot_errors(
    body: str | Iterable[str],
    start: DateLike,
    end: DateLike,
    zij: ZijLike = "kashi",
    voice: str | Voice = "en",
) -> Figure:
    """A zij's longitude less the sky's, for one body, several or "all", for up to 4,000 years."""
    named = BODIES if isinstance(body, str) and body.casefold() == "all" else body
    tables, bodies = as_zij(zij), [*map(_body, named)] if is_many(named) else [_body(named)]
    if not bodies:
        raise refusal("no_body_to_plot")
    span = _span(tables, start, end, 4000, as_voice(voice))
    return drift.error_plot(tables, bodies, *span, as_voice(voice)).figure


def plot_hypotheses(
    body: str = "mars", eccentricity: float | None = None, voice: str | Voice = "en"
) -> Figure:
    """A concentric, an eccentric and an equant beside Kepler's ellipse, for one orbit."""
    if eccentricity is not None and not is_number(eccentricity):
        raise wrong_type("an eccentricity", eccentricity, "a number such as 0.1")
    return compare.compare_plot(_body(body), eccentricity, as_voice(voice)).figure


def plot_horizon(crescent: Crescent, voice: str | Voice = "en") -> Figure:
    """The western horizon at sunset, for a result of `tabaq.hisab.reckon`."""
    example = "reckon('precise', 'Semarang', 'Syawal 1447')"
    return horizon.horizon_plot(of_type(Crescent, "a crescent", crescent, example), as_voice(voice))


def plot_visibility(
    month: str,
    criterion: str = "mabims",
    region: str = "world",
    day: int = 1,
    voice: str | Voice = "en",
) -> Figure:
    """A map of where the crescent of a Hijri month meets a criterion.

    `region` is "world" or "indonesia". Day 1 is that of the conjunction.
    """
    return maps.map_figure(
        *parse_month(of_type(str, "a Hijri month", month, "text such as 'Syawal 1447'")),
        of_type(str, "a criterion", criterion, "a name such as 'mabims'"),
        of_type(str, "a region", region, "'world' or 'indonesia'"),
        whole_number("a day", day, "1 for the day of the conjunction"),
        as_voice(voice),
    )


def plot_eclipse(eclipse: Eclipse, voice: str | Voice = "en") -> Figure:
    """A diagram of one of the results of `tabaq.hisab.eclipses_in`."""
    one = of_type(Eclipse, "an eclipse", eclipse, "one such as eclipses_in(2026)[0]")
    return eclipses.eclipse_plot(one, as_voice(voice))


def _body(body: object) -> str:
    return parse_body(of_type(str, "a body", body, "a name such as 'mars'"))


def _span(
    zij: Zij, start: DateLike, end: DateLike, most_years: int, voice: Voice
) -> tuple[float, float, str]:
    """The ends as days from the zij's epoch, and in words."""
    first, last = as_moment(start), as_moment(end)
    when = span_text(first, last, voice)
    if not 1 <= last.jd_ut - first.jd_ut <= most_years * 365.25 + 1:
        raise refusal("plot_span", when=when, most=most_years)
    return float(zij.days(first.jd_ut)), float(zij.days(last.jd_ut)), when
