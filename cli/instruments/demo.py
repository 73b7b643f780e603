"""`tabaq demo`: everything at once, with a page that says what to open."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

import typer

from tabaq.cli import options
from tabaq.cli.instruments.check import report_files


def demo(out: options.Out = options.OUTPUT) -> None:
    """Write all the plates, examples, gallery and check report."""
    from tabaq.checks import report
    from tabaq.plates import Printing, worksheet, write_files
    from tabaq.plates.drawing.scene import portrait
    from tabaq.plates.formats.files import check_folder
    from tabaq.plates.formats.svg import page_svg
    from tabaq.problems import suite
    from tabaq.problems.kits import complete_kit, example
    from tabaq.problems.registry import INSTRUMENTS, build, declarations

    check_folder(out)
    files: dict[Path, bytes] = {}
    sections: list[str] = []
    for declaration in declarations():
        name, instrument, lesson = declaration.name, build(declaration), example(declaration)
        kit = complete_kit(declaration, printing=Printing(formats=("pdf", "svg")))
        picture = f"gallery/{name}.svg"
        worked = Path(f"{name}-example.svg")
        kit[worked.name] = worksheet([lesson], worked)
        sections += _section(str(instrument.title), picture, list(kit))
        files |= {out / file: data for file, data in kit.items()}
        files[out / picture] = page_svg(portrait(lesson))
    results = suite.check()
    sections.append(f'<h2>Checks</h2><p><a href="check.html">{report.verdict(results)}</a></p>')
    files |= {out / "index.html": report.html_page("Tabaq", sections), **report_files(results, out)}
    write_files(files)
    print(f"Wrote {len(files)} files to {out}. {report.verdict(results)}\n")
    print(f"Open {out / 'index.html'} in a browser to see them all. To begin:")
    print(f"  {out / INSTRUMENTS[0]}.pdf: the parts and their booklet, to print at 100%")
    print(f"  {out / INSTRUMENTS[0]}-example.svg: a problem worked on them, step by step")
    print(f"  {out / 'check.html'}: every reading against theory and the sky")
    raise typer.Exit(0 if all(result.passed for result in results) else 1)


def _section(title: str, picture: str, files: list[str]) -> Iterator[str]:
    yield f'<h2>{escape(title)}</h2><img src="{picture}" alt="{escape(title)}" width="560">'
    yield "<p>" + " · ".join(f'<a href="{name}">{name}</a>' for name in files) + "</p>"
