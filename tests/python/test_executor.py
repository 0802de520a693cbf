"""A sweep on an executor reads its files, warns and checks its size in the caller."""

import os
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest

import napkins

LEFT = "1/4..1/2:1/4"


@pytest.mark.parametrize(
    "strategies",
    ["trap, rule.rhai,best.json,order:1,3,2", [Path("rule.rhai"), "best.json", "trap"]],
)
def test_files_are_those_of_the_callers_folder(strategies):
    Path("rule.rhai").write_text("fn seat(kind, n) { 1 }")
    napkins.solve(9, kindest=True).policy.save("best.json")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        workers_folder = pool.submit(os.getcwd).result()
        theirs = napkins.sweep(9, strategies, left=LEFT)
        os.mkdir("other")
        os.chdir("other")
        Path("rule.rhai").write_text("fn seat(kind, n) { (n + 1) / 2 }")
        napkins.solve(9).policy.save("best.json")
        ours = napkins.sweep(9, strategies, left=LEFT)
        assert napkins.sweep(9, strategies, left=LEFT, executor=pool) == ours != theirs
        assert pool.submit(os.getcwd).result() == workers_folder != os.getcwd()


@pytest.mark.parametrize(
    "make", [ThreadPoolExecutor, lambda workers: ProcessPoolExecutor(workers, get_context("spawn"))]
)
def test_a_script_warns_once_at_the_callers_line(make, capfd):
    Path("half.rhai").write_text("fn seat(kind, n) {\n n // 2 + 1\n}")
    with make(1) as pool, pytest.warns(UserWarning, match="half.rhai: line 2") as caught:
        napkins.sweep(9, "half.rhai", left=LEFT, executor=pool)
    assert [warning.filename for warning in caught] == [__file__]
    assert capfd.readouterr().err == ""


class Unused(Executor):
    def submit(self, *arguments):
        raise InterruptedError


TOO_BIG = {"n": 20_000, "strategies": "optimal", "left": "0..1:1/100", "french": "0..1:1/500"}


@pytest.mark.parametrize(
    ("asked", "reason"),
    [
        (TOO_BIG, "a sweep of 50601 points would need"),
        ({"n": 9, "strategies": "missing.rhai"}, "cannot read missing.rhai"),
        ({"n": 9, "strategies": "missing.json"}, "cannot read missing.json"),
        ({"n": 9, "strategies": "shn"}, "Did you mean `shun`"),
        ({"n": 9, "strategies": []}, "no strategy was given"),
    ],
)
def test_a_sweep_is_refused_before_any_task_is_given_out(asked, reason):
    for executor in Unused(), None:
        with pytest.raises(ValueError, match=reason):
            napkins.sweep(**asked, executor=executor)


def test_the_limit_can_be_lifted():
    with pytest.raises(InterruptedError):
        napkins.sweep(**TOO_BIG, no_limit=True, executor=Unused())
