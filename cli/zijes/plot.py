"""`tabaq plot`: Ptolemy's models and their rivals drawn, compared and set in motion."""

import os
import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tabaq.cli import options
from tabaq.cli.output import print_json, print_notes, print_written
from tabaq.problems.declaring.shared_options import ZIJ
from tabaq.words.errors import Message, choose, quoted, refusal
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.cli.zijes.plot_chains import Chosen
    from tabaq.plots.models.sheet import Plot
    from tabaq.sky.time.moments import Moment
    from tabaq.sky.zijes.zij import Zij

_SPAN = ("--date", "--days", "--to", "--years")
# Each kind, with the options that it has a use for.
_KINDS = {
    "model": ("--date", "--days", "--model"),
    "path": _SPAN,
    "equations": (),
    "error": (*_SPAN, "--model"),
    "difference": (*_SPAN, "--model"),
    "compare": ("--eccentricity",),
    "animation": (*_SPAN, "--frames", "--model"),
}
_YEAR_DAYS = 365.25
# Years that show a body's pattern: of a path, and of an animation.
_USUAL_YEARS = {
    "sun": (1, 1),
    "moon": (0.074, 0.083),
    "saturn": (29, 6),
    "jupiter": (11.8, 6),
    "mars": (6.4, 4.27),
    "venus": (8, 3.2),
    "mercury": (1, 1),
}
_MOST_YEARS = {"path": 100, "animation": 100, "error": 4000, "difference": 4000}
_MOST_MOON_YEARS = 10
_FRAMES, _MOST_FRAMES = 120, 600


@dataclass(frozen=True)
class _Span:
    start: "Moment"
    end: "Moment"
    first: float  # days from the zij's epoch
    last: float

    def describe(self) -> str:
        if self.start is self.end:
            return self.start.describe()
        return f"{self.start.describe()} to {self.end.describe()}"

    def say(self, voice: Voice) -> str:
        from tabaq.instruments.bench.telling.sayings import say_moment

        if voice.lang == "en":
            return self.describe()
        return "\n".join(voice(say_moment(each)) for each in dict.fromkeys((self.start, self.end)))


