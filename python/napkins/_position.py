"""The whole table so far, as a table strategy sees it.

A table strategy is a function of one argument, a `Position`. The position's lists are read from the
engine only as their items are wanted, so `table.moves[-1]` costs the same at any size.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn, SupportsIndex, TypeVar, final, overload

from . import _engine

T = TypeVar("T")

# A loop over one of the table's lists fetches this many items at a time.
_ITEMS_FETCHED = 16


@final
@dataclass(frozen=True, slots=True)
class Move:
    """What one diner did.

    `reached` is +1 if the diner reached for the right napkin first, and -1 for the left. `took` is
    the side of the napkin that the diner took, likewise, or 0 for no napkin.
    """

    seat: int
    reached: int
    took: int


# This is no tuple, since `max(table.gaps, key=len)` would then pick the wrong gap in silence.
@final
@dataclass(frozen=True, slots=True)
class Gap:
    """A run of empty seats: its leftmost seat, how many seats it has, and its kind.

    The kind is "right" or "left" if only that end has a napkin, "inner" if neither has, and "outer"
    if both have.
    """

    first: int
    length: int
    kind: str


class _Items(Sequence[T]):
    """One of the table's lists. It cannot be changed, but a slice or a sum of it is a real list."""

    def __init__(self, length: int, fetch: Callable[[int, int], list[T]]) -> None:
        self._length = length
        self._fetch = fetch

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: SupportsIndex) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> T | list[T]:
        if isinstance(index, slice):
            return [self[i] for i in range(self._length)[index]]
        if not -self._length <= (place := operator.index(index)) < self._length:
            raise IndexError(f"there is no item {place} in a list of {self._length}")
        place %= self._length
        return self._fetch(place, place + 1)[0]

    def __iter__(self) -> Iterator[T]:
        for start in range(0, self._length, _ITEMS_FETCHED):
            yield from self._fetch(start, start + _ITEMS_FETCHED)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, list | _Items):
            return NotImplemented
        return len(self) == len(other) and list(self) == list(other)

    def __getattr__(self, name: str) -> NoReturn:
        if hasattr(list, name):
            raise AttributeError(f"the table's lists have no {name}: make a copy with list(...)")
        raise AttributeError(name)

    def __add__(self, other: Sequence[T]) -> list[T]:
        return [*self, *other]

    def __radd__(self, other: Sequence[T]) -> list[T]:
        return [*other, *self]

    def __repr__(self) -> str:
        return repr(list(self))


@final
class Position:
    """The table so far, which napkins passes to a table strategy. Seats count from 1, rightwards.

    At a round table diner 1 has already taken seat 1.

    >>> def behind_the_last_diner(table):
    ...     last = table.moves[-1]
    ...     seat = table.step(last.seat, -last.reached)
    ...     return seat if table.is_empty(seat) else table.empty_seats
    >>> napkins.mean(behind_the_last_diner, 7)
    Fraction(91, 80)
    """

    def __init__(self, seats: _engine.Seats) -> None:
        self._seats = seats

    @property
    def n(self) -> int:
        """The number of seats."""
        return self._seats.n()

    @property
    def moves(self) -> Sequence[Move]:
        """A `Move` for each diner so far, in order of arrival."""
        moves, _, _ = self._seats.lengths()
        return _Items(
            moves, lambda start, stop: [Move(*it) for it in self._seats.moves(start, stop)]
        )

    @property
    def gaps(self) -> Sequence[Gap]:
        """A `Gap` for each run of empty seats, from seat 1 rightwards."""
        _, gaps, _ = self._seats.lengths()
        return _Items(gaps, lambda start, stop: [Gap(*it) for it in self._seats.gaps(start, stop)])

    @property
    def empty_seats(self) -> Sequence[int]:
        """The empty seats, in ascending order."""
        _, _, empty = self._seats.lengths()
        return _EmptySeats(empty, self)

    def is_empty(self, seat: int) -> bool:
        """Whether `seat` is one of the seats 1 to n, and nobody sits in it."""
        return 1 <= seat <= self.n and self._seats.is_empty(seat)

    def step(self, seat: int, k: int) -> int:
        """The seat `k` places to the right of `seat`, or to the left if `k` is negative.

        This goes round a round table. Off the end of a straight one, the number is no seat.
        """
        return (seat + k - 1) % self.n + 1 if self._seats.is_round() else seat + k

    def __str__(self) -> str:
        """Each seat's diner and reach, such as `[1R . 2L .]`, where a dot is an empty seat."""
        return str(self._seats)

    def __repr__(self) -> str:
        return f"<Position {self}>"


class _EmptySeats(_Items[int]):
    """The list of empty seats, in which `in` need not read every item."""

    def __init__(self, length: int, position: Position) -> None:
        super().__init__(length, position._seats.empty_seats)
        self._position = position

    def __contains__(self, seat: Any) -> bool:
        return self._position.is_empty(seat) if type(seat) is int else super().__contains__(seat)
