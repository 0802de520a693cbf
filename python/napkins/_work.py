"""The one door to the engine, and the wait for its work."""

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
from ._functions import Answers, Question

P = ParamSpec("P")
T = TypeVar("T")

# As Python exits it kills any daemon thread that asks for the GIL, which aborts the process if that
# thread is inside the engine. So the door closes first, and those inside are given time to leave.
_SECONDS_TO_LEAVE = 30
_inside: list[int] = []
_closed_by: list[int] = []


@atexit.register
def _close() -> None:
    _closed_by.append(threading.get_ident())
    end = time.monotonic() + _SECONDS_TO_LEAVE
    while set(_inside) - set(_closed_by) and time.monotonic() < end:
        time.sleep(0.01)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_inside.clear)


def enter(function: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> T:
    """Calls a function of the engine."""
    thread = threading.get_ident()
    _inside.append(thread)
    try:
        if _closed_by and thread not in _closed_by:
            raise SystemExit
        return function(*arguments, **keywords)
    finally:
        _inside.remove(thread)


def digits(number: int) -> str:
    """An integer in decimal, however long."""
    return enter(_engine.digits, number)


def run(start: Callable[P, _engine.Work[T]], *arguments: P.args, **keywords: P.kwargs) -> T:
    """Starts the engine's work, and answers its questions until it is done."""
    answers = Answers()
    work, seat = enter(start, *arguments, **keywords), None
    try:
        while True:
            try:
                event, value = enter(work.next, seat)
            except ValueError:
                # A function that changes its answers may be the true cause of the refusal.
                answers.check()
                raise
            if event == "done":
                answers.check()
                return cast(T, value)
            if event == "failed":
                answers.raise_failure(Question(*value))
            if event == "warn":
                warnings.warn(value, stacklevel=_callers_level())
            seat = answers.ask(Question(*value)) if event == "ask" else None
    except BaseException:
        enter(work.stop)
        raise


def _callers_level() -> int:
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
