"""Tables with notes under them, as a web page or a PDF to pin up."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from tabaq.plates.sheets.paper import A4, Paper
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Voice

Annotated = tuple[Table, Sequence[str]]

_ENLARGED = 1.25
_STYLE = """
body { font: 11pt/1.35 Georgia, 'Amiri', serif; color: #222; max-width: 52em; margin: 2em auto;
  padding: 0 1em }
h1 { font-size: 1.5em; margin: 0 0 .2em }
section { margin-bottom: 3em; overflow-x: auto }
section + section { break-before: page }
table { border-collapse: collapse; width: 100%; font-variant-numeric: lining-nums tabular-nums }
th, td { padding: .15em .5em; text-align: end; white-space: nowrap }
th:first-child, td:first-child { text-align: start; white-space: normal }
th { border-bottom: 1px solid }
tbody tr:nth-child(even) { background: #f3eee2; print-color-adjust: exact }
table ~ p { font-size: .8em; margin: .5em 0 0 }
@media screen and (max-width: 40em) {
  body { font-size: 9.5pt; margin: 1em auto }
  section { overflow: visible }
  table { display: block; overflow-x: auto }
  tr { background: white }
  th:first-child, td:first-child { position: sticky; inset-inline-start: 0; background: inherit }
}
@media print { body { margin: 0; font-size: 10pt } section { margin: 0; overflow: visible } }
"""


def tables_html(tables: Sequence[Annotated], voice: Voice, paper: Paper) -> bytes:
    """One page that needs no other file, and prints each table on a sheet of its own."""

    def line(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(voice.value(c))}</{tag}>" for c in cells) + "</tr>"

    parts = [
        f'<!DOCTYPE html>\n<html lang="{voice.lang}" dir="{"rtl" if voice.rtl else "ltr"}">',
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width">',
        f"<title>{escape(voice(tables[0][0].title))}</title>",
        f"<style>{_STYLE}@page {{ size: {paper.width:g}mm {paper.height:g}mm; margin: 14mm }}",
        "</style>",
    ]
    for table, notes in tables:
        parts.append(f"<section><h1>{escape(voice(table.title))}</h1>")
        parts += [f"<p>{escape(voice(table.note))}</p>"] if table.note else []
        parts.append(f"<table><thead>{line('th', table.header)}</thead><tbody>")
        parts += (line("td", row) for row in table.rows)
        parts += ["</tbody></table>", *(f"<p>{escape(note)}</p>" for note in notes), "</section>"]
    return "\n".join([*parts, "</html>\n"]).encode()


def tables_pdf(
    tables: Sequence[Annotated], voice: Voice, paper: Paper, wide: bool = False
) -> bytes:
    """Each table from the top of a new page; `wide` ones are never enlarged."""
    from tabaq.plates.documents.pages import Typesetter
    from tabaq.plates.documents.tables import table_blocks
    from tabaq.plates.drawing.ink import Sheet
    from tabaq.plates.formats.pdf import pdf

    sheets = []
    for table, notes in tables:
        # A month is set on a smaller page and enlarged, to be read on a wall.
        scale = _ENLARGED if not wide and len(table.rows) <= 31 and paper.width >= A4.width else 1.0
        small = replace(paper, width=paper.width / scale, height=paper.height / scale)
        typesetter = Typesetter(small, voice)
        blocks = [*table_blocks(table, typesetter), *(typesetter.text(n, size=1.7) for n in notes)]
        for page in typesetter.pages(blocks, voice(table.title)):
            drawings = tuple(placed.placed(scale, 0) for placed in page.drawings)
            sheets.append(Sheet(paper.width, paper.height, drawings, page.title))
    return pdf(sheets)
