"""What `to_scipy` gives is SciPy's own class, with the right moments and tails."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import napkins


def true_stats(law):
    """The mean, variance, skewness and excess kurtosis, computed with fractions."""
    low, high = law.support()
    chances = {k: Fraction(law.probability(k)) for k in range(low, high + 1)}
    total = sum(chances.values())
    mean = sum(k * chance for k, chance in chances.items()) / total
    second, third, fourth = (
        sum((k - mean) ** n * chance for k, chance in chances.items()) / total for n in (2, 3, 4)
    )
    return mean, second, third / second / math.sqrt(second), fourth / second**2 - 3


@pytest.fixture(scope="module")
def far():
    return napkins.distribution("shun", 10**6, approx=True)


@pytest.mark.parametrize(
    "asked", [{"sizes": 6}, {"sizes": 400, "count": "happy"}, {"sizes": 60, "left": "1e-20"}]
)
def test_an_exact_distribution_has_its_moments_and_tails_to_the_last_digits(asked):
    law = napkins.distribution("shun", **asked)
    theirs = law.to_scipy()
    expected = list(map(float, true_stats(law)))
    assert theirs.stats(moments="mvsk") == pytest.approx(expected, rel=1e-10, abs=0)
    counts = range(law.support()[0], law.support()[1] + 1)
    assert list(theirs.cdf(counts)) == list(map(float, law.cdf(counts)))
    assert list(theirs.sf(counts)) == list(map(float, law.sf(counts)))
    for order in 1, 4, 9:
        moment = sum(k**order * law.pmf(k) for k in counts)
        assert theirs.moment(order) == pytest.approx(float(moment), rel=1e-10, abs=0)
    for q in 0.3, 1e-14, 1e-30:
        assert theirs.isf(q) == min(k for k in counts if law.sf(k) <= q)
        assert theirs.ppf(q) == law.ppf(q)


def test_a_million_seats(far):
    theirs = far.to_scipy()
    assert theirs.stats(moments="mvsk") == pytest.approx(
        list(map(float, true_stats(far))), abs=1e-9
    )
    assert theirs.var() == pytest.approx(
        float(napkins.variance("shun", 10**6, approx=True)), rel=1e-9
    )
    normal = stats.norm(theirs.mean(), theirs.std())
    assert theirs.moment(6) == pytest.approx(normal.moment(6), rel=1e-9)
    for q in 1e-6, 1e-14:
        k = theirs.isf(q)
        assert theirs.sf(k) <= q < theirs.sf(k - 1)
        assert theirs.logsf(k) == pytest.approx(math.log(far.sf(k)))
        # The truth is close to normal, with a standard deviation of about 200.
        assert [k, theirs.ppf(1 - q)] == pytest.approx([normal.isf(q)] * 2, abs=10)
        assert theirs.ppf(q) == pytest.approx(normal.ppf(q), abs=10)


def test_it_is_scipys_class_and_stays_right_when_frozen_or_pickled(far):
    theirs = far.to_scipy()
    assert type(theirs) is type(stats.rv_discrete(values=([0], [1])))
    opened = pickle.loads(pickle.dumps(theirs))
    for other in opened, opened(), theirs.freeze():
        assert (other.stats(moments="k"), other.isf(1e-14)) == (
            theirs.stats(moments="k"),
            theirs.isf(1e-14),
        )
    assert theirs(loc=5).isf(1e-14) == theirs.isf(1e-14) + 5


def test_a_seed_draws_what_scipy_alone_draws():
    theirs = napkins.distribution("shun", 48).to_scipy()
    plain = stats.rv_discrete(values=(theirs.xk, theirs.pk))
    for size in None, (30, 30):
        assert np.array_equal(*(it.rvs(size=size, random_state=1) for it in (theirs, plain)))


def test_a_certain_count():
    theirs = napkins.distribution("shun", 2).to_scipy()
    assert (theirs.stats(), theirs.isf(0.5), theirs.cdf(0)) == ((0, 0), 0, 1)
    assert np.isnan(theirs.stats(moments="sk")).all()
