"""Instrument, theory and sky side by side, as a table of plain text."""

from collections.abc import Iterator, Sequence

from tabaq.problems.declaring.tasks import step_lines
from tabaq.problems.ptolemaic.bodies import Comparison
from tabaq.sky.angles import format_dms
from tabaq.words.phrases import Joined, Phrase, Voice
from tabaq.words.terminal import note_lines, table_lines


def comparison_lines(found: Sequence[Comparison], steps: bool, voice: Voice) -> Iterator[str]:
    """Every figure of one body, or the longitudes and latitudes of several."""
    lesson, several = found[0].lesson(), len(found) > 1
    title = Phrase("compare.all", zij=found[0].zij.name) if several else lesson.title
    yield from (*map(voice, (title, *lesson.given)), "")
    for each in found if steps else ():
        if several:
            yield voice(Phrase(f"body.{each.body}"))
        yield from step_lines(each.lesson(), voice)
    columns = ("instrument", "theory", "sky", "from_theory", "from_sky")
    rows = [["", *(voice(Phrase(f"compare.{name}")) for name in columns)]]
    for each in found:
        for key in ("longitude_deg", "latitude_deg", *each.asked) if several else each.theory:
            latitude = key.startswith("latitude") and each.only in ("all", "latitude")
            shown = each.instrument.get(key) is not None or latitude
            if shown and (each.body, key) != ("sun", "latitude_deg"):
                label = [Phrase(f"body.{each.body}")] * several + [Phrase(f"compare.{key}")]
                rows.append([voice(Joined(label, ", ")), *map(voice.figures, _cells(each, key))])
    yield from table_lines(rows)
    yield from note_lines(voice(note) for each in found for note in each.remarks)


def _cells(found: Comparison, key: str) -> Iterator[str]:
    values = (found.instrument.get(key), found.theory[key], (found.sky or {}).get(key))
    for index, value in enumerate((*values, *found.gaps(key))):
        if value is None:
            yield "–"
        elif key.endswith("_deg"):
            yield format_dms(value, signed=key != "longitude_deg" or index >= len(values))
        elif key.endswith("sector"):
            yield f"{value:.0f}"
        else:
            yield f"{round(value, 4) + 0:.4f}"
