"""The whole round table as a decision process, solved exactly by the model checker Storm.

Usage: storm_table.py chances|mean N LEFT FRENCH, where LEFT and FRENCH are fractions.

`chances` prints the best chance of at least 1, 2, ... napkinless diners, one a line, as far as that
can happen. `mean` prints the greatest expected number. A state says which seats are filled and
which napkins are gone, so the model knows nothing of gaps.
"""

import itertools
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import stormpy


def takings(has: tuple[bool, ...], left: Fraction, french: Fraction) -> dict[int | None, Fraction]:
    """The chance of taking the left napkin (0), the right (1) or none, if `has` says which lie."""
    chances: dict[int | None, Fraction] = defaultdict(Fraction)
    for side, chance in enumerate([left, 1 - left]):
        if has[side]:
            chances[side] += chance
        else:
            chances[None] += chance * french
            chances[1 - side if has[1 - side] else None] += chance * (1 - french)
    return {took: chance for took, chance in chances.items() if chance}


def program(n: int, left: Fraction, french: Fraction) -> Iterator[str]:
    """The game in the PRISM language. Seat i has napkin i on its left."""
    yield from ["mdp", "module table"]
    # Storm counts rewards on states, so `lost` says that the last diner got no napkin.
    yield "lost: bool init false;"
    for i in range(n):
        yield f"filled{i}: bool init false; napkin{i}: bool init true;"
    for i, has in itertools.product(range(n), itertools.product([False, True], repeat=2)):
        napkins = f"napkin{i}", f"napkin{(i + 1) % n}"
        # Diner 1 takes the first seat.
        guard = [f"!filled{i}", "filled0" if i else "true"]
        guard += [name if lies else f"!{name}" for name, lies in zip(napkins, has, strict=True)]
        updates = (
            f"{chance}: (filled{i}'=true) & "
            + ("(lost'=true)" if took is None else f"(lost'=false) & ({napkins[took]}'=false)")
            for took, chance in takings(has, left, french).items()
        )
        yield f"[] {' & '.join(guard)} -> {' + '.join(updates)};"
    full = " & ".join(f"filled{i}" for i in range(n))
    yield from [f"[] {full} -> (lost'=false);", "endmodule", f'label "over" = {full} & !lost;']
    yield from ['rewards "napkinless"', "lost: 1;", "endrewards"]


def answers(wanted: str, n: int, left: Fraction, french: Fraction) -> Iterator[Fraction]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.prism")
        path.write_text("\n".join(program(n, left, french)))
        parsed = stormpy.parse_prism_program(str(path))
    model = stormpy.build_model[stormpy.Rational](parsed)

    def check(formula: str) -> Fraction:
        (question,) = stormpy.parse_properties(formula, parsed)
        result = stormpy.model_checking(model, question, only_initial_states=True)
        return Fraction(str(result.get_value(model.initial_states[0])))

    if wanted == "mean":
        yield check('R{"napkinless"}max=? [F "over"]')
    else:
        chances = (check(f'Pmax=? [F{{"napkinless"}}>={k} "over"]') for k in itertools.count(1))
        yield from itertools.takewhile(bool, chances)


if __name__ == "__main__":
    wanted, n, left, french = sys.argv[1:]
    print(*answers(wanted, int(n), Fraction(left), Fraction(french)), sep="\n")
