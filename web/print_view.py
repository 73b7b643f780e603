"""The Print view: a kit's preview, its expected accuracy and its files."""

import re
import zipfile
from dataclasses import replace
from functools import lru_cache
from io import BytesIO

from tabaq.checks.trials import HAND_MM, ILL
from tabaq.checks.usable.kits import warnings
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates import Printing, parse_paper
from tabaq.plates.documents.outline import outline
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.formats.svg import kit_svg
from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import FORMATS, check_size
from tabaq.problems.declaring.booklets import HISTORICAL, SPAN, Readership
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.problems.declaring.making import Choices
from tabaq.problems.kits import complete_kit, ordered_guide
from tabaq.problems.printed_kits import printed_accuracy
from tabaq.sky.places.place import find_place
from tabaq.web.lessons import BUILT_IN, Shelf, declaration_for
from tabaq.web.menu import say_choice, say_task
from tabaq.words.errors import parse_length, parse_number
from tabaq.words.phrases import NUMERALS, Phrase, Voice, vocabulary


def _order(
    form: Form, shelf: Shelf, formats: tuple[str, ...] = ("svg",)
) -> tuple[Declaration, Choices, Printing]:
    declaration = declaration_for(form, shelf)
    numerals = form.choice("numerals", ("own", *NUMERALS))
    voice = Voice(form.voice("plate_lang").lang, None if numerals == "own" else numerals)
    choices = declaration.maker.choices(form)
    size = form.maybe("size", lambda text: check_size(parse_length(text, "mm")))
    paper, style = form.read("paper", parse_paper, "A4"), form.choice("style", STYLES)
    return declaration, choices, Printing(size, voice, paper, formats, style)


@lru_cache(maxsize=4)
def _kit(instrument: Instrument, printing: Printing) -> Kit:
    return Kit(instrument, printing)


def preview(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """One sheet as SVG, with what a user wants to know before printing."""
    declaration, choices, printing = _order(form, shelf)
    _readership(form)  # so that a fault shows beside its field, and not in a download
    voice, kit = form.voice(), _kit(declaration.maker.make(choices), printing)
    with blaming("size"):
        sheets = kit.tiled_sheets
    number = min(max(int(form.read("sheet", parse_number, "1")), 1), len(sheets))
    every = declaration.all_trials(choices)
    notes = [Phrase("web.accuracy_note", hand=f"{HAND_MM:g}")]
    notes += [Phrase("web.accuracy_ordinary")] * any(t.quantity.endswith(ILL) for t in every)
    trials = [t for t in every if t.headline and t.against == "theory"]
    trials = [t for t in trials if t.instrument.stem == kit.instrument.stem] or trials
    units = {trial.quantity: trial.unit for trial in trials}
    return {
        "title": voice(kit.instrument.title),
        "size": voice(Phrase("booklet.size", size=f"{kit.size_mm:g}", paper=kit.paper.name)),
        "sheet": number,
        "sheets": len(sheets),
        "svg": kit_svg(sheets[number - 1], STYLES[printing.style]).decode(),
        "accuracy": [
            [_quantity(declaration, quantity, voice), _error(rms, units[quantity], voice)]
            for quantity, rms in printed_accuracy(declaration, choices, trials, kit.size_mm)
        ],
        "accuracy_note": " ".join(map(voice, notes)),
        "warnings": [voice(words) for words in warnings(kit)],
        "advice": voice(Phrase("booklet.print")),
        "assembly": [voice(step) for step, _ in kit.instrument.assembly],
    }


def _quantity(declaration: Declaration, quantity: str, voice: Voice) -> str:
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


def _readership(form: Form) -> Readership:
    # The page's `place` is that of its problems, so the booklet's has a field of its own.
    typed = {name: form.text(name) for name in (SPAN.name, HISTORICAL.name)}
    place = form.maybe("town", find_place)
    return replace(Readership.read(Form(typed)), place=place)


def guide(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """The booklet's key, reasons and rules, in the page's language."""
    declaration, choices, printing = _order(form, shelf)
    printing = replace(printing, voice=form.voice())
    found = ordered_guide(declaration, choices, printing, readership=_readership(form))
    return outline(*found, printing.voice)


def download(form: Form, shelf: Shelf = BUILT_IN) -> tuple[str, bytes]:
    """A kit's file and its name; several files come as a zip."""
    ending = form.choice("format", FORMATS)
    declaration, choices, printing = _order(form, shelf, (ending,))
    readership = _readership(form)
    with blaming("size"):
        files = complete_kit(declaration, choices, printing, readership=readership)
    if len(files) == 1:
        return files.popitem()
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for file, data in files.items():
            archive.writestr(file, data)
    return f"{declaration.maker.make(choices).stem}-{ending}.zip", packed.getvalue()
