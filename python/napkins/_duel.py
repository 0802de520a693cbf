"""The classes of the results in which several strategies seat the same diners.

The compiled engine fills in their fields. A count is the number of diners who are counted: by
default, those who get no napkin.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import final

from ._banquet import Seating
from ._distribution import Family
from ._record import Record
from ._result import Drawn
from ._values import Model


@final
@dataclass(frozen=True, kw_only=True, repr=False)
class Replay(Record):
    """What `play` needs, besides the preferences, to seat one of a duel's examples again.

    `seed` is None unless a strategy draws its seats. `counts` has the two strategies' counts, and
    is None if the win needs a lucky draw for which no seed was found.
    """

    french_diners: list[int]
    seed: int | None
    counts: list[int] | None


@final
@dataclass(frozen=True, kw_only=True, repr=False)
class Duel(Drawn):
    """The result of `duel`.

    `weights[i][j] / total` is the chance of the count i under the first strategy and j under the
    second. `first_more`, `equal` and `second_more` are the chances of i > j, i = j and i < j. If
    the duel was simulated, it has `trials` and a `seed`, and the weights are numbers of banquets.

    For each strategy, `examples` has the preferences of a party for which its count is the greater,
    or None if there is no such party. `replays` has the rest of what `play` needs for each.
    """

    strategies: list[str]
    n: int
    trials: int | None
    seed: int | None
    total: int
    weights: list[list[int]]
    first_more: Fraction
    equal: Fraction
    second_more: Fraction
    examples: list[str | None]
    replays: list[Replay | None]
    model: Model


@final
class Seatings(Family[Seating]):
    """A list of seatings that can also be printed, drawn and saved as one."""
