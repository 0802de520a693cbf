"""Table strategies written in Python: telling one from a gap rule, and asking it for its seats.

A table strategy takes the whole table so far, and a gap rule takes the kind and the length of one
run of empty seats. The engine itself checks that a table strategy's seats are empty, and that its
answers never change.
"""

from __future__ import annotations

import inspect
import operator
import reprlib
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple, SupportsIndex

from . import _engine
from ._position import Position


def sees_table(function: Callable[..., Any]) -> bool:
    """Whether `function` is a table strategy, which is one that needs exactly one argument."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return False
    if _accepts(signature, 0) or not _accepts(signature, 1):
        return False
    if not _accepts(signature, 2):
        return True
    # Both `(table, depth=2)` and `(kind, n=1)` come here. The function is a gap rule unless it
    # shows that it cannot be one.
    try:
        function("inner", 2)
    except Exception as error:
        wants_table = isinstance(error, AttributeError) and isinstance(error.obj, str)
        return wants_table or next(iter(signature.parameters)) == "table"
    return False


def _accepts(signature: inspect.Signature, arguments: int) -> bool:
    try:
        signature.bind(*[None] * arguments)
    except TypeError:
        return False
    return True


class TableQuestion(NamedTuple):
    """Which seats does the function of this name pick, at the table that has these `seats`?"""

    name: str
    function: Callable[[Position], Any]
    seats: _engine.Seats

    def place(self) -> str:
        """The function and the table, as the opening of an error message."""
        moves, _, _ = self.seats.lengths()
        return f"{self.name}, seating diner {moves + 1} at the table {self.seats}"

    def key(self) -> tuple[int, str, int]:
        """A dictionary's key for this question. The function itself need not be hashable."""
        return id(self.function), self.place(), self.seats.n()

    def answer(self) -> list[int]:
        """The function's seats. Anything but a seat of the table, or several, is refused."""
        try:
            given = self.function(Position(self.seats))
            is_several = isinstance(given, Iterable) and not isinstance(given, str | Mapping)
            items = list(given) if is_several else [given]
        except Exception as error:
            if sys.version_info >= (3, 11):
                error.add_note(f"This was in {self.place()}.")
            raise
        return [self._seat(item) for item in items]

    def _seat(self, given: Any) -> int:
        seat = whole_seat(given)
        if seat is None:
            raise TypeError(
                f"{self.place()}: the function gave {reprlib.repr(given)}, and it must give a "
                "seat, which is a whole number, or a list of seats"
            )
        n = self.seats.n()
        if not 1 <= seat <= n:
            # Unlike an int, a Decimal prints at any length.
            raise ValueError(
                f"{self.place()}: seat {Decimal(seat)} is off the table, whose seats are 1 to {n}"
            )
        return seat


def whole_seat(given: object) -> int | None:
    """What a user's function has `given` for a seat, as an int, if it is a whole number."""
    if type(given) is int:
        return given
    # NumPy's `ceil` gives floats, which are exact up to 2^53.
    if isinstance(given, float) and given.is_integer() and abs(given) < 2**53:
        return int(given)
    if isinstance(given, bool) or not isinstance(given, SupportsIndex):
        return None
    return operator.index(given)
