"""Programs written against each release still print what they printed then."""

import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def check(version, *arguments):
    program = HERE / "release" / f"program_{version.replace('.', '_')}.py"
    environment = {**os.environ, "PYTHONUTF8": "1"}
    ran = subprocess.run(
        [sys.executable, program, *arguments],
        capture_output=True,
        encoding="utf-8",
        env=environment,
    )
    assert ran.returncode == 0, ran.stderr
    released = (HERE / "release" / f"program-{version}.txt").read_text("utf-8")
    assert ran.stdout.splitlines() == released.splitlines()


def test_a_program_written_against_0_1_0():
    check("0.1.0", HERE / "fixtures/results-v1.pickle")


def test_a_program_written_against_0_1_1():
    check("0.1.1")
