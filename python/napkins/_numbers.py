"""Builds the integers and fractions of results, so that they print whatever their size.

Python refuses to print an int of more than 4,300 digits. Lifting that limit would affect the user's
whole program, so a longer integer is given a subclass of `int` that prints itself. The compiled
engine calls `from_bytes` and `in_lowest_terms` by name.
"""

import numbers
from fractions import Fraction
from typing import NamedTuple, cast

from ._format import like_int
from ._work import digits

# A little under the 4,300 digits past which Python refuses to print an int.
_LONG_BITS = 14_000


class LongInt(int):
    """An int that prints in full. Stored pickles name this class, so it must stay here."""

    __slots__ = ()

    def __repr__(self) -> str:
        return digits(self)

    def __format__(self, specification: str) -> str:
        return like_int(self, specification) if specification else repr(self)

    def __abs__(self) -> "LongInt":
        # From Python 3.13, formatting a Fraction prints the absolute value of its numerator.
        return LongInt(super().__abs__())


class _Reduced(NamedTuple):
    """A fraction in lowest terms. It counts as a `Rational`, so `Fraction` trusts its parts."""

    numerator: int
    denominator: int


numbers.Rational.register(_Reduced)


def printable(number: int) -> int:
    """The same number, as a `LongInt` if Python might refuse to print it."""
    return LongInt(number) if number.bit_length() > _LONG_BITS else number


def from_bytes(size: bytes, negative: bool) -> int:
    """The integer whose absolute value has the bytes `size`, least significant first."""
    number = int.from_bytes(size, "little")
    return printable(-number if negative else number)


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """The `Fraction` of two parts that have no common factor. The denominator is positive."""
    # Fraction takes a Rational's parts as they are, so they stay printable and no gcd is repeated.
    parts = _Reduced(printable(numerator), printable(denominator))
    return Fraction(cast(numbers.Rational, parts))
