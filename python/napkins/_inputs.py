"""A result remembers the files that its request read, so that saving it cannot destroy one.

The files are noted on the result's `Model`, since every result has one, and keeps it when it is
copied, changed or put in a list with others.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from . import _engine
from ._values import Model
from ._work import enter

T = TypeVar("T")


def absolute_name(path: str | os.PathLike[str]) -> str:
    """A name for the file that still holds after a change of folder. "-" is standard input."""
    name = os.fsdecode(path)
    return name if name == "-" else os.path.realpath(name)


def with_input_files(files: Iterable[str], result: T) -> T:
    """Notes on `result` that it was made from these `files`, and returns it.

    Each file must be given by its `absolute_name`.
    """
    if files := tuple(files):
        for model in _models(result):
            object.__setattr__(model, "_inputs", model._inputs + files)
    return result


def check_not_input(path: str | os.PathLike[str], result: object) -> None:
    """Refuses to let `path` be written if `result` was made from that file."""
    files = {file: None for model in _models(result) for file in model._inputs}
    enter(_engine.check_not_input, os.fspath(path), list(files))


def _models(result: Any) -> Iterator[Model]:
    """The models of a result, and of each part of it that can be saved by itself."""
    if isinstance(model := getattr(result, "model", None), Model):
        yield model
        for part in "policy", "exact":
            yield from _models(getattr(result, part, None))
    elif isinstance(result, list):
        for row in result:
            yield from _models(row)
