"""A verification as JSON, as lines of text, and as a worksheet under its lettered figure."""

import math
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from tabaq.checks.verdicts import EXACT_WITHIN
from tabaq.instruments.bench.steps import Lesson, Step, chapter_lines
from tabaq.instruments.bench.telling.wording import is_phrase
from tabaq.problems.constructions.verifying import Verification, parse_figure
from tabaq.sky.angles import format_sexagesimal
from tabaq.words.phrases import ENGLISH, Phrase, Verbatim, Voice
from tabaq.words.terminal import table_lines


def quantity_name(key: str) -> Phrase | str:
    """What a result is called."""
    return Phrase(f"verify_quantity.{key}") if is_phrase(f"verify_quantity.{key}") else key


def as_json(found: Verification, steps: bool = False, voice: Voice = ENGLISH) -> dict[str, Any]:
    """Every figure, with its unit in its key."""
    written, decides = found.published.results if found.published else {}, found.sweeps[0]
    constructed = {key: _finite(value) for key, value in found.constructed.items()}
    return constructed | {
        "construction": found.construction.name,
        "verdict": found.verdict,
        "inputs": {name: values[..., 0].tolist() for name, values in found.inputs.items()},
        "source": found.published and found.published.source,
        "results": [
            {
                "quantity": key,
                "constructed": constructed[key],
                "exact": exact,
                "published": parse_figure(written[key]) if key in written else None,
            }
            for key, exact in found.exact.items()
        ],
        "rounds": [{k: _finite(v.item()) for k, v in each.items()} for each in found.board.rounds],
        "input_error": found.error,
        "shifts": {n: {k: _finite(v) for k, v in each.items()} for n, each in found.shifts.items()},
        "hand_rms": {key: _finite(value) for key, value in found.scatter.items()} or None,
        "samples": int(np.sum(~np.isnan(decides.errors))),
        "tolerance": found.construction.tolerance,
        "worst": [
            {"quantity": s.quantity, "error": _finite(s.worst), "inputs": found.case(s.worst_case)}
            for s in found.sweeps
        ],
        **({"steps": [step.text(voice) for step in drawn_steps(found)]} if steps else {}),
        "notes": [voice(note) for note in say_notes(found)],
    }


def tables(found: Verification, voice: Voice) -> dict[str, list[list[str]]]:
    """The three columns, any rounds, and what an error in the inputs does; each has a header."""
    places, written = found.construction.places, found.published.results if found.published else {}

    def shown(value: float) -> str:
        return voice.figures(format_sexagesimal(value, places)) if math.isfinite(value) else "–"

    def table(rows: Mapping[str, Mapping[str, float]]) -> list[list[str]]:
        head = ["", *(voice(quantity_name(key)) for key in next(iter(rows.values())))]
        return [head, *([name, *map(shown, row.values())] for name, row in rows.items())]

    rows = [["", *(voice(Phrase(f"verify.{x}")) for x in ("constructed", "exact", "published"))]]
    for key, exact in found.exact.items():
        figures = shown(found.constructed[key]), shown(exact), voice.figures(written.get(key, "–"))
        rows.append([voice(quantity_name(key)), *figures])
    rounds = {
        voice(Phrase("verify.round", n=n)): {key: value.item() for key, value in each.items()}
        for n, each in enumerate(found.board.rounds, 1)
    }
    return {
        "results": rows,
        "rounds": table(rounds) if rounds else [],
        "shifts": table(found.shifts),
    }


def lines(found: Verification, steps: bool, voice: Voice) -> Iterator[str]:
    """The tables and the verdict, for a terminal."""
    rows = tables(found, voice)
    yield from (voice(found.construction.title), _flags(found.case(0)), "")
    if steps:
        yield from (*chapter_lines(drawn_steps(found), voice), "")
    yield from (*table_lines(rows["results"]), "")
    if rows["rounds"]:
        yield from (*table_lines(rows["rounds"]), "")
    yield voice(Phrase("verify.shifts", error=f"{found.error:g}"))
    yield from (*table_lines(rows["shifts"]), "", *map(voice, say_notes(found)))


