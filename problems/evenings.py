"""An evening's crescent on an instrument, beside the sky's."""

from dataclasses import replace

from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.tasks import Solved
from tabaq.words.phrases import Phrase


def beside_the_sky(method: str, form: Form) -> Solved:
    """The evening that a form asks for, by a method of `tabaq hilal`."""
    from tabaq.hisab.hilal import report
    from tabaq.hisab.hilal.methods import reckon
    from tabaq.hisab.hilal.remarks import plain_notes

    place = form.place()
    jdn = form.evening(place)
    found, sky = reckon(method, place, jdn, steps=True), reckon("precise", place, jdn)
    in_full = report.rows(replace(sky, azimuth_gap_deg=sky.azimuth_from_sun_deg))
    precise = {name.key: value for name, value in in_full}
    beside = [
        Phrase("web.by_theory", name=name, instrument=value, sky=precise.get(name.key, "–"))
        for name, value in report.rows(found)
    ]
    return Solved(
        [replace(report.lesson(found), found=(*beside, *map(form.voice(), plain_notes(found))))],
        lambda steps, voice: (
            report.as_json(found if steps else replace(found, steps=()), voice)
            | {"precise": report.as_json(sky, voice)}
        ),
    ).noting(form.calendar_notes(place))
