"""Strategies written in Python: asking for a seat, and checking that the answer never changes.

A gap is a run of empty seats, and a function is given a gap's kind and length, and picks a seat.
The engine treats a function as one fixed rule. The results for a function that draws at random,
or that keeps a state, would be those of whichever rule its first answers happened to form.

To test a guess at a limit or a formula, the engine also asks about gaps far longer than the user
had in mind, and carries on if the function fails there. So a function's exception is kept, and is
raised only if the engine cannot do without that answer.
"""

from __future__ import annotations

import itertools
import random
import reprlib
import time
from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple, NoReturn

from ._table_functions import TableQuestion, whole_seat

# `Answers.check` asks again about each gap this many times, within a limit on calls and on time.
_REPEATS = 100
_MOST_CALLS = 20_000
_MOST_SECONDS = 0.25


class Question(NamedTuple):
    """Which seat does the function of this name pick in a gap of this kind and length?"""

    name: str
    function: Callable[[str, int], Any]
    kind: str
    n: int

    def place(self) -> str:
        """The function and the gap, as the opening of an error message."""
        return f"{self.name}, in the {self.kind} gap of {self.n}"

    def key(self) -> tuple[int, str, int]:
        """A dictionary's key for this question. The function itself need not be hashable."""
        return id(self.function), self.kind, self.n


def question_of(fields: tuple[Any, ...]) -> Question | TableQuestion:
    """The question that the engine sent as these `fields`."""
    return Question(*fields) if len(fields) == len(Question._fields) else TableQuestion(*fields)


class Answers:
    """The seats that functions gave, and the exceptions that they raised, during one call."""

    def __init__(self) -> None:
        self._given: list[tuple[Question, int]] = []
        self._failures: dict[tuple[int, str, int], Exception] = {}

    def ask(self, question: Question | TableQuestion) -> list[int] | None:
        """The function's seats, or None if the function raises an `Exception` or gives a bad seat.

        A gap rule that gives a seat is asked again at once, so that most gap rules that change
        their answers are refused before the long work.
        """
        if isinstance(question, TableQuestion):
            try:
                return question.answer()
            except Exception as error:
                self._failures[question.key()] = error
                return None
        if self._failures and question.key() in self._failures:
            return None
        try:
            seat = _seat(question, question.function(question.kind, question.n))
        except Exception as error:
            self._failures[question.key()] = error
            return None
        # A gap of one seat leaves no choice.
        if question.n > 1:
            _ask_again(question, seat)
            if len(self._given) < _MOST_CALLS:
                self._given.append((question, seat))
        return [seat]

    def raise_failure(self, question: Question | TableQuestion) -> NoReturn:
        """Raises the exception for which `ask` gave None. Its traceback still ends at its cause."""
        error = self._failures[question.key()]
        context = error.__context__
        try:
            raise error
        finally:
            # If the user's call is inside an `except` block, `raise` has overwritten the context.
            error.__context__ = context

    def check(self) -> None:
        """Repeats the questions in another order, to find rare draws and hidden state."""
        if not self._given:
            return
        # A generator of its own leaves the user's seeded draws alone.
        random.Random(0).shuffle(self._given)
        calls = min(_REPEATS * len(self._given), _MOST_CALLS)
        end = time.monotonic() + _MOST_SECONDS
        for question, seat in itertools.islice(itertools.cycle(self._given), calls):
            _ask_again(question, seat)
            if time.monotonic() > end:
                break


def _ask_again(question: Question, seat: int) -> None:
    """Repeats a question, and refuses the function unless it gives the same `seat`."""
    given = question.function(question.kind, question.n)
    if type(given) is int and given == seat:
        return
    if (other := _seat(question, given)) != seat:
        raise ValueError(
            f"{question.place()}: the function gave seat {seat}, and later seat {other}. A "
            "strategy must always give the same seat for the same gap, because it is measured as "
            'one fixed rule. For seats that are drawn at random, use the strategy "random", or '
            "write a function of the whole table, and return a list of seats"
        )


def _seat(question: Question, given: Any) -> int:
    """What a function has `given`, as an int. Anything but a seat of the gap is refused."""
    seat = whole_seat(given)
    if seat is None:
        raise TypeError(
            f"{question.place()}: the function gave {reprlib.repr(given)}, and a seat is a whole "
            f"number from 1 to {question.n}"
        )
    if not 1 <= seat <= question.n:
        # Unlike an int, a Decimal prints at any length.
        raise ValueError(
            f"{question.place()}: seat {Decimal(seat)} is outside the gap, whose seats are 1 to "
            f"{question.n}"
        )
    return seat
