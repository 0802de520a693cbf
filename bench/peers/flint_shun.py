"""Napkin shunning for fair diners, by the best recurrence that we know, on FLINT's polynomials.

Usage: flint_shun.py N. Prints the weights at a round table of N, one a line.

Let S(m) be the polynomial of weights at a table of m, and let D(m) = S(m + 1) − S(m). From m = 4,

    2·D(m) = S(⌊m/2⌋)·D(⌈m/2⌉) + D(⌊m/2⌋)·S(⌈m/2⌉).

So S and D are needed only up to about N/2. The rest of S(N) is one long sum of products, in which
those that share a factor are merged.
"""

import os
import sys
from collections import defaultdict

from flint import ctx, fmpz_poly


def weights(n: int) -> list[int]:
    # There is no table of 0 seats, so entry 0 of each list is only a filler.
    s = [fmpz_poly(it) for it in ([], [2], [4], [4, 4], [4, 12])]
    d = [fmpz_poly(), *(s[m + 1] - s[m] for m in (1, 2, 3))]
    for m in range(4, min(n, n // 2 + 2)):
        a, b = m // 2, (m + 1) // 2
        d.append(s[a] * d[a] if a == b else (s[a] * d[b] + d[a] * s[b]) / 2)
        s.append(s[m] + d[m])
    known = min(n, len(s) - 1)
    # For each a, this lists the b for which the long sum has the term S(a)·D(b).
    beside = defaultdict(list)
    for m in range(known, n):
        beside[m // 2].append((m + 1) // 2)
        beside[(m + 1) // 2].append(m // 2)
    rest = sum((s[a] * sum(d[b] for b in others) for a, others in beside.items()), fmpz_poly())
    return list((s[known] + rest / 2).coeffs())


if __name__ == "__main__":
    ctx.threads = os.cpu_count() or 1
    print(*weights(int(sys.argv[1])), sep="\n")
