"""Our numbers take the formats of Python's own, which the tests use as the reference."""

import itertools
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import napkins
from napkins._numbers import LongInt

VALUES = [0.0, 1.0, 0.5, 2.5, 8.6015, 99.96, 100.0, 999999.5, 1234567.891, 1e-4, 9.99996e-5, 3e-200]
LAYOUTS = ["", "12", "<12", "*^13", "=+12", "012", "0=+12", "<012", " ", "#", "+#014,", "_", "z"]


def between(low, high):
    return napkins.Enclosure(low=Fraction(low), high=Fraction(high), estimate=float(Fraction(low)))


def outcome(value, specification):
    try:
        return format(value, specification)
    except ValueError:
        return ValueError


@pytest.mark.parametrize("kind", [*"eEfFgGndsx", ""])
def test_an_enclosure_takes_every_format_of_a_float(kind):
    draws = random.Random(1)
    values = VALUES + [draws.random() * 10 ** draws.randint(-8, 20) for _ in range(10)]
    precisions = [".0", ".1", ".3", ".20", ".7_"] + ([""] if kind else [])
    for value, sign, layout, precision in itertools.product(values, [1, -1], LAYOUTS, precisions):
        value, specification = sign * value or 0.0, layout + precision + kind
        ours = outcome(between(value, value), specification)
        assert ours == outcome(value, specification), (value, specification)


def test_percentages_and_bare_widths():
    for value, layout, precision in itertools.product([0.0, 0.125, 123.5], LAYOUTS, ["", ".0"]):
        for specification in layout + precision + "%", layout + precision or "1":
            ours = outcome(between(value, value), specification)
            assert ours == outcome(value, specification), (value, specification)


def test_digits_are_shown_only_if_both_ends_round_to_them():
    shun = napkins.mean("shun", 48, approx=True)
    assert f"{shun:.3e} {shun:#.3g} {shun:f}" == "8.602e+00 8.60 8.601519"
    assert f"{between('26666664999', '26666665001'):.6e}" == "[2.666666e+10, 2.666667e+10]"
    assert f"{between('-0.1776', '-0.1774'):.3f}" == "[-0.178, -0.177]"
    assert f"{between('1/3', '1/3'):.5000f}" == "0." + "3" * 5000


def test_a_long_integer_takes_every_format_of_an_int():
    kinds = ["", "d", "n", "x", "b", ".3e", "f", ".2d", "s"]
    for value, layout, kind in itertools.product([0, 7, -1234567], LAYOUTS, kinds):
        assert outcome(LongInt(value), layout + kind) == outcome(value, layout + kind)
    total = napkins.distribution("trap", 6, left="1e-1000").total
    assert f"{total:.3e}" == "1.000e+6000"
    assert f"{total:,}" == "1" + ",000" * 2000
    assert f"{total:>6003d}" == "  1" + "0" * 6000


def test_a_rows_repr_has_no_digit_that_its_enclosure_leaves_open():
    row = napkins.mean("shun", [10**18]).rows[0]
    wide = replace(row, n=10, low=Fraction("2.6666664"), high=Fraction("2.6666666"))
    assert "value=2.66667, share=0.266667," in repr(wide)
    assert "value=?, share=?," in repr(replace(wide, high=Fraction(9)))
    # Shunning's share swings between 0.1773 and 0.1815.
    assert "share=0.18," in repr(napkins.sweep(None, "shun").rows[0])
    assert "value=1.0625," in repr(napkins.mean("shun", [6]).rows[0])
