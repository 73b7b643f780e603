"""`tabaq check`: instrument against theory against sky."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options
from tabaq.cli.instruments.declared import instrument_help, named_in, with_options
from tabaq.cli.output import print_json, print_table, print_written
from tabaq.problems.declaring.options import Option
from tabaq.words.phrases import ENGLISH, Voice

if TYPE_CHECKING:
    from tabaq.checks.budget import Budget, Need
    from tabaq.checks.trials import Result

_ZIJ = Option(
    "zij", "Check only this zij, from its print too: a name or a TOML file.", "text", metavar="ZIJ"
)


def command(words: Sequence[str]) -> Callable[..., None]:
    """`check`, with the options of the instrument that is named."""
    named = named_in(words)
    zij = [_ZIJ] if named is None or named.zij_trials else []
    return with_options(check, [*(named.checked_options if named else ()), *zij])


def check(
    instrument: Annotated[
        str | None, typer.Argument(help=instrument_help("Or eclipses. By default, all."))
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(metavar="N", help="Cases for each row: 2000, or 400 from the print."),
    ] = None,
    size: Annotated[
        float | None,
        options.length("mm", "Give the error budget at this size. By default, it fills A4."),
    ] = None,
    hand: Annotated[
        float | None,
        options.length("mm", "Give the error budget for a simulated hand. By default, 0.15."),
    ] = None,
    target: Annotated[
        str | None, options.angle("Find the size that gives this rms error, such as 10' or 0:10.")
    ] = None,
    ink: Annotated[bool, typer.Option(help="Solve again from the exported kit.")] = True,
    seed: options.Seed = 0,
    lang: options.Lang = "en",
    out: options.Out = options.OUTPUT,
    as_json: options.Json = False,
    *,
    typed: Mapping[str, object],
) -> None:
    """Measure every reading's error, and write a report with plots. Exits 1 if any fails."""
    from tabaq.checks import budget, report
    from tabaq.checks.trials import HAND_MM
    from tabaq.instruments import Hand
    from tabaq.plates.formats.files import check_folder, write_files
    from tabaq.plates.sheets.kits import check_size
    from tabaq.problems import suite
    from tabaq.sky.angles import parse_small_angle

    voice = Voice(lang)
    samples, few = (suite.SAMPLES, suite.FEW_SAMPLES) if samples is None else (samples, samples)
    size = None if size is None else check_size(size)
    hand_mm = Hand(HAND_MM if hand is None else hand, seed=seed).error_mm
    budgets: list[Budget] = []
    needs: list[Need] = []
    if target is not None:
        arcmin = round(60 * parse_small_angle(target), 9)
        needs += budget.needs(suite.trials(instrument, **typed), arcmin, hand_mm, samples, seed)
    if hand_mm and (size, hand, target) != (None, None, None):
        budgets += budget.budgets(suite.trials(instrument, **typed), size, hand_mm, samples, seed)
    check_folder(out)
    results = suite.check(instrument, samples, seed, ink=ink, choices=typed, print_samples=few)
    written = write_files(report_files(results, out, budgets, needs, voice))
    if as_json:
        print_json([row.as_json() for rows in (results, budgets, needs) for row in rows])
    else:
        for section in report.sections(results, budgets, needs, voice):
            print(section.title, end="\n\n")
            print_table(section.rows, left=section.left)
            print("", *section.notes, "", sep="\n")
        print(report.verdict(results, voice))
    print_written(written, as_json, voice)
    raise typer.Exit(0 if all(result.passed for result in results) else 1)


def report_files(
    results: Sequence["Result"],
    out: Path,
    budgets: Sequence["Budget"] = (),
    needs: Sequence["Need"] = (),
    voice: Voice = ENGLISH,
) -> dict[Path, bytes]:
    """The report and its plots."""
    from tabaq.checks.report import html_report
    from tabaq.plots.budget import budget_plots
    from tabaq.plots.errors import error_plots

    target = needs[0].target_arcmin if needs else None
    plots = budget_plots(budgets, target, voice) | error_plots(results, voice)
    files = {"check.html": html_report(results, plots, budgets, needs, voice), **plots}
    return {out / name: data for name, data in files.items()}
