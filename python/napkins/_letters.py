"""The classes of means and distributions "in letters", which are polynomials in p and f.

The letter p is the chance that a diner prefers the left napkin, and f is the chance that a diner is
French. A user asks for these results with `left="p"` or `french="f"`.
"""

from dataclasses import dataclass
from typing import final

from ._distribution import Family
from ._exact import Compared, LeftOut
from ._record import Record
from ._result import Result
from ._theory import Expression, typeset
from ._values import Model

# A notebook would not break a long polynomial over lines. So it is shown plain text once the
# variance has this many characters, which is an arbitrary choice.
_LONGEST_TYPESET = 400


@final
@dataclass(frozen=True, kw_only=True, repr=False)
class PolynomialMean(Record):
    """The expected count of one strategy at one table, as a polynomial.

    The fields `value`, `share`, `low` and `high`, which are numbers in a `Mean`, are None here.
    """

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
    """The result of `compare`, or of `mean` for several sizes, when a chance is a letter."""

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

    def _for_engine(self) -> tuple[str, object]:
        return "PolynomialDistributions", {"model": self.model, "rows": [self]}

    def _repr_latex_(self) -> str | None:
        return typeset(self) if len(self.variance) < _LONGEST_TYPESET else None


@final
class PolynomialDistributions(Family[PolynomialDistribution]):
    """A list of polynomial distributions that can also be printed and saved as one."""