def plot(
    kind: Annotated[
        str, Argument(help="model, path, equations, error, difference, compare or animation.")
    ],
    body: Annotated[
        str | None,
        Argument(help="The Sun, the Moon or a planet. By default mars; for error, all."),
    ] = None,
    date: Annotated[
        str | None,
        Option(
            "--date",
            "--from",
            metavar="DATE",
            help="The date, or a span's start. By default today; for error, the zij's own years.",
        ),
    ] = None,
    days: Annotated[
        float | None, options.number("N", "Instead of a date: mean days from the zij's epoch.")
    ] = None,
    to: Annotated[str | None, Option(metavar="DATE", help="The span's end.")] = None,
    years: Annotated[float | None, options.number("N", "The span's length.")] = None,
    zij: Annotated[str | None, options.flag(ZIJ, with_default=True)] = None,
    model: Annotated[
        list[str] | None,
        Option(
            metavar="NAME|FILE",
            help="Chains of turning arms: ptolemy, tusi, urdi, ibn-al-shatir, copernicus, all, "
            "or your own file; several with commas. They keep their own mean motions unless "
            "--zij is given.",
        ),
    ] = None,
    frames: Annotated[
        int | None, Option(metavar="N", help=f"Of an animation: {_FRAMES}, or 2 to {_MOST_FRAMES}.")
    ] = None,
    eccentricity: Annotated[
        float | None, options.number("E", "For compare, instead of the body's own; up to 0.4.")
    ] = None,
    formats: Annotated[
        str | None,
        Option(
            "--format", metavar="LIST", help="png (the default), svg or pdf; an animation is a gif."
        ),
    ] = None,
    out: Annotated[
        Path, Option(metavar="DIR|FILE", help="A folder, or a file such as mars.svg.")
    ] = options.OUTPUT,
    lang: options.Lang = "en",
    as_json: options.Json = False,
) -> None:
    """Draw, animate or compare models of the planets."""
    from tabaq.sky import load_zij
    from tabaq.sky.zijes.zij import parse_body

    voice = Voice(lang)
    kind = choose(Message("what_plot"), kind, _KINDS)
    given = {"--date": date, "--days": days, "--to": to, "--years": years, "--frames": frames}
    for name, value in (given | {"--eccentricity": eccentricity, "--model": model or None}).items():
        if value is not None and name not in _KINDS[kind]:
            users = ", ".join(other for other, taken in _KINDS.items() if name in taken)
            raise refusal("plot_no_use", kind=kind, flag=name, users=users)
    if (body is None and kind == "error") or (
        kind in ("error", "difference") and (body or "").strip().casefold() == "all"
    ):
        body = "all"
    else:
        body = parse_body("mars" if body is None else body)
    frames = _FRAMES if frames is None else frames
    if not 2 <= frames <= _MOST_FRAMES:
        raise refusal("plot_frames", frames=frames, most=_MOST_FRAMES)
    chains, stem = None, f"{kind}-{body}"
    if model or kind == "difference":
        from tabaq.cli.zijes.plot_chains import choose_models

        chains = choose_models(kind, body, model or (), zij)
        stem += "".join("-" + re.sub(r"\W+", "-", each.name)[:20] for each in chains.models)
    paths = _paths(out, stem, formats, kind == "animation")
    tables = chains.clock() if chains else load_zij("kashi" if zij is None else zij)
    span = _span(kind, body, tables, date, days, to, years) if "--date" in _KINDS[kind] else None

    from tabaq.plates.formats.files import write_files
    from tabaq.plots.rendering import render

    report: dict[str, object] = {"kind": kind, "body": body}
    if chains:
        report["model"] = [each.name for each in chains.models]
    elif kind != "compare":
        report["zij"] = tables.name
    if span is not None:
        report["date"] = span.start.iso()
        report["understood"] = span.describe()
        if kind != "model":
            report["to"] = span.end.iso()
    notes: list[str] = []
    if kind == "animation" and span is not None:
        contents = dict.fromkeys(paths, _animation(tables, chains, body, span, frames, voice))
        report["frames"] = frames
    else:
        if chains and span:
            drawn = chains.draw(kind, span.start, span.end, voice)
        else:
            drawn = _draw(kind, body, tables, span, eccentricity, voice)
        contents = {path: render(drawn.figure, ending, 150) for path, ending in paths.items()}
        report, notes = report | drawn.facts, drawn.notes
    if chains:
        from tabaq.plots.chains.naming import caveats

        notes += caveats(chains.models, chains.bodies, voice)
    listed = () if chains or kind in ("compare", "error") else tables.models[body].unverified
    if doubts := [key for key in listed if key != "plate_apogee"]:
        # They are keys of the zij's file, and so are not translated.
        names = ", ".join(doubts).replace("_", " ")
        said = body if voice.lang == "en" else Phrase(f"of.{body}")
        notes.append(voice(Phrase("command.unverified", body=said, names=names)))
    written = write_files(contents)
    if as_json:
        print_json(report | {"files": [str(path) for path in written], "notes": notes})
    elif span is not None:
        print(span.say(voice))
    print_written(written, as_json, voice)
    print_notes(() if as_json else notes)


def _paths(out: Path, stem: str, formats: str | None, moving: bool) -> dict[Path, str]:
    """The files to write, each with its format."""
    from tabaq.plates.formats.files import file_format

    allowed = ("gif",) if moving else ("png", "svg", "pdf")
    asked = options.formats(formats, allowed) if formats else ()
    if not out.suffix[1:].isalpha() or os.path.isdir(out):  # noqa: PTH112 (it never raises)
        return {out / f"{stem}.{ending}": ending for ending in asked or allowed[:1]}
    ending = file_format(out, allowed)
    if set(asked) - {ending}:
        raise refusal("format_against_file", formats=quoted(formats), file=quoted(out.name))
    return {out: ending}


