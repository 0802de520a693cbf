"""The benchmarks whose peer is the model checker Storm, in the form of `PEERS` in run.py.

Storm searches whole tables, so its agreement is an outside test of cutting the table into gaps. It
reaches only about a dozen seats.
"""

from collections.abc import Callable
from typing import Any


def same_chances(answer: Any, peer: list[str]) -> bool:
    return [row["chance"] for row in answer["rows"]] == peer


def same_mean(answer: Any, peer: list[str]) -> bool:
    return [row["mean"] for row in answer["rows"]] == peer


# With fair diners, 11 is the least size at which the best chance is not that of `optimal`.
STORM_PEERS: list[tuple[str, str, str, Callable[[Any, list[str]], bool]]] = [
    ("aim 11", "Storm", "storm_table.py chances 11 1/2 0", same_chances),
    ("aim 9 -p 1/3 -f 1/4", "Storm", "storm_table.py chances 9 1/3 1/4", same_chances),
    ("mean optimal 10 -p 1/3 -f 1/4", "Storm", "storm_table.py mean 10 1/3 1/4", same_mean),
]
