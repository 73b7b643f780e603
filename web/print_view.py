"""The Print view: a kit's preview, its expected accuracy and its files."""

import re
import zipfile
from functools import lru_cache
from io import BytesIO

from tabaq.checks.budget import HAND_MM
from tabaq.instruments.rubu import RubuDesign
from tabaq.plates import Printing, parse_paper
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.formats.svg import kit_svg
from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import FORMATS, check_size
from tabaq.problems import suite
from tabaq.problems.designs import INSTRUMENTS, Design, build
from tabaq.problems.forms import Form, blaming
from tabaq.problems.kits import complete_kit
from tabaq.sky import BODIES
from tabaq.web.lessons import EDITIONS
from tabaq.web.menu import say_choice
from tabaq.words.errors import parse_number
from tabaq.words.phrases import NUMERALS, Phrase, Voice, vocabulary


def _order(form: Form, formats: tuple[str, ...] = ("svg",)) -> tuple[str, Design, Printing]:
    name = form.choice("instrument", INSTRUMENTS)
    numerals = form.choice("numerals", ("own", *NUMERALS))
    voice = Voice(form.voice("plate_lang").lang, None if numerals == "own" else numerals)
    design = Design(
        form.zij(),
        rubu=RubuDesign(int(form.choice("scale", ("60", "100")))),
        body=form.choice("body", BODIES, "mars"),
        edition=form.choice("edition", EDITIONS),
    )
    size = form.maybe("size", lambda text: check_size(parse_number(text)))
    paper, style = form.read("paper", parse_paper, "A4"), form.choice("style", STYLES)
    return name, design, Printing(size, voice, paper, formats, style)


@lru_cache(maxsize=4)
def _kit(name: str, design: Design, printing: Printing) -> Kit:
    return Kit(build(name, design), printing)


def preview(form: Form) -> Json:
    """One sheet as SVG, with what a user wants to know before printing."""
    name, design, printing = _order(form)
    voice, kit = form.voice(), _kit(name, design, printing)
    with blaming("size"):
        sheets = kit.tiled_sheets
    number = min(max(int(form.read("sheet", parse_number, "1")), 1), len(sheets))
    units = {trial.quantity: trial.unit for trial in suite.trials(name)}
    return {
        "title": voice(kit.instrument.title),
        "size": voice(Phrase("booklet.size", size=f"{kit.size_mm:g}", paper=kit.paper.name)),
        "sheet": number,
        "sheets": len(sheets),
        "svg": kit_svg(sheets[number - 1], STYLES[printing.style]).decode(),
        "accuracy": [
            [_quantity(quantity, voice), _error(rms, units[quantity], voice)]
            for quantity, rms in suite.expected_accuracy(name, kit.size_mm)
            if name != "volvelle" or quantity.startswith(design.body)
        ],
        "accuracy_note": voice(Phrase("web.accuracy_note", hand=f"{HAND_MM:g}")),
        "advice": voice(Phrase("booklet.print")),
        "assembly": [voice(step) for step, _ in kit.instrument.assembly],
    }


def _quantity(quantity: str, voice: Voice) -> str:
    key = "accuracy." + "_".join(re.findall("[a-z]+", quantity.lower()))
    return voice(Phrase(key)) if key in vocabulary("en") else say_choice(quantity.split()[0], voice)


def _error(rms: float, unit: str, voice: Voice) -> str:
    figure = f"{rms:.0f}" if rms >= 10 else f"{rms:.1f}"
    if unit == "arcmin":
        return voice.figures(f"{figure}′")
    return voice(Phrase("web.minutes_of_time", n=figure))


def download(form: Form) -> tuple[str, bytes]:
    """A kit's file and its name; several files come as a zip."""
    ending = form.choice("format", FORMATS)
    name, design, printing = _order(form, (ending,))
    with blaming("size"):
        files = complete_kit(name, design, printing)
    if len(files) == 1:
        return files.popitem()
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for file, data in files.items():
            archive.writestr(file, data)
    return f"{build(name, design).stem}-{ending}.zip", packed.getvalue()
