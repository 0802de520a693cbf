"""Functions, policies, orders and scripts as strategies."""

import functools
import itertools
import random
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import napkins


def halves(kind, n):
    """The gap rule of napkin shunning."""
    return {"right": n, "inner": (n + 1) // 2}.get(kind, 1)


QUESTIONS = {
    "mean": lambda rule: napkins.mean(rule, 48),
    "far mean": lambda rule: napkins.mean(rule, 10**12),
    "variance": lambda rule: napkins.variance(rule, 20),
    "distribution": lambda rule: napkins.distribution(rule, 30, left=0.3).weights,
    "compare": lambda rule: napkins.compare(30, ["trap", rule]).rows[1].mean,
    "simulate": lambda rule: napkins.simulate(rule, 20, trials=5000, seed=1).exact.weights,
    "play": lambda rule: sorted(napkins.play(rule, "RRLRLLR").order),
    "limit": lambda rule: round(napkins.limit(rule).liminf.estimate, 5),
    "formula": lambda rule: napkins.formula(rule).mean_gf,
}


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_function_agrees_with_the_rule_that_it_copies(question):
    assert QUESTIONS[question](halves) == QUESTIONS[question]("shun")


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), KeyboardInterrupt(), SystemExit(3)])
def test_its_exception_comes_through_as_it_is(question, error):
    def failing(kind, n):
        raise error

    with pytest.raises(type(error)) as raised:
        QUESTIONS[question](failing)
    assert raised.value is error
    assert "failing" in [frame.name for frame in raised.traceback]


def test_a_function_played_over_every_order_gives_its_distribution():
    def second(kind, n):
        return min(2, n) if kind == "inner" else n

    orders = itertools.product([1, -1], repeat=7)
    seen = Counter(len(napkins.play(second, order).napkinless) for order in orders)
    assert seen == Counter(dict(enumerate(napkins.distribution(second, 7).weights)))


def test_it_is_asked_on_the_calling_thread_and_not_for_each_trial():
    asked, threads = Counter(), set()

    def watched(kind, n):
        asked[kind, n] += 1
        threads.add(threading.current_thread())
        return halves(kind, n)

    napkins.simulate(watched, 300, trials=10**4, threads=2)
    assert max(asked.values()) <= 102
    assert threads == {threading.current_thread()}


def drawing():
    draws = random.Random(1)
    return lambda kind, n: draws.randint(1, n)


def rarely_drawing():
    draws = random.Random(1)
    return lambda kind, n: 1 if draws.random() < 0.02 else n


def taking_turns():
    calls = itertools.count()
    return lambda kind, n: n if next(calls) % 2 else 1


def tiring():
    calls = itertools.count()
    return lambda kind, n: n if next(calls) < 40 else 1


def remembering_the_last_gap():
    """Asked twice in a row about one gap, it gives one seat."""
    lengths = [0, 0]

    def rule(kind, n):
        if n != lengths[-1]:
            lengths.append(n)
        return 1 if abs(lengths[-2] - n) == 1 else n

    return rule


EVERY_CALL = {
    **QUESTIONS,
    "approximation": lambda rule: napkins.distribution(rule, 30, approx=True),
    "joint": lambda rule: napkins.joint(rule, 9),
    "letters": lambda rule: napkins.mean(rule, 9, left="p"),
    "rule": napkins.rule,
    "sweep": lambda rule: napkins.sweep(9, [rule], left="0..1:1/2"),
}


@pytest.mark.parametrize("question", EVERY_CALL)
@pytest.mark.parametrize(
    "make", [drawing, rarely_drawing, taking_turns, tiring, remembering_the_last_gap]
)
def test_a_function_that_changes_its_answer_is_refused(question, make):
    reason = r"gap of \d+: the function gave seat \d+, and later seat \d+. A strategy must always"
    with pytest.raises(ValueError, match=reason):
        EVERY_CALL[question](make())


