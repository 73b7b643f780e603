"""The look-ups that come before the instrument is touched."""

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.readings import Reading
from tabaq.sky.angles import Floats, format_zodiacal, wrap360
from tabaq.sky.zijes.tables import column_name, rows_for
from tabaq.sky.zijes.zij import OUTER, Mean, Zij
from tabaq.words.phrases import Joined, Phrase


def look_up(bench: Bench, zij: Zij, body: str, days: float, rounded: bool = False) -> Mean:
    """A body's mean motions for one date, with the rows that a user adds up as steps.

    With `rounded`, they are the sums of those rows, each good to a minute of arc.
    """
    rows = list(rows_for(zij, days))

    def column(name: str) -> Floats:
        motion = zij.columns[name]
        total = wrap360(sum(row.sign * row.value_deg(motion) for row in rows))
        terms = [
            Phrase(
                "row.first" if row is rows[0] else "row.plus" if row.sign > 0 else "row.minus",
                row=row.label(zij),
                value=format_zodiacal(row.value_deg(motion)),
            )
            for row in rows
            if row.value_deg(motion) or row is rows[0]
        ]
        figures = {"total": format_zodiacal(float(total)), "degrees": Reading(total)}
        bench.note("add_rows", column=column_name(name), rows=Joined(terms), **figures)
        return np.asarray(total if rounded else motion.at(days))

    mean = zij.mean_from(body, column)
    angles = {name: Reading(value) for name, value in vars(mean).items() if name != "body"}
    if mean.body == "moon":
        angles["elongation"] = Reading(wrap360(mean.longitude - mean.sun))
    kind = mean.body if mean.body in ("sun", "moon") else "outer" if mean.body in OUTER else "inner"
    given = {name: angle for name, angle in angles.items() if angle.value is not None}
    source = Phrase("term.from_rows" if rounded else "term.unrounded")
    bench.note(f"look_up_{kind}", body=Phrase(f"of.{mean.body}"), source=source, **given)
    return mean
