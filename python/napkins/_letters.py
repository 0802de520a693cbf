"""Means and distributions as polynomials in p and f."""

from dataclasses import dataclass
from typing import final

from ._distribution import Family
from ._exact import Compared, LeftOut
from ._record import Record
from ._result import Result
from ._theory import Expression, typeset
from ._values import Model


@final
@dataclass(frozen=True, kw_only=True, repr=False)
class PolynomialMean(Record):
    """The expected count of one strategy at one table. What a `Mean` has as numbers is None."""

    strategy: str
    n: int
    mean: Expression
    variance: Expression | None
    value: None
    share: None
    low: None
    high: None

    _shows_none = False


@final
@dataclass(frozen=True, kw_only=True, repr=False)
class PolynomialMeans(Result):
    """What `compare` gives in letters, and `mean` for several sizes."""

    rows: list[PolynomialMean]
    strategies: list[Compared]
    left_out: list[LeftOut]
    model: Model


@final
@dataclass(frozen=True, kw_only=True, repr=False)
class PolynomialDistribution(Result):
    """The chance of each count k at one table, which is `weights[k]`. The `total` is 1."""

    strategy: str
    n: int
    weights: list[Expression]
    total: int
    mean: Expression
    variance: Expression
    model: Model

    def _written(self) -> tuple[str, object]:
        return "PolynomialDistributions", {"model": self.model, "rows": [self]}

    def _repr_latex_(self) -> str | None:
        # A notebook would not break a long polynomial over lines.
        return typeset(self) if len(self.variance) < 400 else None


@final
class PolynomialDistributions(Family[PolynomialDistribution]):
    """A list of those that can also be printed and saved as one."""
