"""How a simulated hand and eye miss the points and values that they aim at."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Where, direction, points
from tabaq.instruments.bench.workings.eye import EYE_SHARE, tick_gap
from tabaq.instruments.bench.workings.state import State


class Slips(State):
    """A layer of `Bench`."""

    @property
    def leeway(self) -> float:
        """How far past a physical limit a slip of the hand or of the ink may carry a point."""
        eye = 6e-3 * self.instrument.span * self.judges  # even a fine hand misjudges between ticks
        return max(8 * self._error, eye) + self.instrument.span * 1e-3

    def slip(self, z: Where) -> Where:
        """A point as the hand finds it."""
        if self._random is None:
            return z
        step = self.hand.only_step
        slips = np.asarray(step is None or step == len(self.chain))
        self._cases = np.broadcast_shapes(self._cases, np.shape(z), slips.shape)
        if not slips.any():
            return z
        cases = self._cases[-1:] if self.hand.rows_alike else self._cases
        x, y = self._random.normal(0, self._error, (2, *cases))
        return points(z + x + 1j * y if step is None else z + (x + 1j * y) * slips)

    @property
    def judges(self) -> bool:
        """Whether the eye errs between lines: only with a simulated hand, on a physical bench."""
        return self._random is not None and self.physical

    def stray(self) -> Where:
        """A slip that only some cases call for. It leaves the draws of `slip` as they were."""
        if self._random is None:
            return 0
        return points(self._error * (self._chance(()) + 1j * self._chance(())))

    def judged(self, value: ArrayLike, step: ArrayLike, gap: ArrayLike) -> Floats:
        """A value as the eye judges it between lines `step` apart in value and `gap` in length.

        With the slip of the hand, it errs by at least a twentieth of the step.
        """
        value = np.asarray(value, float)
        if not self.judges:
            return value
        step = np.asarray(step, float)
        wanting = EYE_SHARE**2 - (self._error / np.maximum(gap, self._error)) ** 2
        return np.asarray(
            value + step * np.sqrt(np.maximum(wanting, 0)) * self._chance(value.shape)
        )

    def judged_on(self, scale: str, value: ArrayLike, *, read: bool = False) -> Floats:
        """The same between a scale's printed ticks. A setting on a tick needs no judging."""
        value = np.asarray(value, float)
        if not self.judges:
            return value
        step, gap = tick_gap(self.instrument, scale, value, self.hand.size_mm)
        between = read or np.abs(value - step * np.rint(value / (step or 1))) > 1e-9
        return self.judged(value, step * between, gap)

    def _chance(self, shape: tuple[int, ...]) -> Floats:
        step, self._strays = self.hand.only_step, self._strays + 1
        slips = np.asarray(step is None or step == len(self.chain))
        cases = np.broadcast_shapes(self._cases, shape, slips.shape)
        random = np.random.default_rng([self.hand.seed, len(self.done), self._strays])
        return np.asarray(random.normal(size=cases[-1:] if self.hand.rows_alike else cases) * slips)

    def _parallel(self, along: Where) -> Where:
        """A direction copied by matching the two ends of a chord across the instrument."""
        if self._random is None:
            return along
        half = along * (0.45 * self.instrument.span)
        return direction(self.slip(half) - self.slip(-half))
