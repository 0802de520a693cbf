"""The least and greatest share of a window, α and β, and the bounds on them."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction

import pytest

import napkins
from napkins import _record

BOUNDS = ["alpha_low", "alpha_high", "beta_low", "beta_high"]


@pytest.fixture(scope="module", params=[False, True], ids=["mean", "variance"])
def limit(request):
    return napkins.limit("trap", window=5, variance=request.param)


def test_the_bounds_hold_the_exact_extremes(limit):
    exact = napkins.variance if isinstance(limit, napkins.Rate) else napkins.mean
    shares = [exact("trap", n) / n for n in range(5, 9)]
    assert limit.alpha_low <= min(shares) <= limit.alpha_high < limit.alpha_low + 1e-10
    assert limit.beta_low <= max(shares) <= limit.beta_high < limit.beta_low + 1e-10


def test_json_and_pandas_have_the_bounds(limit):
    written, table = json.loads(limit.render("json")), limit.to_pandas()
    for name in BOUNDS:
        assert Fraction(written[name]) == table[name][0] == getattr(limit, name)
    assert list(table)[-5:] == ["table", *BOUNDS]


def test_without_a_window_there_are_no_bounds():
    limit = napkins.limit("trap")
    assert not set(BOUNDS) & set(json.loads(limit.render("json")))
    assert list(limit.to_pandas())[-5:] == ["table", *BOUNDS]


def test_only_digits_to_which_both_bounds_round_are_shown(limit):
    ends = map(Fraction, ["0.1234562", "0.1234563", "0.199999999999999", "0.2"])
    wide = replace(limit, **dict(zip(BOUNDS, ends, strict=True)))
    assert "α = 0.123456, the greatest β = 0.20000000000." in str(wide)
    assert r"\approx 0.123456, \qquad \beta_{5} \approx 0.20000000000 " in wide.render("latex")


class Stored:
    """Pickles as a release without the bounds pickled the `result`."""

    def __init__(self, result):
        self.result = result

    def __reduce__(self):
        fields = {name: it for name, it in self.result._fields().items() if name not in BOUNDS}
        return _record.restore, (1, type(self.result).__name__, fields, {})


def test_a_pickle_without_the_bounds_prints_its_floats_as_approximate(limit):
    opened = pickle.loads(pickle.dumps(Stored(limit)))
    assert opened.alpha_low is None
    assert f"α ≈ {limit.alpha:.11f}, the greatest β ≈ {limit.beta:.11f}." in str(opened)
