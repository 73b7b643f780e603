"""`tabaq verify`: a classical construction, or your own, beside its exact solution."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from tabaq.cli import options
from tabaq.cli.output import print_json, print_table, print_written
from tabaq.words.errors import quoted, refusal
from tabaq.words.phrases import Phrase, Voice


def verify(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME|FILE.py] [INPUTS]",
            help="Leave it out to list the constructions, each with the flags of its inputs.",
        ),
    ] = None,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="A published case.")] = None,
    error: Annotated[float, options.number("N", "An error in each input, in its own unit.")] = 0.1,
    samples: Annotated[int, typer.Option(metavar="N", help="Cases in the sweep.")] = 2000,
    seed: options.Seed = 0,
    hand: Annotated[float, options.length("mm", "Also draw it with a hand that slips so far.")] = 0,
    size: Annotated[float, options.length("mm", "With --hand: the width of 140 parts.")] = 190,
    steps: options.Steps = False,
    worksheet: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The figure and the steps: .pdf or .svg.")
    ] = None,
    figure: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The lettered figure: .pdf or .svg.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The sweep's errors: .png, .svg or .pdf.")
    ] = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Draw a construction, and say how exact it is."""
    from tabaq.instruments.bench.hand import Hand
    from tabaq.plates.formats.files import file_format, write_files
    from tabaq.problems.constructions import report, verifying

    voice = Voice(lang, numerals)
    if not words:
        return _list(voice, as_json)
    drawer, given = Hand(hand, size, seed), _inputs(words[1:])
    found = verifying.verify(words[0], case, error, samples, seed, drawer, **given)
    files = {figure: report.figure_file(found, figure, voice)} if figure else {}
    if worksheet:
        files[worksheet] = report.worksheet_file(found, worksheet, voice, paper or "A4")
    if plot:
        from tabaq.plots.rendering import FORMATS, render
        from tabaq.plots.sweeps import sweep_plot

        errors = {voice(report.quantity_name(each.quantity)): each.errors for each in found.sweeps}
        title = voice(Phrase("verify.plot", title=found.construction.title))
        drawn = sweep_plot(title, found.cases, errors, voice)
        files[plot] = render(drawn, file_format(plot, FORMATS), 150)
    written = write_files(files) if files else []
    if as_json:
        print_json(report.as_json(found, steps, voice))
    else:
        print(*report.lines(found, steps, voice), sep="\n")
    return print_written(written, as_json, voice)


def _inputs(words: Sequence[str]) -> dict[str, list[str]]:
    """A construction's own flags, each with the figures that follow it."""
    found: dict[str, list[str]] = {}
    for word in words:
        if word.startswith("--"):
            name, _, first = word[2:].partition("=")
            found[name.replace("-", "_")] = [first] if first else []
        elif found:
            found[next(reversed(found))].append(word)
        else:
            raise refusal("figure_without_flag", value=quoted(word))
    return found


def _list(voice: Voice, as_json: bool) -> None:
    from tabaq.problems.constructions.classical import CONSTRUCTIONS

    listed = [
        {
            "construction": name,
            "title": voice(each.title),
            "inputs": [given.flag for given in each.inputs],
            "cases": [published.name for published in each.published],
        }
        for name, each in CONSTRUCTIONS.items()
    ]
    if as_json:
        return print_json(listed)
    rows: list[tuple[str, str]] = []
    for one in listed:
        cases = ["--case " + "|".join(one["cases"])] * (len(one["cases"]) > 1)
        rows += (
            (str(one["construction"]), str(one["title"])),
            ("", " ".join([*one["inputs"], *cases])),
        )
    return print_table(rows, left=(0, 1))
