"""The qibla on a compass, and the shadows that show it."""

from dataclasses import replace

from tabaq.hisab.qibla import report
from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.sky.angles import format_dms
from tabaq.web.answers import blocks
from tabaq.web.answers.prayer import day_for
from tabaq.words.phrases import Phrase


def direction(form: Form) -> Json:
    """The azimuth, then the times at which the Sun shows it."""
    voice, place = form.voice(), form.place()
    day = day_for(form, place)
    with blaming("on"):
        found = replace(report.survey(place, day.jdns[0]), calendar_notes=day.notes)
    (title, where, *said), *rest = report.paragraphs(found)
    closing = blocks.notes(voice, (each[0] for each in rest if len(each) == 1))
    if (azimuth := found.qibla.azimuth_deg) is None:
        return blocks.answer(
            voice, title, blocks.headline(voice, *said), blocks.small_print(voice, [where]), closing
        )
    head = blocks.headline(voice, format_dms(azimuth, 1), *said, Phrase("web.qibla_true_north"))
    return blocks.answer(
        voice,
        title,
        head | {"compass_deg": azimuth},
        blocks.small_print(voice, [where]),
        blocks.links(
            blocks.link(voice, "answer_working", blocks.working("qibla", **blocks.where(form)))
        ),
        *(blocks.lines(voice, each[0], each[1:]) for each in rest),
        closing,
    )
