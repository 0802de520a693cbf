# The types of the compiled module, whose source and comments are in crates/napkins-py.

from collections.abc import Mapping, Sequence
from typing import Any, Generic, TypeVar, final

from ._aim import Aims
from ._arguments import Options
from ._banquet import Policy, Rule, Seating, Simulation, Solution
from ._distribution import Approximation, Distribution, Joint
from ._exact import Comparison, Means
from ._letters import PolynomialDistribution, PolynomialMeans
from ._strategies import Given, Several
from ._sweep import Sweep
from ._theory import Formula, Limit, Rate, Verification

__all__ = [
    "STRATEGIES",
    "VERSION",
    "Work",
    "aim",
    "approximation",
    "check_not_input",
    "check_sweep",
    "cite",
    "command",
    "compare",
    "digits",
    "distribution",
    "formula",
    "has_letters",
    "in_ascii",
    "joint",
    "limit",
    "load_policy",
    "mathematics",
    "mean",
    "play",
    "polynomial_distribution",
    "polynomial_means",
    "rate",
    "read_preferences",
    "read_preferences_file",
    "read_script",
    "render",
    "rule",
    "save",
    "save_policy",
    "simulate",
    "solve",
    "steps",
    "strategy_file",
    "strategy_list",
    "sweep",
    "table",
    "verify",
]

STRATEGIES: list[tuple[str, str]]
VERSION: str

_T = TypeVar("_T")

@final
class Work(Generic[_T]):
    def next(self, seat: int | None) -> tuple[str, Any]: ...
    def stop(self) -> None: ...

def in_ascii(text: str) -> str: ...
def cite() -> str: ...
def command(arguments: Sequence[str]) -> int: ...
def digits(number: int) -> str: ...
def mean(strategy: Given, sizes: str, detail: str, options: Options) -> Work[Means]: ...
def compare(sizes: str, strategies: Several, detail: str, options: Options) -> Work[Comparison]: ...
def distribution(
    strategy: Given, sizes: str, divide: str, cumulative: bool, options: Options
) -> Work[list[Distribution]]: ...
def approximation(
    strategy: Given, sizes: str, cumulative: bool, options: Options
) -> Work[list[Approximation]]: ...
def play(
    strategy: Given,
    preferences: str | None,
    seats: str,
    french_diners: str | None,
    seed: str | None,
    options: Options,
) -> Work[Seating]: ...
def aim(sizes: str, at_most: bool, ks: str | None, options: Options) -> Work[Aims]: ...
def solve(n: str, goal: str, options: Options) -> Work[Solution]: ...
def rule(strategy: Given, n: str | None, options: Options) -> Work[Rule]: ...
def simulate(
    strategy: Given, n: str, trials: str, seed: str | None, options: Options
) -> Work[Simulation]: ...
def limit(
    strategy: Given, numbers: Sequence[str | None], path: str | None, options: Options
) -> Work[Limit]: ...
def rate(strategy: Given, numbers: Sequence[str | None], options: Options) -> Work[Rate]: ...
def joint(strategy: Given, sizes: str, options: Options) -> Work[list[Joint]]: ...
def has_letters(options: Options) -> bool: ...
def polynomial_means(
    sizes: str, strategies: Several, variance: bool, options: Options
) -> Work[PolynomialMeans]: ...
def polynomial_distribution(
    strategy: Given, sizes: str, options: Options
) -> Work[list[PolynomialDistribution]]: ...
def steps(range: str) -> list[str]: ...
def sweep(
    n: str | None, strategies: Several, ranges: Sequence[str], options: Options
) -> Work[Sweep]: ...
def check_sweep(
    n: str | None, strategies: Several, ranges: Sequence[str], options: Options
) -> Work[None]: ...
def formula(strategy: Given, options: Options) -> Work[Formula]: ...
def verify(options: Options) -> Work[Verification]: ...
def read_preferences(text: str) -> Work[str]: ...
def read_preferences_file(path: str) -> Work[str]: ...
def read_script(strategy: str) -> Work[str | None]: ...
def strategy_list(list: str) -> list[str]: ...
def strategy_file(strategy: str) -> str | None: ...
def load_policy(path: str) -> Work[Policy]: ...
def render(
    name: str, result: object, format: str, keywords: Mapping[str, object]
) -> Work[str | bytes]: ...
def save(
    name: str, result: object, path: str, format: str | None, keywords: Mapping[str, object]
) -> Work[None]: ...
def check_not_input(output: str, inputs: Sequence[str]) -> None: ...
def save_policy(policy: Policy, path: str) -> Work[None]: ...
def table(name: str, result: object) -> list[tuple[str, bool, list[object]]]: ...
def mathematics(name: str, result: object) -> list[str]: ...
