"""The server's queues, and the answers that it keeps."""

import threading

import pytest
from fastapi.responses import Response

from tabaq.web.desk import Desk


def test_a_class_shares_one_answer_and_slow_work_holds_up_only_its_own_queue():
    desk, go, done = Desk(clock=lambda: 0), threading.Event(), []

    def slow():
        go.wait(30)
        done.append("map")
        return Response(b"map")

    asked = [desk.ask("figures", "map", slow) for _ in range(30)]
    behind = desk.ask("figures", "horizon", lambda: Response(str(done)))
    assert desk.ask("lessons", "sine", lambda: Response(b"sine")).result(10).body == b"sine"
    go.set()
    assert {each.result().body for each in asked} == {b"map"}
    assert behind.result().body == b"['map']" and done == ["map"]


def test_an_answer_is_kept_until_room_is_needed_or_a_day_may_have_ended():
    now, worked = [0], []
    desk = Desk(most_bytes=8, clock=lambda: now[0])

    def ask(questions):
        for each in questions:
            desk.ask("q", each, lambda each=each: worked.append(each) or Response(b"1234")).result()

    ask("abacab")  # two fit, and c drives out the one that was not asked for again
    assert "".join(worked) == "abcb"
    now[0] = 15 * 60
    ask("b")
    assert "".join(worked) == "abcbb"


def test_a_failure_is_not_kept():
    desk = Desk(clock=lambda: 0)
    with pytest.raises(ZeroDivisionError):
        desk.ask("q", "a", lambda: 1 / 0).result()
    assert desk.ask("q", "a", lambda: Response(b"well")).result().body == b"well"
