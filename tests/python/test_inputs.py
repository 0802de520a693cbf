"""No output may replace a file that its request read."""

import copy
import dataclasses
import os
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import napkins


@pytest.fixture(autouse=True)
def best(in_scratch_folder):
    """A saved policy, which must be unchanged when the test ends."""
    path = Path("best.json").absolute()
    napkins.solve(12).policy.save(path)
    saved = path.read_bytes()
    yield path
    assert path.read_bytes() == saved


def refused(save, *arguments, **keywords):
    with pytest.raises(ValueError, match="is the same file as the input"):
        save(*arguments, **keywords)


def on_executor(strategy):
    with ThreadPoolExecutor(1) as pool:
        return napkins.sweep(6, ["trap", strategy], left="0..1:1", executor=pool)


RESULTS = {
    "means": lambda it: napkins.mean(it, [6, 5]),
    "means in letters": lambda it: napkins.mean(it, [6, 5], left="p"),
    "comparison": lambda it: napkins.compare(6, ["trap", it]),
    "comparison in letters": lambda it: napkins.compare(6, ["trap", it], left="p"),
    "distribution": lambda it: napkins.distribution(it, 6),
    "one of several": lambda it: napkins.distribution(it, [5, 6])[1],
    "joined": lambda it: napkins.Distributions(napkins.distribution(s, 6) for s in ("trap", it)),
    "approximations": lambda it: napkins.distribution(it, [5, 6], approx=True),
    "distribution in letters": lambda it: napkins.distribution(it, 6, left="p"),
    "joint": lambda it: napkins.joint(it, 6),
    "seating": lambda it: napkins.play(it, "RRL"),
    "rule": lambda it: napkins.rule(it, 6),
    "a rule's policy": lambda it: napkins.rule(it, 6).policy,
    "simulation": lambda it: napkins.simulate(it, 6, trials=10),
    "a simulation's distribution": lambda it: napkins.simulate(it, 6, trials=10).exact,
    "sweep": lambda it: napkins.sweep(6, [it], left="0..1:1"),
    "sweep on an executor": on_executor,
}


@pytest.mark.parametrize("ask", RESULTS)
@pytest.mark.parametrize("give", [str, Path, napkins.Policy.load])
def test_no_result_is_saved_over_its_policy(ask, give):
    result = RESULTS[ask](give("best.json"))
    refused(result.save, "best.json")
    refused(pickle.loads(pickle.dumps(result)).save, "best.json")
    for _ in range(2):
        result.save("other.json")


def test_any_path_to_the_file_is_refused(best):
    os.symlink("best.json", "soft.json")
    os.link("best.json", "hard.json")
    results = [napkins.compare(6, f"trap, {name}.json") for name in ("best", "soft", "hard")]
    os.mkdir("other")
    os.chdir("other")
    for result in results:
        for path in best, "../best.json", "../other/../soft.json", "../hard.json":
            refused(result.save, path)
        # The same name is now another file.
        result.save("best.json")


def test_scripts_preferences_and_certificates():
    Path("rule.rhai").write_text("fn seat(kind, n) { 1 }")
    Path("diners.csv").write_text("R,R,L")
    for result in napkins.limit("rule.rhai"), napkins.formula("rule.rhai"):
        refused(result.save, "rule.rhai", "text")
    refused(napkins.limit, "best.json", certificate="./best.json")
    seating = napkins.play("best.json", Path("diners.csv"))
    for same in seating, copy.deepcopy(seating), dataclasses.replace(seating, strategy="mine"):
        refused(same.save, "diners.csv")
        refused(same.save, "best.json")
    assert Path("diners.csv").read_text() == "R,R,L"


def test_a_loaded_policy_can_be_saved_back_and_the_files_are_no_part_of_a_result():
    policy = napkins.Policy.load("best.json")
    mean = napkins.mean(policy, [6])
    policy.save("best.json")
    assert policy == napkins.solve(12).policy
    assert mean.model == napkins.mean("trap", [6]).model
    assert "best.json" not in repr(mean.model) + mean.render("json")
