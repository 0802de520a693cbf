"""A distribution as SciPy's own class, with moments and tails that hold at large tables.

SciPy finds a central moment from raw ones, which overflow or cancel when the counts are large.
It finds an upper tail as 1 − cdf, which loses every small chance. The private methods that do so
are the ones that SciPy's manual tells a subclass to replace. They are replaced on the object here,
since programs may rely on its type.

This module needs SciPy, so only `to_scipy` imports it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.stats import rv_discrete


@dataclass(frozen=True)
class Chances:
    """Arrays of chances, whose item i is for the count k = `first + i`.

    They hold the chances that the count is `exactly` k, `at_most` k, and `more` than k.
    """

    first: int
    exactly: Any
    at_most: Any
    more: Any

    def distribution(self) -> Any:
        counts = range(self.first, self.first + len(self.exactly))
        return self._install(rv_discrete(values=(counts, self.exactly)))

    def _install(self, law: Any) -> Any:
        """Replaces the methods of SciPy's object `law` by those below, and returns the object."""
        law._cdf, law._sf, law._ppf, law._isf = self._cdf, self._sf, self._ppf, self._isf
        law._stats, law._munp, law.generic_moment = self._stats, self._moment, self._moment
        law.freeze = _Freezer(law, self)
        return law

    def _place(self, k: Any) -> Any:
        """The index in the arrays for the count k, or the nearest index if k is outside them."""
        return np.clip(np.floor(k) - self.first, 0, len(self.exactly) - 1).astype(int)

    def _cdf(self, k: Any) -> Any:
        return self.at_most[self._place(k)]

    def _sf(self, k: Any) -> Any:
        return self.more[self._place(k)]

    def _ppf(self, q: Any) -> Any:
        return self.first + np.searchsorted(self.at_most, q)

    def _isf(self, q: Any) -> Any:
        return self.first + np.searchsorted(-self.more, -q)

    def _expected(self, values: Any) -> float:
        """The expected value of a function that has these `values` at the counts."""
        return math.fsum(values * self.exactly)

    def _moment(self, order: Any) -> float:
        counts = self.first + np.arange(len(self.exactly), dtype=float)
        return self._expected(counts**order)

    def _stats(self, moments: str = "mv") -> tuple[float, float, float, float]:
        """The mean, the variance, the skewness and the excess kurtosis."""
        # Measured from the likeliest count, the mean is small, so little of it is lost to rounding.
        likeliest = int(np.argmax(self.exactly))
        steps = np.arange(len(self.exactly), dtype=float) - likeliest
        shift = self._expected(steps)
        mean = self.first + likeliest + shift
        variance, third, fourth = (self._expected((steps - shift) ** n) for n in (2, 3, 4))
        if not variance:
            return mean, 0.0, math.nan, math.nan
        skewness = third / variance / math.sqrt(variance)
        return mean, variance, skewness, fourth / variance / variance - 3


@dataclass(frozen=True, eq=False)
class _Freezer:
    """Replaces SciPy's `freeze`, which builds a new object that needs our methods too."""

    law: Any
    chances: Chances

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        frozen = type(self.law).freeze(self.law, *arguments, **keywords)
        self.chances._install(frozen.dist)
        return frozen


def distribution(first: int, weights: list[Any], at_most: list[Any], more: list[Any]) -> Any:
    """SciPy's distribution with these `weights` for the counts from `first` on.

    For each count, `at_most` sums the weights up to and including it, and `more` sums the rest.
    """
    # An approximation's chances add up to 1 only roughly.
    total = at_most[-1]
    exactly, below, above = (
        np.array([it / total for it in row]) for row in (weights, at_most, more)
    )
    if isinstance(total, float):
        # A sum of floats is accurate where it is small. So the smaller of the two tails is kept,
        # and the larger is taken as 1 minus the smaller.
        is_low = below < above
        below, above = np.where(is_low, below, 1 - above), np.where(is_low, 1 - below, above)
    return Chances(first, exactly, below, above).distribution()
