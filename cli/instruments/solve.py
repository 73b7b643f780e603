"""`tabaq solve`: a problem worked on an instrument, beside the theory and the sky."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options
from tabaq.cli.output import (
    print_json,
    print_notes,
    print_numbered,
    print_table,
    print_written,
    write_worksheet,
)
from tabaq.words.errors import InputError
from tabaq.words.phrases import Joined, Phrase, Voice

if TYPE_CHECKING:
    from tabaq.problems.ptolemaic.bodies import Comparison

app = typer.Typer(help="Work a problem on an instrument.", no_args_is_help=True)

Body = Annotated[
    str, typer.Argument(help="sun, moon, saturn, jupiter, mars, venus, mercury or all.")
]
Days = Annotated[
    float | None,
    options.number("N", "Mean days from the zij's own epoch, at its own meridian."),
]


@app.command("equatorium", help="Find the Sun, the Moon or a planet on al-Kashi's equatorium.")
@app.command("volvelle", help="Find the Sun, the Moon or a planet on its volvelle.")
def find_body(
    context: typer.Context,
    body: Body,
    date: options.Date = None,
    days: Days = None,
    zij: options.ZijName = "kashi",
    rounded: Annotated[
        bool, typer.Option("--rounded", help="Add up the table's rounded rows, as a person would.")
    ] = False,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    from tabaq.problems.ptolemaic.bodies import compare
    from tabaq.sky import BODIES, load_zij, parse_date
    from tabaq.sky.zijes.zij import parse_body

    voice = Voice(lang, numerals)
    everything = body.strip().casefold() == "all"
    bodies = BODIES if everything else (parse_body(body),)
    if (date is None) == (days is None):
        raise InputError("Give either --date or --days, for example --date 2026-03-20.")
    when = parse_date(date or "") if days is None else days
    parameters, instrument = load_zij(zij), str(context.info_name)
    found = [compare(parameters, each, when, instrument, rounded) for each in bodies]
    written = write_worksheet([each.lesson() for each in found], worksheet, voice, paper)
    if as_json:
        reports = [each.as_json(steps, voice) for each in found]
        print_json(reports if everything else reports[0])
    else:
        _print(found, steps, voice)
    print_written(written, as_json)


def _print(found: Sequence["Comparison"], steps: bool, voice: Voice) -> None:
    lesson, several = found[0].lesson(), len(found) > 1
    title = Phrase("compare.all", zij=found[0].zij.name) if several else lesson.title
    print(*map(voice, (title, *lesson.given)), "", sep="\n")
    for each in found if steps else ():
        if several:
            print(voice(Phrase(f"body.{each.body}")))
        print_numbered((step.text(voice) for step in each.steps), voice)
        print()
    columns = ("instrument", "theory", "sky", "from_theory", "from_sky")
    rows = [["", *(voice(Phrase(f"compare.{name}")) for name in columns)]]
    for each in found:
        for key in ("longitude_deg", "latitude_deg") if several else each.theory:
            shown = each.instrument.get(key) is not None or key.startswith("latitude")
            if shown and (each.body, key) != ("sun", "latitude_deg"):
                label = [Phrase(f"body.{each.body}")] * several + [Phrase(f"compare.{key}")]
                rows.append([voice(Joined(label, ", ")), *map(voice.figures, _cells(each, key))])
    print_table(rows)
    print_notes(voice(note) for each in found for note in each.remarks)


def _cells(found: "Comparison", key: str) -> Iterator[str]:
    from tabaq.sky.angles import format_dms

    values = (found.instrument.get(key), found.theory[key], (found.sky or {}).get(key))
    for index, value in enumerate((*values, *found.gaps(key))):
        if value is None:
            yield "–"
        elif key.endswith("_deg"):
            yield format_dms(value, signed=key != "longitude_deg" or index >= len(values))
        elif key.endswith("sector"):
            yield f"{value:.0f}"
        else:
            yield f"{round(value, 4) + 0:.4f}"
