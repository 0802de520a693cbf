"""Exact numbers that can be printed whatever their size."""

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
        # From Python 3.13, formatting a Fraction prints this.
        return LongInt(super().__abs__())


class _Reduced(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_Reduced)


def printable(number: int) -> int:
    return LongInt(number) if number.bit_length() > _LONG_BITS else number


def from_bytes(size: bytes, negative: bool) -> int:
    number = int.from_bytes(size, "little")
    return printable(-number if negative else number)


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    # Fraction takes a Rational's parts as they are, so they stay printable and no gcd is repeated.
    parts = _Reduced(printable(numerator), printable(denominator))
    return Fraction(cast(numbers.Rational, parts))
