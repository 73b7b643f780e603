"""The town that an instrument is drawn for when none is named."""

import pytest

from tabaq.problems import registry
from tabaq.problems.declaring.shared_options import USUAL_SITE
from tabaq.sky.places.place import parse_place


@pytest.mark.parametrize("given", [{}, {"elev": 95}, {"tz": "WITA"}])
def test_it_is_the_gazetteers_own_entry(given):
    typed = {name: str(value) for name, value in given.items()}
    place = registry.chosen(registry.find("crescent-card"), typed)["place"]
    assert place == parse_place(USUAL_SITE, **given)
