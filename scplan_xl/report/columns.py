"""Long columns of numbers, tidied all at once. The results are those of `numbers.as_shown`."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .numbers import NOISE, as_shown


class FloatColumn:
    """A column that holds only floats."""

    def __init__(self, values: Sequence[object]) -> None:
        self._distinct, self._places = np.unique(np.array(values, float), return_inverse=True)
        self.distinct: list[float] = self._distinct.tolist()

    def shown(self, places: int) -> list[float]:
        numbers, sizes = self._distinct, np.abs(self._distinct)
        scales = np.where(sizes >= 1, 1e6, 1e10)
        with np.errstate(all="ignore"):
            scaled = numbers * scales
            rounded = np.rint(scaled)
            # Scaling has a rounding error of its own, which can matter only near a tie or for a huge number.
            sure = (numbers >= 0) & (sizes < 1e7) & (np.abs(scaled - rounded) < 0.49)
        tidied = np.where(sizes < NOISE, 0.0, rounded / scales).astype(object)
        tidied[~sure] = [as_shown(number, places) for number in numbers[~sure].tolist()]
        return list(tidied[self._places].tolist())
