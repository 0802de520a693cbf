"""The public functions that seat diners one by one: `play`, `simulate` and `duel`.

Each converts its arguments to text (`spell`), apart from a user's function, and has the compiled
engine do the work. The overloads only tell a type checker which class comes back. The package's
docstring explains the keywords that all such functions share.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

from . import _arguments as spell
from . import _engine
from ._arguments import Chance, Preferences, Size, Sizes, Whole
from ._banquet import Seating, Simulation
from ._duel import Duel, Seatings
from ._inputs import absolute_name, with_input_files
from ._strategies import (
    Strategy,
    ask,
    files_of,
    lists_strategies,
    one_by_one,
    spell_strategies,
    spell_strategy,
)
from ._work import run

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._arguments import Shared


@overload
def play(  # type: ignore[overload-overlap]
    strategy: Strategy,
    preferences: Preferences | None = ...,
    *,
    seats: Whole | None = ...,
    french_diners: Sizes | None = ...,
    seed: Whole | None = ...,
    **shared: Unpack[Shared],
) -> Seating: ...
@overload
def play(
    strategy: Sequence[Strategy],
    preferences: Preferences | None = ...,
    *,
    seats: Whole | None = ...,
    french_diners: Sizes | None = ...,
    seed: Whole | None = ...,
    **shared: Unpack[Shared],
) -> Seatings: ...
def play(
    strategy: Strategy | Sequence[Strategy],
    preferences: Preferences | None = None,
    *,
    seats: Whole | None = None,
    french_diners: Sizes | None = None,
    seed: Whole | None = None,
    left: Chance = "1/2",
    french: Chance = 0,
    count: str = "napkinless",
    table: str = "circle",
    threads: Size | None = None,
    no_limit: bool = False,
) -> Seating | Seatings:
    """Seats one party of diners.

    Their `preferences` are text, a list of ±1 (right is +1) or the `Path` of a file. Or give a
    number of `seats` to have them drawn. Who is French is drawn too, unless `french_diners` lists
    them. `seed` fixes whatever is drawn. The result's `order` has the diner in each seat, and its
    `napkinless` lists diners. Both diners and seats count from 1.

    Given a list of strategies, this seats the same diners under each, and gives a list.

    >>> seating = napkins.play("trap", "RLL")
    >>> seating.order, seating.napkinless
    ([1, 3, 2], [3])
    >>> seating == napkins.play("trap", [1, -1, -1])
    True
    >>> [row.order for row in napkins.play(["trap", "shun"], "RLL")]
    [[1, 3, 2], [1, 3, 2]]
    """
    if (preferences is None) == (seats is None):
        raise TypeError("play needs either preferences or seats, and not both")
    options = spell.options(left, french, count, table, threads, no_limit)
    files = [absolute_name(preferences)] if isinstance(preferences, os.PathLike) else []
    are_several = lists_strategies(strategy)
    given = one_by_one(spell_strategies(strategy)) if are_several else [spell_strategy(strategy)]
    rows = run(
        _engine.play,
        given,
        None if preferences is None else spell.preferences(preferences),
        spell.optional(seats, "seats") or "",
        None if french_diners is None else spell.diners(french_diners),
        spell.optional(seed, "seed"),
        options,
    )
    rows = with_input_files(files + files_of(given), rows)
    return Seatings(rows) if are_several else rows[0]


def simulate(
    strategy: Strategy,
    n: Whole,
    *,
    trials: Whole | None = None,
    seed: Whole | None = None,
    left: Chance = "1/2",
    french: Chance = 0,
    count: str = "napkinless",
    table: str = "circle",
    threads: Size | None = None,
    no_limit: bool = False,
) -> Simulation:
    """Plays many banquets with random diners. A `seed` gives the same ones on any machine.

    By default there are a million `trials`, or fewer for a slow table strategy.

    >>> run = napkins.simulate("shun", 48, trials=10_000, seed=1)
    >>> sum(run.histogram), round(run.value, 1)
    (10000, 8.6)
    """
    options = spell.options(left, french, count, table, threads, no_limit)
    numbers = spell.whole(n, "n"), spell.optional(trials, "trials"), spell.optional(seed, "seed")
    return ask(_engine.simulate, spell_strategy(strategy), *numbers, options)


def duel(
    first: Strategy,
    second: Strategy,
    n: Whole,
    *,
    trials: Whole | None = None,
    seed: Whole | None = None,
    left: Chance = "1/2",
    french: Chance = 0,
    count: str = "napkinless",
    table: str = "circle",
    threads: Size | None = None,
    no_limit: bool = False,
) -> Duel:
    """The joint distribution of two strategies' counts, when both seat the same diners.

    The answer is exact, unless a number of `trials` is given. That many random parties are then
    seated, and `seed` fixes them.

    >>> duel = napkins.duel("trap", "shun", 12)
    >>> duel.first_more, duel.equal, duel.second_more
    (Fraction(103, 1024), Fraction(581, 1024), Fraction(85, 256))
    >>> [len(row.napkinless) for row in napkins.play(["trap", "shun"], duel.examples[0])]
    [4, 2]
    """
    if trials is None and seed is not None:
        raise ValueError("seed is for a simulation, so it needs trials")
    options = spell.options(left, french, count, table, threads, no_limit)
    _, given = spell_strategies([first, second])
    numbers = spell.whole(n, "n"), spell.optional(trials, "trials"), spell.optional(seed, "seed")
    return with_input_files(files_of(given), run(_engine.duel, given, *numbers, options))
