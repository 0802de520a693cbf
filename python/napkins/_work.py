"""Calls into the engine, which is the compiled module `_engine`, and waits for its work.

The engine does long work on a thread of its own. Meanwhile `run` loops on the user's thread, where
it raises warnings, calls any strategy that is a Python function, and can be stopped by Ctrl-C.
"""

from __future__ import annotations

import atexit
import os
import sys
import threading
import time
import warnings
from collections.abc import Callable
from types import FrameType
from typing import ParamSpec, TypeVar, cast

from . import _engine
from ._functions import Answers, question_of

P = ParamSpec("P")
T = TypeVar("T")

# As Python exits it kills any daemon thread that asks for the GIL, which aborts the process if that
# thread is inside the engine. So at exit `_close` stops other threads from entering the engine, and
# waits this long for those that are inside to return.
_SECONDS_TO_LEAVE = 30
# A thread's identifier is listed once for each call that it has under way.
_threads_in_engine: list[int] = []
# This is empty until Python exits, and then has the thread that runs the exit handlers.
_exiting_threads: list[int] = []


@atexit.register
def _close() -> None:
    _exiting_threads.append(threading.get_ident())
    end = time.monotonic() + _SECONDS_TO_LEAVE
    while set(_threads_in_engine) - set(_exiting_threads) and time.monotonic() < end:
        time.sleep(0.01)


if hasattr(os, "register_at_fork"):
    # The parent's other threads do not exist in a forked child.
    os.register_at_fork(after_in_child=_threads_in_engine.clear)


def enter(function: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> T:
    """Calls a function of the engine. If Python is exiting, ends the calling thread instead."""
    thread = threading.get_ident()
    _threads_in_engine.append(thread)
    try:
        if _exiting_threads and thread not in _exiting_threads:
            raise SystemExit
        return function(*arguments, **keywords)
    finally:
        _threads_in_engine.remove(thread)


def digits(number: int) -> str:
    """An integer in decimal, however long."""
    return enter(_engine.digits, number)


def run(start: Callable[P, _engine.Work[T]], *arguments: P.args, **keywords: P.kwargs) -> T:
    """Calls `start`, which starts the engine's work, and returns the result of that work.

    Each `work.next` replies to the engine's last question, and gives the next event. If anything is
    raised here, the work is stopped.
    """
    answers = Answers()
    work = enter(start, *arguments, **keywords)
    seats = None
    try:
        while True:
            try:
                event, value = enter(work.next, seats)
            except ValueError:
                # A function that changes its answers may be the true cause of the refusal.
                answers.check()
                raise
            if event == "done":
                answers.check()
                return cast(T, value)
            if event == "failed":
                answers.raise_failure(question_of(value))
            if event == "warn":
                warnings.warn(value, stacklevel=_users_stack_level())
            seats = answers.ask(question_of(value)) if event == "ask" else None
            # If the question still held the table, the engine would have to copy it to make a move.
            del value
    except BaseException:
        enter(work.stop)
        raise


def _users_stack_level() -> int:
    """The `stacklevel` that makes a warning point at the nearest line outside this package."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
