"""`tabaq demo`: everything at once, with a page that says what to open."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

import typer

from tabaq.cli import options
from tabaq.cli.instruments.check import report_files
from tabaq.words.phrases import Phrase, Verbatim, Voice


def demo(out: options.Out = options.OUTPUT, lang: options.Lang = "en") -> None:
    """Write all the plates, examples, gallery and check report."""
    from tabaq.checks import report
    from tabaq.plates import Printing, worksheet, write_files
    from tabaq.plates.drawing.scene import portrait
    from tabaq.plates.drawing.styles import MANUSCRIPT
    from tabaq.plates.formats.files import check_folder
    from tabaq.plates.formats.svg import page_svg
    from tabaq.problems import suite
    from tabaq.problems.kits import complete_kit, example
    from tabaq.problems.registry import INSTRUMENTS, build, declarations

    voice = Voice(lang)
    check_folder(out)
    files: dict[Path, bytes] = {}
    sections: list[str] = []
    for declaration in declarations():
        name, instrument, lesson = declaration.name, build(declaration), example(declaration)
        kit = complete_kit(declaration, printing=Printing(voice=voice, formats=("pdf", "svg")))
        picture = f"gallery/{name}.svg"
        worked = Path(f"{name}-example.svg")
        kit[worked.name] = worksheet([lesson], worked, voice)
        sections += _section(voice(instrument.title), picture, list(kit))
        files |= {out / file: data for file, data in kit.items()}
        files[out / picture] = page_svg(portrait(lesson), MANUSCRIPT)
    results = suite.check(samples=suite.FEW_SAMPLES)
    verdict, checks = report.verdict(results, voice), voice(Phrase("check.checks"))
    sections.append(f'<h2>{checks}</h2><p><a href="check.html">{verdict}</a></p>')
    files[out / "index.html"] = report.html_page("Tabaq", sections, voice)
    files |= report_files(results, out, voice=voice)
    write_files(files)
    print(voice(Phrase("command.demo_wrote", count=len(files), out=Verbatim(str(out)))), verdict)
    print("\n" + voice(Phrase("command.demo_open", path=out / "index.html")))
    first = INSTRUMENTS[0]
    to_open = {"kit": f"{first}.pdf", "example": f"{first}-example.svg", "check": "check.html"}
    for key, name in to_open.items():
        print(" ", voice(Phrase(f"command.demo_{key}", path=out / name)))
    raise typer.Exit(0 if all(result.passed for result in results) else 1)


def _section(title: str, picture: str, files: list[str]) -> Iterator[str]:
    yield f'<h2>{escape(title)}</h2><img src="{picture}" alt="{escape(title)}" width="560">'
    yield "<p>" + " · ".join(f'<a href="{name}">{name}</a>' for name in files) + "</p>"
