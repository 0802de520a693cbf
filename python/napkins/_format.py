"""Python's format specifications, applied to exact numbers of any size.

A float would round the number to 17 digits first. A `Decimal` spells its exponents differently and
lacks some options, and a `Fraction` has formats only from Python 3.12.
"""

from __future__ import annotations

import locale
import math
import re
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

# One of `round`, `math.floor` and `math.ceil`.
Rounding: TypeAlias = Callable[[Fraction], int]

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ]?)(?P<z>z?)(?P<alternate>#?)(?P<zero>0?)"
    r"(?P<width>\d*)(?P<groups>[,_]?)(?:\.(?P<precision>\d*)(?P<later_groups>[,_]?))?(?P<type>.?)",
    re.DOTALL,
)

# How many significant digits are shown if the format has neither a type nor a precision.
ALL_DIGITS = 50


def like_float(value: Fraction, specification: str, rounding: Rounding = round) -> str:
    """What `format` would give for a float that had exactly this value.

    With neither a type nor a precision, it shows up to `ALL_DIGITS` significant digits, where a
    float would show its `repr`. `rounding` acts on the signed value, so `math.floor` gives a lower
    bound and `math.ceil` an upper one.
    """
    options = _parse(specification, 0.0)
    kind = options["type"]
    precision = int(options["precision"] or (6 if kind else ALL_DIGITS))
    # Below, `scaled` has all the digits as one integer. `whole` has those before the point, and
    # `places` those after it.
    if kind in ("f", "F", "%"):
        scaled = rounding(value * (100 if kind == "%" else 1) * 10**precision)
        whole, places = _with_point(scaled, precision)
        ending = "%" if kind == "%" else ""
    else:
        count = precision + 1 if kind in ("e", "E") else max(precision, 1)
        scaled, exponent = _significant(value, count, rounding)
        # Python's format "g" writes no exponent if the exponent is from -4 to `count - 1`.
        # Without a type, a float keeps a digit after its point, and so needs an exponent sooner.
        is_plain = kind not in ("e", "E") and -4 <= exponent < (count if kind else count - 1)
        whole, places = _with_point(scaled, count - 1 - (exponent if is_plain else 0))
        ending = "" if is_plain else f"{'E' if kind.isupper() else 'e'}{exponent:+03d}"
        # "#" keeps trailing zeros, but with no type or precision they would run to `ALL_DIGITS`.
        keeps_zeros = options["alternate"] and (kind or options["precision"])
        if kind not in ("e", "E") and not keeps_zeros:
            places = places.rstrip("0") or ("0" if is_plain and not kind else "")
    point = str(locale.localeconv()["decimal_point"]) if kind == "n" else "."
    later = _in_threes(places, options["later_groups"])
    rest = (point if places or options["alternate"] else "") + later + ending
    return _laid_out(value < 0 and not (options["z"] and scaled == 0), whole, rest, options)


def like_int(value: int, specification: str) -> str:
    """What `format` would give for an int, if Python had no limit on its digits."""
    options = _parse(specification, 0)
    if options["type"] in ("", "d", "n"):
        return _laid_out(value < 0, _digits(value), "", options)
    if options["type"] in "eEfFgG%":
        return like_float(Fraction(value), specification)
    return int.__format__(value, specification)


def known_digits(low: Fraction, high: Fraction) -> str:
    """The significant digits to which both ends round, up to a float's 15; or "?" if none do."""
    for count in range(sys.float_info.dig, 0, -1):
        if (text := like_float(low, f"#.{count}g")) == like_float(high, f"#.{count}g"):
            return text
    return "?"


def _parse(specification: str, sample: float) -> dict[str, str]:
    """The parts of a specification, by their names in `_SPECIFICATION`. An absent one is ""."""
    # Formatting a `sample` first makes Python refuse a wrong specification in its own words.
    format(sample, specification)
    match = _SPECIFICATION.fullmatch(specification)
    if match is None:
        raise ValueError(f"napkins does not know the format {specification!r}")
    return match.groupdict("")


def _digits(number: int) -> str:
    # Unlike an int, a Decimal prints at any length.
    return str(Decimal(abs(number)))


def _with_point(scaled: int, places: int) -> tuple[str, str]:
    """The digits of scaled / 10^places, before and after the point."""
    digits = _digits(scaled).zfill(places + 1)
    return digits[: len(digits) - places], digits[len(digits) - places :]


def _significant(value: Fraction, count: int, rounding: Rounding) -> tuple[int, int]:
    """`value` rounded to `count` digits: those digits, and the power of ten of the first one."""
    if not value:
        return 0, 0
    # The size of `value` is above 2^(bits - 1), so this first exponent is never too high. The loop
    # raises it until the rounded digits fit, which also allows for a carry such as 9.99 to 10.0.
    bits = value.numerator.bit_length() - value.denominator.bit_length()
    exponent = math.floor((bits - 1) * math.log10(2)) - 1
    while abs(scaled := rounding(value * Fraction(10) ** (count - 1 - exponent))) >= 10**count:
        exponent += 1
    return scaled, exponent


def _in_threes(digits: str, separator: str) -> str:
    return separator.join(digits[start : start + 3] for start in range(0, len(digits), 3))


def _grouped(whole: str, options: dict[str, str]) -> str:
    """The digits before the point, with any separators of thousands that `options` ask for."""
    if options["type"] == "n":
        return format(Decimal(whole), "n").zfill(len(whole))
    return _in_threes(whole[::-1], options["groups"])[::-1]


def _laid_out(is_negative: bool, whole: str, rest: str, options: dict[str, str]) -> str:
    """The sign, the digits before the point and the `rest`, padded to the width."""
    sign = "-" if is_negative else options["sign"].replace("-", "")
    width = int(options["width"] or 0)
    fill = options["fill"] or ("0" if options["zero"] else " ")
    align = options["align"] or ("=" if options["zero"] else ">")
    if (fill, align) == ("0", "="):
        # Leading zeros are grouped like other digits.
        while len(sign + _grouped(whole, options) + rest) < width:
            whole = "0" + whole
    size = _grouped(whole, options) + rest
    if align == "=":
        return sign + size.rjust(width - len(sign), fill)
    return format(sign + size, f"{fill}{align}{width or ''}")