def figure_file(found: Verification, path: Path, voice: Voice) -> bytes:
    """The lettered figure alone, as SVG or PDF."""
    from tabaq.plates.documents.lettered import lettered_sheet
    from tabaq.plates.formats.files import file_format
    from tabaq.plates.formats.pdf import pdf
    from tabaq.plates.formats.svg import page_svg

    sheet = lettered_sheet(found.board.drawn, voice(found.construction.title))
    return pdf([sheet]) if file_format(path, ("svg", "pdf")) == "pdf" else page_svg(sheet)


def worksheet_file(found: Verification, path: Path, voice: Voice, paper: str) -> bytes:
    """The figure, the steps and the results, as SVG or PDF."""
    from tabaq.plates import parse_paper
    from tabaq.plates.documents.lettered import lettered_block
    from tabaq.plates.documents.pages import Typesetter
    from tabaq.plates.documents.worksheets import lesson_blocks
    from tabaq.plates.formats.files import file_format
    from tabaq.plates.formats.pdf import pdf
    from tabaq.plates.formats.svg import page_svg

    kind, typesetter = file_format(path, ("svg", "pdf")), Typesetter(parse_paper(paper), voice)
    places, title = found.construction.places, found.construction.title
    results = [
        Phrase("verify.result", name=quantity_name(key), value=format_sexagesimal(value, places))
        for key, value in found.constructed.items()
        if math.isfinite(value)
    ]
    lesson = Lesson(title, (), drawn_steps(found), (*results, *say_notes(found)))
    heading, *rest = lesson_blocks(lesson, typesetter)
    drawn = found.board.drawn
    blocks = [heading, *([lettered_block(drawn, typesetter.width)] if drawn else []), *rest]
    if kind == "svg":
        return page_svg(typesetter.scroll(blocks, voice(title)))
    return pdf(typesetter.pages(blocks, voice(title)))


def drawn_steps(found: Verification) -> list[Step]:
    """The steps, as far as the first that could not be drawn."""
    steps = found.board.bench.steps
    for index, step in enumerate(steps):
        figures = (getattr(each, "value", 0) for each in step.phrase.values.values())
        if not all(np.isfinite(each).all() for each in figures):
            return steps[:index]
    return steps


def say_notes(
    found: Verification, say_case: Callable[[Mapping[str, Any]], str] | None = None
) -> Iterator[Phrase]:
    """The source, the verdict and the worst cases, which are given as flags unless `say_case`."""
    if published := found.published:
        key = "source_unverified" if published.unverified else "source"
        yield Phrase(f"verify.{key}", source=Verbatim(published.source))
    for key, rms in found.scatter.items():
        hand = {"hand": f"{found.hand.error_mm:g}", "size": f"{found.hand.size_mm:g}"}
        yield Phrase("verify.scatter", name=quantity_name(key), rms=f"{rms:.2g}", **hand)
    count = int(np.sum(~np.isnan(found.sweeps[0].errors)))
    limit = np.format_float_positional(found.construction.tolerance or EXACT_WITHIN, trim="-")
    yield Phrase(f"verify.verdict_{found.verdict}", count=count, limit=limit)
    for each in (each for each in found.sweeps if each.verdict != "exact"):
        case, name = (
            Verbatim((say_case or _flags)(found.case(each.worst_case))),
            quantity_name(each.quantity),
        )
        if math.isfinite(each.worst):
            error = np.format_float_positional(each.worst, 3, fractional=False, trim="-")
            yield Phrase("verify.worst", name=name, error=error, case=case)
        else:
            yield Phrase("verify.undrawn", name=name, case=case)
    yield Phrase("verify.numerical")


def _flags(case: Mapping[str, Any]) -> str:
    return " ".join(
        " ".join([f"--{name.replace('_', '-')}", *(f"{x:.7g}" for x in np.ravel(values))])
        for name, values in case.items()
    )


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
