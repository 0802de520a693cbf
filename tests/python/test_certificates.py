"""`proofs/check.py` accepts what `limit` writes, and rejects it once altered."""

import json
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import napkins

PROOFS = Path(__file__).parents[2] / "proofs"


def check(certificate):
    Path("given.json").write_text(json.dumps(certificate))
    # Without site packages, and without asserts.
    line = [sys.executable, "-ISO", PROOFS / "check.py", "given.json"]
    return subprocess.run(line, capture_output=True, text=True, timeout=120)


def stored(name):
    return json.loads((PROOFS / "certificates" / f"{name}-v1.json").read_text())


MODELS = [
    {},
    {"left": "1/3", "french": "1/4", "count": "frustrated", "table": "inner"},
    {"left": "4/5", "french": "1/2", "count": "happy", "table": "outer"},
    {"left": "3/10", "french": 1, "table": "left"},
]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("strategy", ["optimal", "kindest", "shun", "shun-mod3"])
def test_what_limit_writes_holds_and_is_what_it_printed(strategy, model):
    limit = napkins.limit(strategy, certificate="made.json", **model)
    certificate = json.loads(Path("made.json").read_text())
    done = check(certificate)
    assert (done.returncode, done.stderr) == (0, "")
    for name in "liminf", "limsup":
        low, high = (Fraction(certificate["claim"][name][end]) for end in ("low", "high"))
        assert low <= getattr(limit, name).high
        assert getattr(limit, name).low <= high < low + Fraction(1, 10**9)


def test_diners_who_all_reach_one_way_and_many_digits():
    for strategy, asked in ("optimal", {"left": 0}), ("shun", {"digits": 25}):
        napkins.limit(strategy, certificate="made.json", **asked)
        assert check(json.loads(Path("made.json").read_text())).returncode == 0


def test_a_certificate_with_more_digits_than_python_reads_by_default():
    napkins.limit("optimal", left="1e-1500", certificate="made.json")
    certificate = json.loads(Path("made.json").read_text())
    assert re.search(r"\d{4301}", json.dumps(certificate))
    done = check(certificate)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("name", "verdict"), [("optimal", "The share converges."), ("shun", "The share has no limit.")]
)
def test_certificates_of_version_1_still_hold(name, verdict):
    # Never write these files again: a new version gets new files beside them.
    assert check(stored(name)).stdout.endswith(f"{verdict}\n")


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("optimal", "claim limsup high", "187/1000"),
        ("optimal", "claim liminf low", "188/1000"),
        ("optimal", "claim converges", False),
        ("optimal", "proof rate", "187499/1000000"),
        ("optimal", "proof rate", "1/5"),
        ("optimal", "proof x", "1"),
        ("optimal", "proof y", "-1"),
        ("optimal", "proof longest", 1),
        ("optimal", "proof chains 0 without_napkin", 2),
        ("optimal", "proof chains 0 with_napkin", 0),
        ("optimal", "proof chains", []),
        ("optimal", "model left", "49/100"),
        ("optimal", "model french", "1/100"),
        ("optimal", "model count", "frustrated"),
        ("optimal", "strategy", "kindest"),
        ("optimal", "strategy", "trap"),
        ("optimal", "version", 2),
        ("shun", "claim liminf high", "177286097714/1000000000000"),
        ("shun", "claim liminf low", "177286097715/1000000000000"),
        ("shun", "claim limsup high", "181494762803/1000000000000"),
        ("shun", "claim limsup low", "181494762804/1000000000000"),
        ("shun", "claim converges", True),
        ("shun", "claim converges", 0),
        ("shun", "proof limsup starts 3", "3555"),
        ("shun", "proof limsup starts 5", "1"),
        ("shun", "proof liminf starts", []),
        ("shun", "proof liminf run", 5),
        ("shun", "proof liminf run", -9),
        ("shun", "proof liminf places", 8),
        ("shun", "proof liminf window", 20),
        ("shun", "proof", None),
        ("shun", "model left", "499/1000"),
        ("shun", "model left", "0"),
        ("shun", "strategy", "shun-mod3"),
    ],
)
def test_an_altered_certificate_is_rejected(name, path, value):
    certificate = place = stored(name)
    *inside, last = (int(key) if key.isdigit() else key for key in path.split())
    for key in inside:
        place = place[key]
    place[last] = value
    done = check(certificate)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("Rejected: ")
