"""Long calls let other threads run, and stop at Ctrl-C."""

import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest

import napkins

# Ctrl-C comes from a Python thread, which can only run if the call has released the GIL. Time is
# that of the processor, so that a busy machine changes nothing.
PROGRAM = """
import os, signal, threading, time
import napkins

def forever(kind, n):
    while True:
        pass

def press():
    global pressed
    while time.process_time() < start + 0.3:
        time.sleep(0.01)
    pressed = time.process_time()
    os.kill(os.getpid(), signal.SIGINT)

slow = dict(threads=1, no_limit=True)
{before}
start = time.process_time()
threading.Thread(target=press, daemon=True).start()
try:
    {call}
except KeyboardInterrupt:
    raised = time.process_time()
    while True:
        used = time.process_time()
        time.sleep(0.2)
        if time.process_time() - used < 0.002:
            break
    print(raised - pressed, used - pressed, napkins.mean("shun", 5))
"""


def interrupt(call, before=""):
    program = PROGRAM.format(call=call, before=before)
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=300)
    assert (ran.returncode, ran.stderr) == (0, b"")
    until_raised, until_idle, next_answer = ran.stdout.split()
    assert float(until_raised) < 1
    assert next_answer == b"7/8"
    return float(until_idle)


@pytest.mark.parametrize(
    "call",
    [
        "napkins.mean('shun', 10**6, **slow)",
        "napkins.distribution('shun', 20_000, **slow)",
        "napkins.compare(400_000, 'shun,optimal', **slow)",
        "napkins.solve(30_000, blind=True, **slow)",
        "napkins.play('blind', seats=30_000, **slow)",
        "napkins.simulate('shun', 48, trials=10**12, **slow)",
        "napkins.limit('shun', window=2 * 10**6, **slow)",
        "napkins.formula('optimal', left='1e-300', **slow)",
        "napkins.mean(lambda kind, n: n, 10**6, **slow)",
        "napkins.mean(forever, 5)",
    ],
)
def test_ctrl_c_stops_the_call_and_its_work(call):
    assert interrupt(call) < 1


def test_ctrl_c_does_not_wait_for_one_long_step_of_arithmetic():
    interrupt("napkins.mean('random', 200_000, **slow)")


def test_ctrl_c_during_a_save_leaves_the_old_file():
    before = (
        "open('old.csv', 'w').write('kept'); rows = napkins.distribution('trap', range(1, 900))"
    )
    interrupt("rows.save('old.csv')", before)
    assert os.listdir() == ["old.csv"]
    with open("old.csv") as file:
        assert file.read() == "kept"


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_still_use_threads():
    ours = napkins.distribution("shun", 300, threads=2)
    with ProcessPoolExecutor(1, get_context("fork")) as pool:
        assert pool.submit(napkins.distribution, "shun", 300, threads=2).result(120) == ours
