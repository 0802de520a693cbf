"""Plain `sympify` reads every formula, and Python loads every file that we write for SymPy."""

import json
import runpy
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from sympy.abc import _clash, f, n, p, t
from sympy.core.function import AppliedUndef

import napkins

S = sympy.Function("S")


def trap_recurrence(S, n=n, t=t):
    return S(n) - S(n - 1) - 2 * S(n - 2) + 2 * (1 - t) * S(n - 3)


@pytest.fixture(params=["Python", "JSON", "pandas"])
def trap(request, command):
    if request.param == "JSON":
        return json.loads(command("formula trap --format json").stdout)["distribution_recurrence"]
    formula = napkins.formula("trap")
    table = formula.to_pandas().iloc[0] if request.param == "pandas" else formula
    return table.distribution_recurrence


def test_s_is_an_unknown_function_unless_the_reader_passes_one(trap):
    assert sympy.sympify(trap) == sympy.parse_expr(trap) == trap_recurrence(S)
    assert sympy.sympify(trap, dict(_clash)) == trap_recurrence(S)
    assert sympy.sympify(trap, evaluate=False).doit().expand() == trap_recurrence(S).expand()
    for own in S, sympy.Function("P"), sympy.Function("S", positive=True), lambda i: t**i:
        names = {"S": own}
        assert sympy.sympify(trap, names) == trap_recurrence(own)
        assert names == {"S": own}
    assert sympy.S(1) / 2 == sympy.sympify("S(1)/2") == sympy.S.Half


def test_a_readers_s_may_look_up_the_first_terms(trap):
    initial = napkins.formula("trap").initial
    assert initial["S(3)"] == "4 + 4*t"

    def known(size):
        return sympy.sympify(initial.get(f"S({size})", "8 + 8*t"))

    assert sympy.sympify(trap, {"S": known, "n": 4}).expand() == 0


def formulas_in(value):
    if isinstance(value, napkins.Expression):
        yield value
    elif isinstance(value, list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from formulas_in(item)
    elif hasattr(value, "_fields"):
        yield from formulas_in(value._fields())


def check_names(result):
    """Each formula must mean what it means to a reader who has defined all of our letters."""
    names = {it: sympy.Symbol(it) for it in "ntzpfijkl"} | {it: sympy.Function(it) for it in "aFS"}
    formulas = list(formulas_in(result))
    for formula in formulas:
        read = sympy.sympify(formula)
        assert read == sympy.sympify(formula, dict(names))
        assert {it.func for it in read.atoms(AppliedUndef)} | read.free_symbols <= {*names.values()}
        assert json.dumps(formula) in result.render("json")
    return len(formulas)


def test_no_result_uses_a_name_that_sympy_has_taken(sample):
    _, result = sample
    check_names(result)
    assert "hasattr" not in str(result) + result.render("latex")


@pytest.mark.parametrize(
    "strategy",
    ["trap", "shun", "shun-mod3", "optimal", "kindest", "blind", "random", "clairvoyant"],
)
def test_nor_does_any_strategys_formula(strategy):
    assert check_names(napkins.formula(strategy)) + check_names(napkins.limit(strategy)) > 0


def loaded(path):
    limit = sys.get_int_max_str_digits()
    names = runpy.run_path(path)
    assert sys.get_int_max_str_digits() == limit > 0
    return names


def test_a_polynomial_of_thousands_of_terms():
    means = napkins.mean("trap", [3200], left="p")
    means.save("m.py")
    (mean,) = loaded("m.py")["means"]
    assert f'sympify("{means.rows[0].mean}")' in Path("m.py").read_text("utf-8")
    assert mean.xreplace({p: sympy.Rational(1, 3)}) == napkins.mean("trap", 3200, left="1/3")


def test_a_polynomial_with_thousands_of_digits():
    means = napkins.mean("trap", [8], left="1e-1000", french="f")
    means.save("m.py")
    (mean,) = loaded("m.py")["means"]
    assert sympy.sympify(json.loads(means.render("json"))["rows"][0]["mean"]) == mean
    assert mean.xreplace({f: 1}) == napkins.mean("trap", 8, left="1e-1000", french=1)


@pytest.mark.parametrize(
    ("strategy", "asked"), [("random", {"digits": 4400}), ("optimal", {"left": "1e-1500"})]
)
def test_a_limit_of_thousands_of_digits(strategy, asked):
    limit = napkins.limit(strategy, **asked)
    limit.save("t.py")
    names = loaded("t.py")
    ends = [Fraction(end.p, end.q) for end in names["liminf"]]
    assert ends == [limit.liminf.low, limit.liminf.high]
    assert names["closed_form"].evalf(4500) in limit.liminf


def test_a_strategys_name_is_not_taken_for_an_encoding():
    Path("coding=left.rhai").write_text("fn seat(kind, n) { 1 }")
    napkins.limit("coding=left.rhai").save("t.py")
    assert loaded("t.py")["status"] in ("proved", "observed")
