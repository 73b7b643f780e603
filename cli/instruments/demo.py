"""`tabaq demo`: everything at once, as a static site."""

from pathlib import Path

import typer

from tabaq.cli import options
from tabaq.cli.instruments.check import report_files
from tabaq.words.phrases import Phrase, Verbatim, Voice


def demo(out: options.Out = options.OUTPUT, lang: options.Lang = "en") -> None:
    """Write a static site of courses, lessons, kits and checks."""
    from tabaq.checks import report
    from tabaq.plates import Printing, worksheet, write_files
    from tabaq.plates.drawing.scene import portrait
    from tabaq.plates.drawing.styles import MANUSCRIPT
    from tabaq.plates.formats.files import check_folder
    from tabaq.plates.formats.svg import page_svg
    from tabaq.problems import suite
    from tabaq.problems.kits import complete_kit, example
    from tabaq.problems.registry import INSTRUMENTS, build, declarations
    from tabaq.web.site import Exhibit, site_files

    voice = Voice(lang)
    check_folder(out)
    files: dict[Path, bytes] = {}
    exhibits: list[Exhibit] = []
    for declaration in declarations():
        name, instrument, lesson = declaration.name, build(declaration), example(declaration)
        kit = complete_kit(declaration, printing=Printing(voice=voice, formats=("pdf", "svg")))
        picture = f"gallery/{name}.svg"
        worked = Path(f"{name}-example.svg")
        kit[worked.name] = worksheet([lesson], worked, voice)
        booklet, played = next(file for file in kit if file.endswith(".pdf")), f"{name}-lesson.html"
        sheets = [file for file in kit if file.endswith(".svg")]
        exhibits.append(Exhibit(name, voice(instrument.title), picture, played, booklet, sheets))
        kit[played] = worksheet([lesson], Path(played), voice)
        files |= {out / file: data for file, data in kit.items()}
        files[out / picture] = page_svg(portrait(lesson), MANUSCRIPT)
    results = suite.check(samples=suite.FEW_SAMPLES)
    verdict, shelf = report.verdict(results, voice), {each.name: each for each in declarations()}
    site = site_files(shelf, exhibits, verdict, voice)
    files |= {out / file: data for file, data in site.items()}
    files |= report_files(results, out, voice=voice)
    write_files(files)
    print(voice(Phrase("command.demo_wrote", count=len(files), out=Verbatim(str(out)))), verdict)
    print("\n" + voice(Phrase("command.demo_open", path=out / "index.html")))
    first = INSTRUMENTS[0]
    to_open = {"kit": f"{first}.pdf", "example": f"{first}-example.svg", "check": "check.html"}
    for key, name in to_open.items():
        print(" ", voice(Phrase(f"command.demo_{key}", path=out / name)))
    raise typer.Exit(0 if all(result.passed for result in results) else 1)
