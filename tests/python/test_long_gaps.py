"""To test a guess, the engine asks a function about gaps that it may not be written for."""

import time
from dataclasses import replace

import pytest

import napkins

LONGEST = 40_000
INNER_SEATS = [3 if n > 4 else (n + 1) // 2 for n in range(LONGEST + 1)]


def third(kind, n):
    """The optimal rule for fair diners, whose share tends to 3/16."""
    if kind == "inner":
        return 3 if n > 4 else (n + 1) // 2
    return n if kind == "right" else 1


def looked_up(kind, n):
    seat = INNER_SEATS[n]
    return seat if kind == "inner" else third(kind, n)


def up_to_longest(otherwise):
    """The rule `third`, but with `otherwise(n)` as its seat in a gap past the `LONGEST`."""
    return lambda kind, n: third(kind, n) if n <= LONGEST else otherwise(n)


GUESSES = {
    "limit": lambda rule: napkins.limit(rule).closed_form,
    "formula": lambda rule: napkins.formula(rule).mean_gf,
    "variance": lambda rule: napkins.limit(rule, variance=True).closed_form,
    "sweep": lambda rule: napkins.sweep(None, [rule]).rows[0].share,
}


@pytest.mark.parametrize("guess", GUESSES)
def test_a_function_need_not_work_in_gaps_that_only_test_a_guess(guess):
    asked = []

    def watched(kind, n):
        asked.append(n)
        return looked_up(kind, n)

    assert GUESSES[guess](watched) == GUESSES[guess]("optimal") is not None
    assert max(asked) > LONGEST


@pytest.mark.parametrize("seat", [0, None])
def test_a_bad_seat_there_does_no_harm_either(seat):
    assert GUESSES["formula"](up_to_longest(lambda n: seat)) == GUESSES["formula"]("optimal")


def test_the_exception_is_raised_where_the_seat_is_needed():
    with pytest.raises(IndexError) as raised:
        napkins.limit(looked_up, window=LONGEST)
    assert raised.traceback[-1].name == "looked_up"
    assert raised.value.__context__ is None


def test_the_exception_keeps_its_context_inside_an_except_block():
    def failing(kind, n):
        try:
            return {}[n]
        except KeyError:
            return 1 // 0

    try:
        raise OSError
    except OSError:
        with pytest.raises(ZeroDivisionError) as raised:
            napkins.mean(failing, 9)
    assert isinstance(raised.value.__context__, KeyError)


def test_ctrl_c_in_a_very_long_gap_still_stops_the_call():
    def interrupted(n):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        napkins.formula(up_to_longest(interrupted))


def test_a_function_that_changes_its_answer_only_in_very_long_gaps_is_still_refused():
    seats = iter(range(1, LONGEST))
    with pytest.raises(ValueError, match="gave seat 1, and later seat 2"):
        napkins.formula(up_to_longest(lambda n: next(seats)))


def test_a_function_whose_time_grows_is_not_asked_about_ever_longer_gaps():
    def slow(kind, n):
        # `pytest.fail` raises no `Exception`, so napkins lets it through.
        if n > 10**9:
            pytest.fail(f"asked about a gap of {n}")
        if n > 10**5:
            time.sleep(n * 1e-9)
        return third(kind, n)

    assert napkins.limit(slow).closed_form == "3/16"


def changing(kind, n):
    return third(kind, n) if n <= 100_000 else 1


def test_a_function_that_leaves_its_pattern_gets_no_guess():
    limit = napkins.limit(changing)
    assert (limit.converges, limit.closed_form) == (None, None)
    assert "left its pattern" in limit.evidence
    assert napkins.formula(changing).mean_gf is None
    assert "provably at least" in str(limit)
    assert "unproved guess" not in str(limit)
    guessed = replace(limit, liminf=replace(limit.liminf, estimate=0.18))
    assert "unproved guess" in str(guessed)
