"""The booklets of the equatorium and the volvelles heed their reader."""

from datetime import date

import pytest

from tabaq.problems.declaring.booklets import Readership, usual_town
from tabaq.problems.kits import ordered_guide
from tabaq.problems.ptolemaic.guide import new_years_table
from tabaq.problems.registry import chosen, find
from tabaq.sky.zijes.zij import BODIES
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.phrases import ENGLISH


def test_new_years_count_on_from_al_kashis_epoch():
    epoch = date(1481, 11, 25)  # 1 Farvardin 851 is 16 November, Julian
    for year, own, gone in new_years_table(load_zij("kashi"), (1990, 2060)).rows:
        assert divmod((date(int(year), 1, 1) - epoch).days, 365) == (int(own) - 851, int(gone))


@pytest.mark.parametrize("body", BODIES)
@pytest.mark.parametrize("name", ["equatorium", "volvelle"])
def test_one_year_and_one_body_at_the_readers_place(name, body):
    declaration, reader = find(name), Readership(usual_town("id"), (2071, 2071), True)
    _, guide = ordered_guide(declaration, chosen(declaration, {"body": body}), readership=reader)
    given = " ".join(map(ENGLISH, guide.lessons[0].given))
    assert "Semarang" in given and "21:30 UT+07:00" in given and "14:30 UT." in given
    assert "(year 2071)" in guide.lessons[0].steps[0].text()
    assert all("2071" in ENGLISH(each.question) for each in guide.exercises)
    assert len(guide.exercises) >= 3
    assert any("“10 days”" in ENGLISH(line) for rule in guide.rules for line in rule.lines)
