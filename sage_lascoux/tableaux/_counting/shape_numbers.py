"""Numbers that a partition determines, found without any tableau."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from math import comb, factorial, inf, prod

from ..._kernel import budget

Shape = tuple[int, ...]

#: Counting the partitions between two is quick if their box has at most so many cells.
_QUICK_BOX = 10_000
#: In a box with more cells than this, even one such count takes too long.
_SLOW_BOX = 1_000_000
#: A shape is small if its box holds at most so many partitions.
_FEW_PARTITIONS = 500


def _padded(shape: Sequence[int], length: int) -> list[int]:
    """Return the first parts of a shape, with zeros to make up the ``length``."""
    return (list(shape) + [0] * length)[:length]


def between(lower: Sequence[int], upper: Sequence[int]) -> int:
    """Return the number of partitions that contain ``lower`` and lie in ``upper``."""
    # ways[k] counts the choices of the rows so far whose last is at least k.
    ways = [1] * (upper[0] + 1) if upper else [1]
    for least, most in zip(lower, upper):
        allowed = [ways[k] if k >= least else 0 for k in range(most + 1)]
        ways = list(accumulate(reversed(allowed)))[::-1]
    return ways[0]


def widest_row(shape: Sequence[int], n: int) -> int:
    """Return a lower bound on the number of values that the most varied row of a pattern takes."""
    height = len(shape)
    if height * max(shape, default=0) > _QUICK_BOX:
        last = shape[-1] if height == n else 0
        return max(a - b + 1 for a, b in zip(shape, [*shape[1:], last]))
    tried = {k for k in (1, height // 2, height, n // 2) if 0 < k <= n}
    return max((between(_padded(shape[k:], height), shape[: n - k]) for k in tried), default=0)


def is_small(shape: Sequence[int]) -> bool:
    """Tell whether a table of counts is small enough to answer repeated draws soonest."""
    return comb(max(shape, default=0) + len(shape), len(shape)) <= _FEW_PARTITIONS


def semistandard(shape: Sequence[int], n: int) -> int:
    """Return the number of semistandard tableaux in n letters, by Weyl's formula."""
    above = []
    below = []
    for i, part in enumerate(shape):
        above.append(prod(part - shape[j] + j - i for j in range(i + 1, len(shape))))
        below.append(factorial(len(shape) - i - 1))
        # The factors for the empty rows.
        above.append(comb(part + n - 1 - i, part))
        below.append(comb(part + len(shape) - 1 - i, part))
    return prod(above) // prod(below)


def top_term(shape: Sequence[int], n: int) -> list[int]:
    """Return the greatest Schur term of G in n variables: row i grows by at most i - 1 (Lenart)."""
    grown = [part + i for i, part in enumerate(_padded(shape, n))]
    return list(accumulate(grown, min))


def has_weight(shape: Sequence[int], weight: Sequence[int]) -> bool:
    """
    Tell whether a set-valued tableau has this weight, given by its nonzero parts, greatest first.

    The greatest Schur term of each degree adds its boxes as high as it can (Escobar and Yong).
    """
    extra = sum(weight) - sum(shape)
    ahead = 0
    if extra < 0 or len(shape) > len(weight):
        return False
    n = len(weight)
    for part, most, wanted in zip(_padded(shape, n), top_term(shape, n), weight):
        added = min(extra, most - part)
        extra = extra - added
        ahead = ahead + part + added - wanted
        if ahead < 0:
            return False
    return True


def schur_terms(shape: Shape, n: int, excess: int | None, most: float = inf) -> dict[Shape, int]:
    """
    Return how many highest weight tableaux have each weight, by Lenart's rule.

    With no ``excess`` it may stop short, once it has found more than ``most`` tableaux.
    """
    if len(shape) > n:
        return {}
    if excess is None and n * max(shape, default=0) < _SLOW_BOX:
        # Every partition between the shape and the top term occurs.
        count = between(_padded(shape, n), top_term(shape, n))
        budget.check(budget.OBJECT_COST * count, "the set of highest weights")
    if excess is None:
        return schur_terms_up_to(shape, n, inf, most)
    size = sum(shape) + excess
    return {mu: count for mu, count in schur_terms_up_to(shape, n, size).items() if sum(mu) == size}


def schur_terms_up_to(shape: Shape, n: int, size: float, most: float = inf) -> dict[Shape, int]:
    """For k = 1, ..., n - 1 add boxes below row k, no two in one row or column, up to a size."""
    counts = {shape: 1}
    for k in range(1, n if shape else 0):
        # From the bottom up, so that a row sees the one above it as it was before this turn.
        tallest = max(len(mu) for mu in counts)
        for row in range(min(n - 1, tallest), k - 1, -1):
            grown = Counter(counts)
            for mu, count in counts.items():
                part = mu[row] if row < len(mu) else 0
                if row <= len(mu) and part < mu[row - 1] and sum(mu) < size:
                    grown[(*mu[:row], part + 1, *mu[row + 1 :])] += count
            counts = grown
            budget.check((budget.OBJECT_COST + row) * len(counts), "this Schur expansion")
            if most < inf and sum(counts.values()) > most:
                return counts
    return counts