def _span(
    kind: str,
    body: str,
    zij: "Zij",
    date: str | None,
    days: float | None,
    to: str | None,
    years: float | None,
) -> _Span:
    from tabaq.sky import parse_date
    from tabaq.sky.time.moments import MAX_JD, MIN_JD, moment_at

    def moment(jd_ut: float, cause: str | Message, offset_hours: float = 0) -> "Moment":
        if not MIN_JD + 1 <= jd_ut < MAX_JD - 1:
            raise refusal("plot_outside_years", cause=cause)
        return moment_at(jd_ut, offset_hours)

    if date is not None and days is not None:
        raise refusal("date_or_days")
    if to is not None and years is not None:
        raise refusal("to_or_years")
    long = kind in ("error", "difference")
    most = _MOST_MOON_YEARS if body == "moon" and not long else _MOST_YEARS.get(kind, 0)
    if years is not None and not 0.003 <= years <= most:
        raise refusal("plot_years", years=years, most=most)
    end = None if to is None else parse_date(to)
    if kind == "difference":
        own_jd, usual = None, {"sun": 2.0, "moon": 1.0, "mercury": 3.0}.get(body, 30.0)
    elif kind == "error":
        own_jd, usual = _own_years(zij)
    else:
        own_jd, usual = None, _USUAL_YEARS[body][kind != "path"]
    if days is not None:
        start = moment(float(zij.jd_ut(days)), f"--days {days:g}")
    elif date is None and own_jd is not None:
        start = moment(own_jd, Message("plot_epoch"))
    else:
        start = parse_date("today" if date is None else date)
    if kind == "model":
        end = start
    elif end is None:
        years = years or usual
        whole_days = int(years * _YEAR_DAYS)
        end = moment(
            start.jd_ut + whole_days, Message("plot_length", years=years), start.offset_hours
        )
    elif not 1 <= end.jd_ut - start.jd_ut <= most * _YEAR_DAYS + 1:
        raise refusal("plot_end", to=quoted(to), most=most, start=start.describe())
    first = float(zij.days(start.jd_ut)) if days is None else days
    return _Span(start, end, first, float(zij.days(end.jd_ut)))


def _own_years(zij: "Zij") -> tuple[float, float]:
    """The Julian date at which a zij's own years begin, and how many they are."""
    from tabaq.problems.ptolemaic.trials import SKY_YEARS
    from tabaq.sky.time.calendars import new_year_jdn

    if zij.name not in SKY_YEARS:
        return float(zij.jd_ut(0)), 30
    first, last = SKY_YEARS[zij.name]
    return new_year_jdn(first), last - first


def _draw(
    kind: str, body: str, zij: "Zij", span: _Span | None, eccentricity: float | None, voice: Voice
) -> "Plot":
    from tabaq.plots.models import compare, drift, equations, model, path, sheet
    from tabaq.sky import BODIES

    if span is None:
        if kind == "compare":
            return compare.compare_plot(body, eccentricity, voice)
        return equations.equations_plot(zij, body, voice)
    if kind == "model":
        return model.model_plot(zij, body, span.first, sheet.moment_text(span.start, voice), voice)
    when = sheet.span_text(span.start, span.end, voice)
    if kind == "path":
        return path.path_plot(zij, body, span.first, span.last, when, voice)
    return drift.error_plot(
        zij, BODIES if body == "all" else (body,), span.first, span.last, when, voice
    )


def _animation(
    zij: "Zij", chains: "Chosen | None", body: str, span: _Span, frames: int, voice: Voice
) -> bytes:
    from rich.console import Console
    from rich.progress import Progress

    from tabaq.plots.chains.motion import animate_arms
    from tabaq.plots.models.animation import animate

    with Progress(console=Console(stderr=True), redirect_stdout=False) as progress:
        task = progress.add_task(voice(Phrase("command.frames")), total=frames)
        advance = partial(progress.advance, task)
        if chains:
            dates = span.start.jd_ut, span.end.jd_ut
            return animate_arms(chains.models, body, dates, frames, advance, voice)
        return animate(zij, body, span.first, span.last, frames, advance, voice)
