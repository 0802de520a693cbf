"""Conway's random seating for fair diners, from its generating function, on FLINT's power series.

Usage: flint_series.py N, for N of at least 3. Prints the weights at a round table of N, one a line.

The gaps with a napkin at one end have the series (a + t·b)/(c − t·d) in z, where t marks a diner
with no napkin. So for k ≥ 1 the coefficient of t^k is ((a·g + b)/c)·g^(k − 1), with g = d/c. Only
its term in z^(N − 1) is needed. That term is a dot product of a "baby" series, which has a small
power of g, and a "giant" one, which is a power of g^step. So about 2·√(N/3) products give every k.
"""

import os
import sys
from collections.abc import Iterator
from math import factorial, isqrt

from flint import ctx, fmpq, fmpq_series


def weights(n: int) -> Iterator[object]:
    ctx.cap = n
    z = fmpq_series([0, 1], prec=n)
    half, whole = (z / 2).exp(), z.exp()
    c, d = (2 - half) ** 2, z - 4 * half + whole + 3
    a, b = 6 * half - 2 * whole - 4, z - 6 * half + 2 * whole + 4
    g = d / c
    most = n // 3
    step = isqrt(most) + 1
    series = [(a * g + b) / c]
    for _ in range(step - 1):
        series.append(series[-1] * g)
    babies = [(baby.numer().coeffs(), baby.denom()) for baby in series]

    total = factorial(n - 1) * 2**n
    yield (a / c)[n - 1] * total
    giant, leap = fmpq_series([1], prec=n), g**step
    for start in range(0, most, step):
        backwards = (giant.numer().coeffs() + [0] * n)[n - 1 :: -1]
        for baby, denominator in babies[: most - start]:
            dot_product = sum(x * y for x, y in zip(baby, backwards, strict=False))
            yield fmpq(dot_product * total, denominator * giant.denom())
        giant *= leap


if __name__ == "__main__":
    ctx.threads = os.cpu_count() or 1
    print(*weights(int(sys.argv[1])), sep="\n")
