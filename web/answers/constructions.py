"""A classical construction on a user's own figures. A request can name no file."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from tabaq.plates.player.stacks import Json
from tabaq.problems.constructions import report
from tabaq.problems.constructions.classical import CONSTRUCTIONS
from tabaq.problems.constructions.declaring import Construction, Given, Published
from tabaq.problems.constructions.verifying import Verification, parse_figure, verify
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.web.answers import blocks
from tabaq.words.errors import InputError, refusal
from tabaq.words.phrases import Phrase, Voice


def _label(name: str, voice: Voice) -> str:
    return voice(Phrase(f"verify_input.{name}"))


def _cases(construction: Construction) -> dict[str, Published | None]:
    return {each.name: each for each in construction.published} or {"usual": None}


def _field(construction: Construction, case: str, given: Given) -> str:
    """Each case has fields of its own, so that figures typed for one never reach another."""
    return f"{construction.name}-{case}-{given.name}"


def _first(given: Given, case: Published | None) -> str:
    value = case.inputs.get(given.name, given.usual) if case else given.usual
    return " ".join(map(str, np.ravel(np.array(value, object))))


def offered(voice: Voice) -> Json:
    """Each construction's title, and the fields of each of its cases."""
    return {
        name: {
            "title": voice(each.title),
            "cases": {
                key: {
                    "label": f"{case.source} ({key})" if case else key,
                    "fields": {
                        _field(each, key, given): {
                            "label": _label(given.name, voice),
                            "first": _first(given, case),
                        }
                        for given in each.inputs
                    },
                }
                for key, case in _cases(each).items()
            },
        }
        for name, each in CONSTRUCTIONS.items()
    }


def _figures(given: Given, usual: str, text: str) -> list[str]:
    count = int(np.size(given.usual))
    figures = [each.rstrip(",،") for each in text.split()] if count > 1 else [text]
    if len(figures) != count:
        raise refusal("figures_wanted", count=count, usual=usual)
    for each in figures:
        parse_figure(each)
    return figures


def _verified(form: Form) -> Verification:
    chosen = CONSTRUCTIONS[form.choice("construction", CONSTRUCTIONS)]
    key = form.choice("case", _cases(chosen))
    case, changed, blamed = _cases(chosen)[key], {}, "construction"
    for given in chosen.inputs:
        field, usual = _field(chosen, key, given), _first(given, case)
        if form.text(field) not in (None, usual):
            changed[given.name], blamed = form.read(field, partial(_figures, given, usual)), field
    with blaming(blamed):
        return verify(chosen, key if case else None, **dict[str, Any](changed))


def worked(form: Form) -> Json:
    """The results and the verdict, the lettered figure, the rounds and the steps."""
    voice, found = form.voice(), _verified(form)

    def say_case(case: Mapping[str, Any]) -> str:
        return "; ".join(
            f"{_label(name, voice)} "
            + " ".join(voice.figures(f"{x:.7g}") for x in np.ravel(values))
            for name, values in case.items()
        )

    rows, notes = report.tables(found, voice), [*report.say_notes(found, say_case)]
    for row in rows["shifts"][1:]:
        name, _, number = row[0].partition(" ")
        row[0] = f"{_label(name, voice)} {voice.figures(number)}".strip()
    verdict = next(note for note in notes if note.key.startswith("verify.verdict"))
    try:
        drawn = report.figure_file(found, Path("figure.svg"), voice).decode()
    except InputError:  # it has no figure
        drawn = None
    return blocks.answer(
        voice,
        found.construction.title,
        blocks.headline(voice, Phrase(f"web.constructions_{found.verdict}"), verdict),
        blocks.table(voice(Phrase("web.result")), rows["results"], name="events half")
        | {"note": voice(Phrase("web.constructions_sixtieths"))},
        {"kind": "picture", "title": voice(Phrase("web.constructions_figure")), "svg": drawn}
        if drawn
        else None,
        blocks.table(voice(Phrase("web.constructions_rounds")), rows["rounds"])
        if rows["rounds"]
        else None,
        blocks.links(blocks.download(voice, "constructions_pdf", "construction_sheet", "pdf")),
        {
            "kind": "steps",
            "title": voice(Phrase("web.constructions_steps")),
            "lines": [step.text(voice) for step in report.drawn_steps(found)],
        },
        blocks.table(voice(Phrase("verify.shifts", error=f"{found.error:g}")), rows["shifts"]),
        blocks.notes(voice, (note for note in notes if note is not verdict)),
    )


def worksheet(form: Form) -> tuple[str, bytes]:
    """The figure, steps and results as a PDF."""
    found = _verified(form)
    name = f"{found.construction.name}.pdf"
    return name, report.worksheet_file(found, Path(name), form.voice(), "A4")
