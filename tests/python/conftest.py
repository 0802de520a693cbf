import signal
import subprocess
import sys
from pathlib import Path

import pytest
from samples import SAMPLES

# A shell starts a background job with Ctrl-C ignored, and every process that a test starts would
# inherit that. A signal that has a handler here is back at its default in a child process.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def command():
    """Runs the `napkins` command that the package installed."""

    def run(line, *more, **keywords):
        program = Path(sys.executable).with_name("napkins")
        arguments = [program, *line.split(), *more]
        return subprocess.run(arguments, capture_output=True, timeout=300, **keywords)

    return run


@pytest.fixture(scope="session", params=SAMPLES)
def sample(request):
    """A command line, and the result of the same question from Python."""
    return request.param, SAMPLES[request.param]()