def test_a_rule_that_was_drawn_once_is_fixed_and_the_check_draws_nothing():
    rule = functools.cache(drawing())
    state = random.getstate()
    assert napkins.mean(rule, 20) == napkins.mean(napkins.rule(rule, 20).policy, 20)
    assert random.getstate() == state


def test_it_may_call_napkins_and_be_used_from_many_threads():
    def best(kind, n):
        return napkins.solve(n).policy.seats[kind][-1]

    with ThreadPoolExecutor(4) as pool:
        means = list(pool.map(functools.partial(napkins.mean, best), range(5, 13)))
    assert means == napkins.mean("optimal", range(5, 13))


@pytest.mark.parametrize("number", [np.int64, float, np.float64])
def test_a_seat_may_be_any_whole_number(number):
    assert napkins.mean(lambda kind, n: number(halves(kind, n)), 20) == napkins.mean("shun", 20)


@pytest.mark.parametrize(
    ("seat", "error", "message"),
    [
        (0, ValueError, "seat 0 is outside the gap"),
        (-1, ValueError, "seat -1 is outside the gap"),
        (2**70, ValueError, f"seat {2**70} is outside the gap"),
        (None, TypeError, "the function gave None"),
        (1.5, TypeError, "the function gave 1.5"),
        (True, TypeError, "the function gave True"),
        ("1", TypeError, "the function gave '1'"),
    ],
)
def test_a_wrong_seat_names_the_gap(seat, error, message):
    def slip(kind, n):
        return seat if (kind, n) == ("inner", 3) else halves(kind, n)

    with pytest.raises(error, match=f"slip, in the inner gap of 3: {message}"):
        napkins.mean(slip, 9)


def test_compared_strategies_are_told_apart_and_measured_against_the_optimum():
    policy = napkins.solve(9).policy
    given = ["S", lambda kind, n: 1, lambda kind, n: n, functools.partial(halves), policy]
    comparison = napkins.compare(9, given)
    rows = comparison.rows
    assert [row.strategy for row in rows] == [
        "shun",
        "<lambda>",
        "<lambda> 2",
        "function",
        "policy",
    ]
    assert {row.mean + row.shortfall for row in rows} == {napkins.mean("optimal", 9)}
    assert "short of optimal" in str(comparison)
    assert napkins.compare(9, "trap, S") == napkins.compare(9, ("trap", "shun"))


def test_policies_pass_between_python_and_the_command(command):
    solution = napkins.solve(12, left="1/3")
    solution.policy.save("ours.json")
    command("solve 12 -p 1/3 --save theirs.json", check=True)
    assert Path("ours.json").read_bytes() == Path("theirs.json").read_bytes()
    assert napkins.Policy.load("theirs.json") == solution.policy
    for strategy in solution.policy, "theirs.json", Path("theirs.json"):
        assert napkins.mean(strategy, 12, left="1/3") == solution.mean
    with pytest.raises(ValueError, match="not a saved policy"):
        napkins.Policy.load("shun")


def test_an_edited_policy_is_checked():
    policy = napkins.solve(9).policy
    policy.seats["inner"][3] = 5
    with pytest.raises(ValueError, match="seat 5 in the inner gap of 4"):
        napkins.mean(policy, 9)


def test_an_order_is_a_strategy():
    blind = napkins.solve(8, blind=True)
    assert napkins.mean(blind.order, 8) == blind.mean
    assert napkins.play([1, 5, 2, 8, 4, 6, 7, 3], "RLLRRLRL").napkinless == [5, 7]


def test_a_script_is_a_strategy_and_its_fault_a_value_error():
    Path("rule.rhai").write_text("fn seat(kind, n) { n }")
    assert napkins.mean("rule.rhai", 9) == napkins.mean(lambda kind, n: n, 9)
    Path("rule.rhai").write_text("fn seat(kind, n) { seat(kind, n) }")
    with pytest.raises(ValueError, match=r"rule\.rhai, in the"):
        napkins.mean("rule.rhai", 9)
