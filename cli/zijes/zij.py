"""`tabaq zij`: a zij's tables and its file."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options
from tabaq.cli.examples import example
from tabaq.cli.output import print_json, print_stale, print_table, print_written
from tabaq.cli.zijes.audit import audit
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Voice

if TYPE_CHECKING:
    from tabaq.sky.zijes.tables import Table
    from tabaq.sky.zijes.zij import Zij

_FORMATS = ("text", "csv", "pdf", "svg")


def group(words: Sequence[str]) -> typer.Typer:
    """The commands under `zij`."""
    app = typer.Typer(
        help="Print, copy or audit astronomical tables.",
        no_args_is_help=True,
        epilog=example("zij"),
    )
    app.command(epilog=example("zij table"))(table)
    app.command(epilog=example("zij show"))(show)
    app.command(epilog=example("zij audit"))(audit)
    return app


def table(
    kind: Annotated[str, typer.Argument(help="mean or equations.")] = "mean",
    body: Annotated[str, typer.Option(metavar="NAME", help="One body, or all.")] = "all",
    zij: options.ZijName = "kashi",
    places: Annotated[
        int, typer.Option(metavar="N", help="Sexagesimal places of mean motions, 1 to 3.")
    ] = 1,
    formats: Annotated[str | None, options.format_list(_FORMATS)] = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    out: options.OutIfAsked = None,
    as_json: options.Json = False,
) -> None:
    """Print a zij's tables of mean motions or of equations."""
    from tabaq.sky import BODIES, load_zij
    from tabaq.sky.theory.equations import equation_table
    from tabaq.sky.zijes.tables import columns_for, mean_motion_table, trepidation_table
    from tabaq.sky.zijes.zij import TREPIDATION, parse_body

    kind = choose(Message("what_zij_table"), kind, ("mean", "equations"))
    wanted, out = options.delivery(formats, out, _FORMATS)
    voice = Voice(lang, numerals)
    chosen, bodies = load_zij(zij), BODIES if body.casefold() == "all" else (parse_body(body),)
    if kind == "mean":
        columns = list(chosen.columns) if len(bodies) > 1 else columns_for(chosen, bodies[0])
        tables = [mean_motion_table(chosen, columns, places)]
        sheets = {"mean": list(_mean_csv(chosen, columns, tables[0]))}
        if TREPIDATION in columns:
            tables.append(trepidation_table(chosen))
            sheets["trepidation"] = [tables[1].header, *tables[1].rows]
    else:
        tables = [equation_table(chosen, each) for each in bodies]
        sheets = {
            f"equations-{b}": [t.header, *t.rows] for b, t in zip(bodies, tables, strict=True)
        }
    files: dict[str, bytes] = {}
    if "csv" in wanted:
        from tabaq.plates.formats.spreadsheets import csv_file

        files |= {f"zij-{name}.csv": csv_file(rows, voice.lang) for name, rows in sheets.items()}
    if {"pdf", "svg"} & set(wanted):
        from tabaq.plates.documents.pages import Typesetter
        from tabaq.plates.documents.tables import table_blocks
        from tabaq.plates.export import document_files
        from tabaq.plates.sheets.paper import parse_paper

        typesetter = Typesetter(parse_paper(paper or "A4"), voice)
        blocks = [block for each in tables for block in table_blocks(each, typesetter)]
        pages = typesetter.pages(blocks, voice(tables[0].title))
        files |= document_files(f"zij-{kind}", pages, wanted)
    written = []
    if files:
        from tabaq.plates.formats.files import write_files

        written = write_files({out / name: data for name, data in files.items()})
    texts = [
        [
            [(voice if as_json else voice.value)(cell) for cell in row]
            for row in (each.header, *each.rows)
        ]
        for each in tables
    ]
    if as_json:
        titled = zip(tables, texts, strict=True)
        print_json([{"title": voice(t.title), "header": x[0], "rows": x[1:]} for t, x in titled])
    elif "text" in wanted:
        for each, text in zip(tables, texts, strict=True):
            print(voice(each.title), voice(each.note), "", sep="\n")
            print_table(text)
            print()
    print_written(written, as_json, voice)
    print_stale(written, voice)


def _mean_csv(zij: "Zij", columns: list[str], table: "Table") -> Iterator[tuple[object, ...]]:
    from tabaq.sky.zijes.tables import table_rows

    yield (f"# tabaq zij table, version 1, zij {zij.name}",)
    yield ("section", "argument", "days", *columns)
    for row, (label, *cells) in zip(table_rows(zij), table.rows, strict=True):
        argument = label if row.section == "month" else row.argument
        yield (row.section, argument, f"{row.days:.12g}", *cells)


def show(
    name: Annotated[str, typer.Argument(help="kashi, almagest, alfonsine or modern.")],
    lang: options.Lang = "en",
) -> None:
    """Print a zij's file, to read its sources or to start your own.

    It also prints the models of `tabaq plot --model`: ptolemy, tusi, urdi, ibn-al-shatir and
    copernicus.
    """
    from tabaq.sky.chains.chainfile import CHAIN_MODELS, built_in, chain_source
    from tabaq.sky.zijes.zijfile import ZIJES, zij_source

    Voice(lang)  # the file has one language; errors follow --lang
    name = built_in(name) or choose(Message("what_zij"), name, (*ZIJES, *CHAIN_MODELS))
    print(chain_source(name) if name in CHAIN_MODELS else zij_source(name), end="")
