"""SciPy's methods on a distribution, against SciPy; and an enclosure's formats."""

import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import napkins

COUNTS = [-math.inf, -1, 0, 0.5, 3, 11, 11.5, 12, np.int64(13), 21, 22, 10**30, math.inf]


@pytest.mark.parametrize("approx", [False, True])
@pytest.mark.parametrize("count", ["napkinless", "happy"])
def test_each_method_means_what_scipys_does(approx, count):
    ours = napkins.distribution("shun", 64, approx=approx, count=count)
    exact = napkins.distribution("shun", 64, count=count)
    values = [(k, w / exact.total) for k, w in enumerate(exact.weights) if w]
    theirs = stats.rv_discrete(values=tuple(zip(*values, strict=True)))
    counts = [*COUNTS, 46, 47.5]
    for name in "pmf", "cdf", "sf":
        expected = getattr(theirs, name)([float(k) for k in counts])
        assert list(map(float, getattr(ours, name)(counts))) == pytest.approx(expected, abs=1e-9)
    chances = np.array([1e-6, 0.025, 0.5, 0.975])
    assert ours.ppf(chances) == list(theirs.ppf(chances)) == list(ours.to_scipy().ppf(chances))
    assert (ours.median(), ours.std()) == pytest.approx((theirs.median(), theirs.std()))
    assert np.array(ours.probabilities).sum() == pytest.approx(1)
    if not approx:
        assert ours.support() == theirs.support()
        assert ours.ppf([0, 1]) == list(theirs.ppf([0, 1]))


def test_exact_answers_stay_exact_where_floats_would_fail():
    far = napkins.distribution("shun", 1200)
    assert far.pmf(0) == far.cdf(0) == Fraction(4, 2**1200)
    assert far.sf(214) + far.cdf(214) == 1
    assert [far.ppf(far.cdf(k)) for k in (0, 5, 300)] == [0, 5, 300]
    assert sum(far.probabilities) == pytest.approx(1)


@pytest.mark.parametrize("approx", [False, True])
def test_a_sample_follows_the_distribution_and_its_seed(approx):
    law = napkins.distribution("shun", 6, approx=approx)
    drawn = law.sample(16_000, seed=1)
    assert drawn == law.sample(16_000, seed=1) != law.sample(16_000, seed=2)
    assert stats.chisquare(np.bincount(drawn), [1000, 13_000, 2000]).pvalue > 0.001
    assert law.sample(12, seed=7) == (
        [1, 1, 1, 1, 1, 1, 0, 1, 0, 1, 1, 1] if approx else [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
    )


def test_nonsense_is_refused():
    law = napkins.distribution("shun", 6)
    for ask in (
        lambda: law.ppf(1.5),
        lambda: law.cdf(math.nan),
        lambda: law.pmf("1"),
        lambda: law.sample(-1),
    ):
        with pytest.raises(ValueError, match=r"not|negative"):
            ask()


def test_numpy_and_scipy_are_not_imported_until_they_are_wanted():
    program = "import napkins, sys; napkins.distribution('shun', 6).sample(1); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"napkins", "numpy", "scipy"} & set(loaded) == {"napkins"}


def test_an_enclosure_shows_no_digit_that_its_ends_leave_open():
    def between(low, high):
        return napkins.Enclosure(low=Fraction(low), high=Fraction(high), estimate=0.0)

    assert f"{napkins.mean('shun', 48, approx=True):8.3f}" == "   8.602"
    assert f"{between('0.1771', '0.1772'):.1%}" == "17.7%"
    assert f"{between('0.1774', '0.1776'):.3f}" == "[0.177, 0.178]"
    assert f"{between('1/3', '1/2')}" == str(between("1/3", "1/2"))


def test_a_quantile_at_a_step_is_that_step_whether_typed_or_computed():
    assert napkins.distribution("trap", 3, left="0.2").ppf(0.68) == 0
    d = napkins.distribution("shun", 48)
    assert d.ppf([float(d.cdf(k)) for k in range(13)]) == list(range(13))
