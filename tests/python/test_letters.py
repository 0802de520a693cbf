"""SymPy reads each formula in p and f, and gets what the engine gives for one model."""

import itertools
import random

import pytest
import sympy
from sympy import Rational
from sympy.abc import f, n, p, t, z

import napkins

LETTERS = {"left": "p", "french": "f"}
COUNTS = ["napkinless", "frustrated", "happy"]
TABLES = ["circle", "right", "left", "inner", "outer"]
a, F, S = map(sympy.Function, "aFS")


def read(text):
    return sympy.sympify(text, {"S": S})


def points(count):
    chooser = random.Random(count)
    return [[Rational(chooser.randrange(1, 53), 53) for _ in "pf"] for _ in range(count)]


@pytest.mark.parametrize("count", COUNTS)
@pytest.mark.parametrize("strategy", ["trap", "random", "optimal", "kindest"])
def test_a_rate_in_letters_is_the_rate_at_each_point(strategy, count):
    rate = napkins.limit(strategy, count=count, **LETTERS)
    if (strategy, count) == ("kindest", "napkinless"):
        assert rate.closed_form is None
        assert "sweep" in rate.evidence
        return
    assert rate.status == "proved"
    for left, french in points(12):
        numeric = napkins.limit(strategy, count=count, left=str(left), french=str(french))
        value = read(rate.closed_form).subs({p: left, f: french})
        assert numeric.liminf.low <= value.evalf(60, chop=True) + 1e-40
        assert value.evalf(60, chop=True) - 1e-40 <= numeric.limsup.high


def test_the_optimal_rate_is_the_theorem_of_the_theory_page():
    q = 1 - p
    known = [p * q * (1 + p * f) / (1 + p), p * q * (1 + p + p * q * f**2 + p**2 * f) / (1 + 2 * p)]
    known += [it.subs(p, q) for it in known]
    found = read(napkins.limit("optimal", **LETTERS).closed_form)
    assert found.func is sympy.Max
    assert {sympy.cancel(it) for it in found.args} == {sympy.cancel(it) for it in known}


@pytest.mark.parametrize("strategy", ["blind", "shun"])
def test_a_rate_without_a_formula_points_to_sweep(strategy):
    rate = napkins.limit(strategy, left="p")
    assert rate.closed_form is None
    assert "`sweep`" in rate.evidence


def at_a_point(strategy, last, letters=LETTERS, **model):
    """The formulas in the letters, with the means and polynomials of chances where they are set."""
    point = {p: Rational(2, 7), f: Rational(3 if "french" in letters else 0, 5)}
    formula = napkins.formula(strategy, **letters, **model)
    assert formula.status == "proved"
    chances = {"left": str(point[p]), "french": str(point[f])}
    rows = napkins.distribution(strategy, range(1, last + 1), **chances, **model)
    means = {row.n: Rational(row.mean) for row in rows}
    laws = {
        row.n: sum(Rational(w, row.total) * t**k for k, w in enumerate(row.weights)) for row in rows
    }
    return lambda key: read(getattr(formula, key)).subs(point), formula, means, laws


def added_up(formula):
    """Adds each sum term by term. SymPy's `doit` first seeks a closed form, which takes minutes."""
    if not formula.has(sympy.Sum):
        return formula
    if not isinstance(formula, sympy.Sum):
        return formula.func(*map(added_up, formula.args))
    *inner, (index, first, last) = formula.limits
    term = sympy.Sum(formula.function, *inner) if inner else formula.function
    assert last >= first - 1, "SymPy negates a sum whose limits are reversed"
    return sum(added_up(term.subs(index, value)) for value in range(first, last + 1))


def starts_like(function, terms):
    top, bottom = sympy.together(function).as_numer_denom()
    rest = sympy.Poly(top - bottom * sum(it * z**i for i, it in terms.items()), z)
    return all(rest.coeff_monomial(z**i) == 0 for i in range(max(terms) + 1))


@pytest.mark.parametrize(("table", "count"), list(zip(TABLES, itertools.cycle(COUNTS))))
def test_trap_settings_formulas_in_letters(table, count):
    get, formula, means, laws = at_a_point("trap", 16, table=table, count=count)
    assert starts_like(get("mean_gf"), means)
    assert starts_like(get("distribution_gf"), laws)
    for size in range(formula.valid_from, 17):
        assert get("closed_form").subs(n, size) == means[size]
        assert get("recurrence").subs(n, size).replace(a, lambda i: means[i]) == 0
    for size in range(formula.distribution_valid_from, 17):
        rest = get("distribution_recurrence").subs(n, size).replace(S, lambda i: laws[i])
        assert rest.expand() == 0


@pytest.mark.parametrize(("table", "count"), list(zip(TABLES, itertools.cycle(COUNTS))))
def test_shunnings_functional_equation_in_letters(table, count):
    get, _, means, _ = at_a_point("shun", 20, table=table, count=count)
    rest = get("equation").replace(F, lambda x: sum(it * x**i for i, it in means.items()))
    assert starts_like(rest, {20: 0})
    assert not starts_like(rest, {40: 0})


@pytest.mark.parametrize(
    ("strategy", "letters", "count"),
    [*(("random", LETTERS, it) for it in COUNTS), ("clairvoyant", {"left": "p"}, "napkinless")],
)
def test_a_finite_sum_in_letters_is_the_mean(strategy, letters, count):
    get, formula, means, _ = at_a_point(strategy, 10, letters, count=count)
    closed_form = get("closed_form")
    for size in range(formula.valid_from, 11):
        assert added_up(closed_form.subs(n, size)) == means[size]


@pytest.mark.parametrize(("table", "count"), list(zip(TABLES, itertools.cycle(COUNTS))))
def test_random_seatings_generating_functions_in_letters(table, count):
    get, formula, means, laws = at_a_point("random", 5, table=table, count=count)
    assert formula.distribution_gf == formula.chance_gf
    numeric = napkins.formula("random", left="2/7", french="3/5", table=table, count=count)
    point = {t: Rational(-5, 3)}
    for function, terms in [
        (get("mean_gf"), means),
        (get("chance_gf"), laws),
        (read(numeric.chance_gf), laws),
    ]:
        # SymPy's `series` is slow, so each exponential is replaced by its first terms.
        cut = function.subs(point).replace(
            sympy.exp, lambda x: sum(x**k / sympy.factorial(k) for k in range(6))
        )
        assert starts_like(cut, {size: it.subs(point) for size, it in terms.items()})


def test_a_polynomial_is_printed_factored_and_reads_back():
    assert napkins.mean("shun", 4, left="p") == "3*p*(1 - p)"
    row = napkins.distribution("shun", 9, **LETTERS)
    assert sympy.expand(sum(map(read, row.weights))) == 1
    numeric = napkins.variance("shun", 9, left="1/3", french="1/4")
    assert read(row.variance).subs({p: Rational(1, 3), f: Rational(1, 4)}) == numeric
