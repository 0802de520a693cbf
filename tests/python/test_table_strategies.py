"""Functions that see the whole table, and duels."""

import functools
import itertools
import random
import sys
from fractions import Fraction

import numpy
import pytest

import napkins


def winkler(table):
    forwards, last = table.moves[0].reached, table.moves[-1]
    one, two = table.step(last.seat, forwards), table.step(last.seat, 2 * forwards)
    if table.is_empty(one) and table.is_empty(two):
        return two if last.reached == forwards else one
    return table.empty_seats[0 if forwards == 1 else -1]


def anywhere(table):
    return table.empty_seats


def test_the_steps_of_trap_setting_give_its_answers():
    for seed in range(5):
        ours, theirs = napkins.play([winkler, "trap"], seats=60, seed=seed)
        assert ours.order == theirs.order
    model = {"left": "1/3", "french": "1/4", "count": "frustrated"}
    assert napkins.mean(winkler, 8, **model) == Fraction(130, 243)
    assert napkins.joint(winkler, 7, **model).weights == napkins.joint("trap", 7, **model).weights
    assert napkins.mean(winkler, 6, left="p") == napkins.mean("trap", 6, left="p")
    assert napkins.duel(winkler, "trap", 10).equal == 1
    ours, theirs = napkins.sweep(6, strategies=[winkler, "trap"], left="1/3..1/3:1").rows
    assert ours.share == theirs.share


@pytest.mark.parametrize("wrap", [list, tuple, set, iter, numpy.array, lambda seats: seats + seats])
def test_any_collection_of_seats_is_drawn_from(wrap):
    assert napkins.mean(lambda table: wrap(table.empty_seats), 5) == napkins.mean("random", 5)


def test_a_seat_that_is_listed_twice_counts_twice():
    def second_seat(table):
        return [2, 3, 3] if len(table.moves) == 1 else table.empty_seats[0]

    # At a table of 4, with diners 1, 2, 3, 4 in the seats of one order or the other.
    beside, across = (napkins.mean(order, 4) for order in ([1, 2, 3, 4], [1, 3, 2, 4]))
    assert beside != across
    assert napkins.mean(second_seat, 4) == (beside + 2 * across) / 3


def test_a_position_is_a_snapshot_whose_lists_act_as_lists():
    seen = []

    def watcher(table):
        seen.append(table)
        return [1, 4, 2, 3, 5, 6][len(table.moves)]

    napkins.play(watcher, "RLLRRRR", table="inner")
    table = seen[-3]
    assert (table.n, repr(table)) == (7, "<Position [1R 3L . 2L . . .]>")
    assert table.moves == [napkins.Move(*it) for it in [(1, 1, 1), (4, -1, -1), (2, -1, 1)]]
    assert table.gaps[::-1] == [napkins.Gap(5, 3, "left"), napkins.Gap(3, 1, "inner")]
    assert [1, *table.empty_seats] == [1] + table.empty_seats == [1, 3, 5, 6, 7]  # noqa: RUF005
    assert [seat in table.empty_seats for seat in (3, 4, 5.0, -1)] == [True, False, True, False]
    assert [table.step(7, 2), table.is_empty(8), table.is_empty(-1)] == [9, False, False]
    with pytest.raises(IndexError, match="no item 3 in a list of 3"):
        table.moves[3]
    with pytest.raises(AttributeError, match="no sort: make a copy"):
        table.gaps.sort()
    with pytest.raises(TypeError):
        max(table.gaps, key=len)


def test_what_was_a_gap_rule_stays_one():
    class Walker:
        def __call__(self, table):
            return table.empty_seats[0]

    def sees(function):
        return napkins.compare(4, [function]).strategies[0].sees

    for rule in lambda kind, n=1: n, lambda *gap: 1, lambda kind, *rest: 1, lambda kind, n: 1:
        assert sees(rule) == "napkins taken"
    for strategy in (
        Walker(),
        lambda table, place=0: table.empty_seats[place],
        lambda t, place=0: t.empty_seats[place],
        functools.partial(lambda place, table: table.empty_seats[place], -1),
    ):
        assert sees(strategy) == "the whole table"


@pytest.mark.parametrize(
    ("given", "error", "cause"),
    [
        (1, ValueError, "seat 1 is taken, by diner 1"),
        ([2, 9], ValueError, "seat 9 is off the table, whose seats are 1 to 4"),
        (-(10**30), ValueError, "is off the table"),
        ([], ValueError, "the list of seats is empty"),
        (None, TypeError, "the function gave None"),
        ("2", TypeError, "the function gave '2'"),
        ([2.5], TypeError, "the function gave 2.5"),
        (napkins.Gap(2, 3, "left"), TypeError, "the function gave Gap"),
    ],
)
def test_a_bad_seat_is_shown_with_the_table(given, error, cause):
    with pytest.raises(error, match=r"seating diner 2 at the table \[1R \. \. \.\]: .*" + cause):
        napkins.play(lambda table: given, "RLRL")


def test_the_functions_own_exception_is_raised():
    with pytest.raises(ZeroDivisionError) as raised:
        napkins.distribution(lambda table: 1 // (len(table.moves) - 3) and anywhere(table), 6)
    if sys.version_info >= (3, 11):
        assert "seating diner 4 at the table [1" in raised.value.__notes__[0]


def test_a_function_that_draws_or_counts_is_told_to_return_a_list():
    coin, calls = random.Random(1), itertools.count()
    for strategy in (
        lambda table: coin.choice(table.empty_seats),
        lambda table: table.empty_seats[next(calls) // 3 % 2],
    ):
        for call in napkins.mean, napkins.simulate:
            with pytest.raises(ValueError, match="return a list of seats"):
                call(strategy, 8)


def test_a_seed_fixes_the_draws_on_any_number_of_threads():
    one, three = (napkins.simulate(anywhere, 30, trials=400, seed=1, threads=it) for it in (1, 3))
    assert one == three


def test_past_the_limit_the_message_says_what_to_call():
    with pytest.raises(ValueError, match="`simulate`"):
        napkins.distribution(winkler, 48)
    with pytest.raises(ValueError, match="give `trials`"):
        napkins.duel(winkler, "shun", 48)
    with pytest.raises(ValueError, match="needs a gap rule"):
        napkins.limit(winkler)
    with pytest.raises(ValueError, match="needs trials"):
        napkins.duel("trap", "shun", 12, seed=1)


def test_a_duels_examples_play_again():
    duel = napkins.duel(anywhere, "shun", 6, french="1/3")
    for party, replay in zip(duel.examples, duel.replays, strict=True):
        rows = napkins.play(
            [anywhere, "shun"], party, french_diners=replay.french_diners, seed=replay.seed
        )
        assert [len(row.napkinless) for row in rows] == replay.counts


def test_an_order_is_one_strategy_and_a_list_of_orders_several():
    assert napkins.play("order:1,3,2", "RLL") == napkins.play([1, 3, 2], "RLL")
    assert [row.order for row in napkins.play([[1, 3, 2], [1, 2, 3]], "RLL")] == [
        [1, 3, 2],
        [1, 2, 3],
    ]
    assert napkins.play("trap,shun", "RLL") == napkins.play(["trap", "shun"], "RLL")


def test_a_duel_of_functions_prints_no_command():
    printed = str(napkins.duel(anywhere, "shun", 6))
    assert "napkins play" not in printed
    assert " with seed " in printed
