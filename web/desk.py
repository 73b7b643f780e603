"""Where requests wait: a queue for each kind of work, and the answers that are kept."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial

from fastapi.responses import Response

MOST_BYTES, MOST_ANSWERS = 64_000_000, 500
# Midnight falls on a quarter of an hour in every zone, so no kept answer outlives its "today".
_QUARTER_S = 900


class Desk:
    """Works out each answer once, however many ask for it, and keeps the latest."""

    def __init__(
        self, most_bytes: int = MOST_BYTES, clock: Callable[[], float] = time.time
    ) -> None:
        self._most_bytes, self._clock = most_bytes, clock
        self._lock = threading.Lock()
        self._queues: dict[str, ThreadPoolExecutor] = {}
        self._answers: dict[Hashable, Future[Response]] = {}
        self._sizes: OrderedDict[Hashable, int] = OrderedDict()  # of those done, stalest first

    def ask(self, queue: str, question: Hashable, work: Callable[[], Response]) -> Future[Response]:
        """The answer to a question. A queue does one piece of work at a time, in order."""
        key = question, self._clock() // _QUARTER_S
        with self._lock:
            if key in self._sizes:
                self._sizes.move_to_end(key)
            if key not in self._answers:
                if queue not in self._queues:
                    self._queues[queue] = ThreadPoolExecutor(1, f"tabaq-{queue}")
                self._answers[key] = self._queues[queue].submit(partial(self._work, key, work))
            return self._answers[key]

    def _work(self, key: Hashable, work: Callable[[], Response]) -> Response:
        try:
            answer = work()
        except BaseException:
            with self._lock:
                del self._answers[key]
            raise
        with self._lock:
            self._sizes[key] = len(answer.body)
            while len(self._sizes) > MOST_ANSWERS or sum(self._sizes.values()) > self._most_bytes:
                del self._answers[self._sizes.popitem(last=False)[0]]
        return answer
