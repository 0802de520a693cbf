"""A program written against 0.1.1. Never edit it to suit a change: a release gets a new file.

It uses what that release added, and `program-0.1.1.txt` is what that release gave.
"""

import copy
import json
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import sympy

import napkins


def rounded(value):
    """An approximation promises nine places, and a later release may find other last digits."""
    if isinstance(value, list | tuple):
        return [rounded(item) for item in value]
    return round(float(value), 9) if isinstance(value, float | napkins.Enclosure) else value


def show(value, names):
    for name in names.split():
        print(f"{type(value).__name__}.{name} = {rounded(getattr(value, name))!r}")


def show_table(result, columns):
    table = result.to_pandas().iloc[:, :columns]
    print(type(result).__name__, list(table), len(table))


def refusal(call, *arguments, **keywords):
    try:
        call(*arguments, **keywords)
    except Exception as error:
        return type(error).__name__
    return "no refusal"


def third(kind, n):
    return n if kind == "right" else (n + 2) // 3


far = napkins.variance("trap", 10**18)
print(type(far).__name__, Fraction(5 * 10**18, 108) + Fraction(2, 81) in far)
near = napkins.mean("shun", 48, approx=True)
print(f"{near:.3f} {near:9.2f} {near:.1%}", rounded(napkins.variance("shun", [9], approx=True)))
print(f"{napkins.Enclosure(low=Fraction(1, 3), high=Fraction(1, 2), estimate=0.4):.2f}")
row = napkins.compare(9, "shun", variance=True, approx=True).rows[0]
print(row.variance_low <= napkins.variance("shun", 9) <= row.variance_high)

exact = napkins.distribution("shun", 12, left="1/3", cumulative=True)
show(exact, "at_most at_least probabilities")
approximate = napkins.distribution("trap", 12, approx=True, cumulative=True)
show(approximate, "strategy n first chances at_most at_least")
print(approximate.error < 1e-9, approximate.tail_error < 1e-9, rounded(approximate.probability(2)))
for law in exact, approximate:
    print(rounded([law.pmf(1), law.cdf([0, 1.5]), law.sf(1), law.var(), law.std()]))
    print(law.ppf([0, 0.1, Fraction(9, 10), 1]), law.median(), law.support())
    print(law.sample(12, seed=7))
    theirs = law.to_scipy()
    print(type(theirs).__name__, rounded([theirs.mean(), theirs.var(), theirs.ppf(0.5)]))
    print(theirs.xk.tolist(), theirs.rvs(size=12, random_state=1).tolist())
    show_table(law, 8)
approximations = napkins.distribution("shun", [9, 8], approx=True)
print(type(approximations).__name__, [row.n for row in approximations])

joint = napkins.joint("trap", 6, left="1/3")
show(joint, "strategy n weights total covariance")
show_table(joint, 6)
joints = napkins.joint(third, range(3, 5))
print(type(joints).__name__, [row.weights for row in joints])

print(napkins.mean("shun", 6, left="p"), napkins.variance("trap", [4, 3], french="f"))
means = napkins.compare(4, ["trap", "random"], variance=True, left="p")
show(means.rows[0], "strategy n mean variance value share low high")
show(means.model, "left french")
show_table(means, 4)
polynomial = napkins.distribution("shun", 4, left="p", french="f")
show(polynomial, "strategy n weights total mean variance")
print(type(napkins.distribution("trap", [3, 4], left="p")).__name__)

sweep = napkins.sweep(9, ["trap", "clairvoyant"], left="0..1:1/2", french="0..1/2:1/2")
show(sweep.rows[4], "strategy left french n share exact converges")
show(sweep.left_out[0], "strategy left french")
show_table(sweep, 5)
with ThreadPoolExecutor(2) as pool:
    rates = napkins.sweep(None, "optimal", left="1/3..1/2:1/6", executor=pool)
print([(row.exact, row.converges, row.low <= row.exact <= row.high) for row in rates.rows])

rule = napkins.rule(third, 6)
show(rule, "strategy n directed")
show(rule.policy, "seats")
print(napkins.rule("trap").directed, napkins.mean(rule.policy, 6) == napkins.mean(third, 6))
print(napkins.simulate("shun", 12, trials=1000, seed=1).enough_trials)

limit = napkins.limit("optimal", digits=20, certificate="proof.json")
print(limit.limsup.high - limit.liminf.low < Fraction(1, 10**19))
print(json.loads(Path("proof.json").read_text())["claim"])
rate = napkins.limit("trap", variance=True)
show(rate, "strategy liminf converges closed_form status variance")
print(sympy.sympify(napkins.limit("optimal", french="f").closed_form).subs("f", 0))

formula = napkins.formula("trap")
show(formula, "distribution_valid_from initial nature")
for own in sympy.Function("S"), sympy.Function("P"):
    recurrence = sympy.sympify(formula.distribution_recurrence, {"S": own})
    known = {sympy.sympify(k, {"S": own}): sympy.sympify(v) for k, v in formula.initial.items()}
    print(sympy.expand(recurrence.subs("n", 4).xreplace(known)), formula.initial["S(3)"])
print(napkins.formula("trap", left="p").status, napkins.formula("shun").nature)

both = napkins.Distributions([exact, napkins.distribution("trap", 12, left="1/3", cumulative=True)])
figure = both.render("svg", title="Two rules", labels=["one", "other"], width="12cm")
print("Two rules" in figure, "other" in figure)
print(napkins.play("shun", "RRLRL").render("png", moves=range(2, 4))[:4], napkins.cite()[:14])

for result in approximate, approximations, joint, joints, means, polynomial, sweep, rule, rate:
    opened = pickle.loads(pickle.dumps(result))
    print(opened == copy.deepcopy(result), opened.render("json") == result.render("json"))

Path("half.rhai").write_text("fn seat(kind, n) {\n n // 2 + 1\n}")
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    print(napkins.mean("half.rhai", 5), [warning.category.__name__ for warning in caught])
print(refusal(exact.ppf, 2), refusal(napkins.mean, "shun", 5, left="p", approx=True))
print(refusal(napkins.sweep, 9, left="1..0"), refusal(napkins.rule, "random"))
