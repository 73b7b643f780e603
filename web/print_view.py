"""The Print view: a kit's preview, its expected accuracy and its files."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from io import BytesIO
from typing import Any

from tabaq.checks.trials import HAND_MM, ILL
from tabaq.checks.usable.kits import split_scales, warnings
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates import Printing
from tabaq.plates.documents.outline import outline
from tabaq.plates.drawing.ink import Sheet
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.formats.svg import kit_svg
from tabaq.plates.laser.assembly import assembly_steps
from tabaq.plates.laser.kits import LaserKit
from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import FORMATS
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import FieldError, Form
from tabaq.problems.kits import complete_kit, ordered_guide
from tabaq.problems.printed_kits import printed_accuracy
from tabaq.web.lessons import BUILT_IN, Shelf
from tabaq.web.menu import say_choice, say_task
from tabaq.web.print_form import PrintOrder, read_order
from tabaq.web.refusals import message_of, without_flags
from tabaq.words.errors import InputError, parse_number
from tabaq.words.phrases import Phrase, Voice, vocabulary


@lru_cache(maxsize=8)
def _kit(instrument: Instrument, printing: Printing) -> Kit:
    return Kit(instrument, printing)


@lru_cache(maxsize=8)
def _rigid(kit: Kit) -> LaserKit:
    return LaserKit(kit)


def preview(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """A sheet and its accuracy together."""
    return sheet(form, shelf) | accuracy(form, shelf)


@contextmanager
def _laying_out() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        message = message_of(error)
        field = "hole" if message and message.key == "hole_too_wide" else "size"
        raise error if isinstance(error, FieldError) else FieldError(field, error) from None


def _sheets(order: PrintOrder) -> list[tuple[Kit, Sheet]]:
    kits = [_kit(order.declaration.maker.make(each), order.printing) for each in order.variants]
    with _laying_out():
        if order.printing.bed:
            return [(kit, each) for kit in kits for each in _rigid(kit).sheets]
        if order.printing.paper:
            kits[0].check_tiles(len(kits))
        return [(kit, each) for kit in kits for each in kit.sheets]


def sheet(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """One sheet as SVG, with what a user wants to know before printing."""
    order, voice = read_order(form, shelf), form.voice()
    printing, sheets = order.printing, _sheets(order)
    number = min(max(int(form.read("sheet", parse_number, "1")), 1), len(sheets))
    kit, shown = sheets[number - 1]
    size = Phrase("booklet.size", size=f"{kit.size_mm:g}", paper=kit.paper.name)
    advice, hardware = [Phrase("booklet.print")], list[Phrase]()
    steps: list[Any] = [step for step, _ in kit.instrument.assembly]
    if printing.bed:
        size = Phrase("web.size_on_bed", size=f"{kit.size_mm:g}", bed=printing.bed.name)
        advice = [Phrase("web.laser_layers"), Phrase("laser.untried")]
        hardware, steps = _rigid(kit).hardware, assembly_steps(_rigid(kit))
    elif printing.style == "laser":
        advice = [Phrase("web.laser_layers"), Phrase("web.laser_no_bed")]
    elif not printing.paper:
        size = Phrase("web.size_whole", size=f"{kit.size_mm:g}")
    return {
        "title": voice(kit.instrument.title),
        "size": voice(size),
        "sheet": number,
        "sheets": len(sheets),
        "svg": kit_svg(shown, STYLES[printing.style]).decode(),
        "splits": [without_flags(voice(words), voice.lang) for words in split_scales(kit)],
        "warnings": [voice(words) for words in warnings(kit)],
        "advice": " ".join(map(voice, advice)),
        "hardware": [voice(each) for each in hardware],
        "assembly": [voice(step) for step in steps],
    }


def accuracy(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """What a hand can expect of the print. It is slow: the kit is exported and read back."""
    order, voice = read_order(form, shelf), form.voice()
    declaration, choices = order.declaration, order.choices
    kit = _kit(declaration.maker.make(choices), order.printing)
    every = declaration.all_trials(choices)
    notes = [Phrase("web.accuracy_note", hand=f"{HAND_MM:g}")]
    notes += [Phrase("web.accuracy_ordinary")] * any(t.quantity.endswith(ILL) for t in every)
    rows = _errors(declaration, tuple(choices.items()), order.every, kit.size_mm)
    return {
        "accuracy": [
            [say_quantity(declaration, quantity, voice), _error(rms, unit, voice)]
            for quantity, rms, unit in rows
        ],
        "accuracy_note": " ".join(map(voice, notes)),
    }


@lru_cache(maxsize=64)
def _errors(
    declaration: Declaration, chosen: tuple[tuple[str, Any], ...], every: bool, size_mm: float
) -> list[tuple[str, float, str]]:
    choices = dict(chosen)
    stem = declaration.maker.make(choices).stem
    trials = [t for t in declaration.all_trials(choices) if t.headline and t.against == "theory"]
    trials = [t for t in trials if every or t.instrument.stem == stem] or trials
    units = {trial.quantity: trial.unit for trial in trials}
    found = printed_accuracy(declaration, choices, trials, size_mm)
    return [(quantity, rms, units[quantity]) for quantity, rms in found]


def say_quantity(declaration: Declaration, quantity: str, voice: Voice) -> str:
    """What the table of accuracy calls a trial's quantity."""
    if declaration.name not in BUILT_IN:
        task = declaration.tasks.get(quantity)
        return say_task(declaration, task, voice) if task else quantity
    key = "accuracy." + "_".join(re.findall("[a-z]+", quantity.lower()))
    return voice(Phrase(key)) if key in vocabulary("en") else say_choice(quantity.split()[0], voice)


def _error(rms: float, unit: str, voice: Voice) -> str:
    figure = f"{rms:.0f}" if rms >= 10 else f"{rms:.1f}"
    if unit == "arcmin":
        return voice.figures(f"{figure}′")
    return voice(Phrase("web.minutes_of_time", n=figure))


def guide(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """The booklet's key, reasons and rules, in the page's language."""
    order = read_order(form, shelf)
    printing = replace(order.printing, voice=form.voice())
    found = ordered_guide(
        order.declaration, order.choices, printing, order.outing, order.readership
    )
    return outline(*found, printing.voice)


def download(form: Form, shelf: Shelf = BUILT_IN) -> tuple[str, bytes]:
    """A kit's file and its name; several files come as a zip."""
    ending = form.choice("format", FORMATS)
    order = read_order(form, shelf, (ending,))
    declaration, choices = order.declaration, order.choices
    with _laying_out():
        files = complete_kit(
            declaration, choices, order.printing, order.every, order.outing, order.readership
        )
    if len(files) == 1:
        return files.popitem()
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for file, data in files.items():
            archive.writestr(file, data)
    stem = declaration.name if order.every else declaration.maker.make(choices).stem
    return f"{stem}-{ending}.zip", packed.getvalue()
