"""The equatorium's plate for one body."""

import numpy as np
import pytest

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.equatorium import solve
from tabaq.problems.designs import Design
from tabaq.problems.kits import ordered_guide
from tabaq.problems.registry import build, chosen, find
from tabaq.sky.zijes.zij import BODIES
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import InputError


@pytest.mark.parametrize("body", BODIES)
def test_it_has_no_other_bodys_marks_and_reads_as_the_whole_plate_does(body):
    zij, one = load_zij(), build("equatorium", body=body)
    owners = {mark.name.split(".")[0] for part in one.parts for mark in part.marks}
    assert owners & set(BODIES) == {body}
    mean = zij.mean(body, np.random.default_rng(1).uniform(0, 2e5, 20))
    alone, whole = (solve(Bench(each), zij, mean) for each in (one, build("equatorium")))
    np.testing.assert_equal(vars(alone), vars(whole))


def test_a_design_or_all_gives_the_whole_plate():
    whole = build("equatorium")
    assert whole.stem == "equatorium"
    assert build("equatorium", Design(body="venus")) is build("equatorium", body="All") is whole
    assert chosen(find("equatorium"), Design())["body"] == "all"
    assert build("volvelle", Design(body="venus")).variant == "venus"


def test_an_unknown_body_is_refused():
    with pytest.raises(InputError, match="pluto"):
        build("equatorium", body="pluto")


@pytest.mark.parametrize("body", ["sun", "moon", "venus"])
def test_its_booklets_examples_are_worked_on_it(body):
    declaration = find("equatorium")
    built, guide = ordered_guide(declaration, chosen(declaration, {"body": body}))
    assert {step.instrument for lesson in guide.lessons for step in lesson.steps} == {built}
