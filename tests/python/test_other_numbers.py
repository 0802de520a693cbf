"""Numbers of other libraries are read exactly, wherever the package takes a number."""

from decimal import Context, Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np
import pytest
import sympy

import napkins

TINY = Fraction(1, 2**200)


class Methods:
    """A fraction whose parts are methods, as in Sage."""

    def __init__(self, above, below):
        self.numerator, self.denominator = lambda: above, lambda: below


def wide_mpf(above, below):
    with mpmath.workprec(400):
        return mpmath.mpf(above) / below


FRACTIONS = [
    Fraction,
    sympy.Rational,
    sympy.QQ,
    gmpy2.mpq,
    Methods,
    lambda above, below: np.array(Fraction(above, below)),
]
# These hold a fraction exactly if its denominator is a power of 2.
LONG_FLOATS = [
    lambda above, below: Context(prec=400).divide(above, below),
    lambda above, below: sympy.Float(sympy.Rational(above, below), 300),
    lambda above, below: gmpy2.mpfr(gmpy2.mpq(above, below), 400),
    wide_mpf,
]
CASES = [(it, "1/3") for it in FRACTIONS] + [(it, "1/4") for it in LONG_FLOATS]


@pytest.mark.parametrize(("make", "left"), CASES)
def test_a_quantile_changes_exactly_at_each_step(make, left):
    law = napkins.distribution("trap", 30, left=left)
    for k in range(law.support()[1]):
        chances = [law.cdf(k) + step for step in (-TINY, 0, TINY)]
        assert law.ppf([make(*q.as_integer_ratio()) for q in chances]) == [k, k, k + 1]


@pytest.mark.parametrize("make", FRACTIONS + LONG_FLOATS)
def test_a_count_next_to_a_whole_number_is_not_that_number(make):
    law = napkins.distribution("shun", 6)
    counts = [make(*(1 + step).as_integer_ratio()) for step in (-TINY, 0, TINY)]
    assert law.pmf(counts) == [0, Fraction(13, 16), 0]
    assert law.cdf(counts) == [Fraction(1, 16), Fraction(7, 8), Fraction(7, 8)]
    assert law.sf(counts) == [Fraction(15, 16), Fraction(1, 8), Fraction(1, 8)]


@pytest.mark.parametrize("make", FRACTIONS + LONG_FLOATS)
def test_an_enclosure_holds_exactly_what_is_between_its_ends(make):
    low = Fraction(1, 2) + TINY
    narrow = napkins.Enclosure(low=low, high=low + TINY, estimate=0.5)
    values = [make(*(low + steps * TINY).as_integer_ratio()) for steps in range(-1, 3)]
    assert [value in narrow for value in values] == [False, True, True, False]


def test_numpys_integers_do_not_overflow_in_an_enclosure():
    assert np.int64(10**17) in napkins.Enclosure(low=TINY, high=10**17 + TINY, estimate=1e17)


@pytest.mark.parametrize(
    "make", [float, np.float32, np.longdouble, Decimal, sympy.Float, mpmath.mpf, gmpy2.mpfr]
)
def test_a_typed_decimal_at_a_step_is_that_step(make):
    assert napkins.distribution("trap", 3, left="0.2").ppf(make("0.68")) == 0


def test_symbolic_constants_and_infinities():
    law = napkins.distribution("shun", 6)
    nudge = sympy.sqrt(2) / 10**30
    assert law.ppf([sympy.Rational(7, 8) - nudge, sympy.Rational(7, 8) + nudge]) == [1, 2]
    for endless in sympy.oo, mpmath.inf, gmpy2.inf(), Decimal("inf"), np.float32("inf"):
        assert law.cdf([-endless, endless]) == [0, 1]


@pytest.mark.parametrize(("strategy", "n"), [("shun", 1000), ("trap", 10**5)])
def test_an_approximations_ppf_inverts_its_cdf(strategy, n):
    law = napkins.distribution(strategy, n, approx=True, left="1/3")
    counts = [k for k, chance in enumerate(law.chances, law.first) if chance > 1e-12]
    assert len(counts) > 50
    assert law.ppf(law.cdf(counts)) == counts
