"""
One coefficient of a Demazure atom in a product of key polynomials, by the formula of R. Hodges.

Let h_k be the prefix sums of c - a - b. Under his hypothesis, the atom c has in the product of the
keys a and b the coefficient of z^(c-a-b) in the product over i < j of (1 - z_i/z_j)^(-e), where
e = [a_i < a_j] + [b_i < b_j] + [c_i > c_j] - 1.

That counts flows with signs. The variable i sends c_i - a_i - b_i more units to later variables
than it gets from earlier ones, and each pair carries one term of its factor.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, combinations, count
from math import comb

from . import progress, terms
from .branching import Parts
from .terms import Terms


def _heights(a: Parts, b: Parts, c: Parts) -> list[int]:
    return list(accumulate(z - x - y for x, y, z in zip(a, b, c)))


def applies(a: Parts, b: Parts, c: Parts) -> bool:
    """Tell whether these three indices, of one length, meet the hypothesis."""
    heights = _heights(a, b, c)
    if min(heights, default=0) < 0 or sum(c) != sum(a) + sum(b):
        return False
    return all(
        not 0 < gap < least
        for i in range(len(c))
        for j, least in enumerate(accumulate(heights[i:-1], min), i + 1)
        for gap in (a[j] - a[i], b[j] - b[i], c[i] - c[j])
    )


def _capacities(net: list[int], powers: dict[tuple[int, int], int]) -> list[int]:
    """Return for each variable a bound on what it gets, from what it and the others can pass on."""
    n, heights = len(net), [0, *accumulate(net)]
    most = [0] * n
    for i in reversed(range(n)):
        edges = [(powers[i, j], most[j]) for j in range(i + 1, n) if (i, j) in powers]
        most[i] = min(
            sum(room if e > 0 else min(room, 1) for e, room in edges) - net[i], heights[i]
        )
    for j in range(n):
        edges = [(powers[i, j], max(most[i] + net[i], 0)) for i in range(j) if (i, j) in powers]
        most[j] = min(most[j], sum(room if e > 0 else min(room, 1) for e, room in edges))
    return most


class _Flows:
    """
    The signed numbers of partial flows, by their states.

    The lowest field of a key is what the variable in hand has yet to send. Others hold what later
    variables have got, and each is in use only from its first edge to its turn.
    """

    def __init__(self, most: list[int], supply: int) -> None:
        self.most, self.width = most, terms.width_for(supply)
        self.counts = terms.from_dict({0: 1})
        self._lows: dict[int, int] = {}
        self._used = (1 << self.width) - 1

    def _field(self, j: int) -> tuple[int, int]:
        width = terms.width_for(self.most[j])
        if j not in self._lows:
            mask = (1 << width) - 1
            self._lows[j] = next(low for low in count() if not self._used >> low & mask)
            self._used |= mask << self._lows[j]
        return self._lows[j], width

    def take_up(self, i: int, net: int) -> None:
        """Make what the variable i has got, and ``net`` more, the amount in hand."""
        low, width = self._field(i)
        self.counts = terms.combine(
            (terms.between(self.counts, low, width, got, got), got + net - (got << low), 1)
            for got in range(max(-net, 0), self.most[i] + 1)
        )
        self._used ^= (1 << width) - 1 << low

    def keep(self, most: int) -> None:
        """Drop the states with more than this in hand."""
        self.counts = terms.between(self.counts, 0, self.width, 0, most)

    def send(self, j: int, power: int) -> None:
        """Multiply by the factor of one pair."""
        low, width = self._field(j)

        def summands() -> Iterator[tuple[Terms, int, int]]:
            able = self.counts
            for amount in range(2 if power < 0 else self.most[j] + 1):
                able = terms.between(able, 0, self.width, amount, 1 << self.width)
                able = terms.between(able, low, width, 0, self.most[j] - amount)
                if not len(able):
                    return
                factor = (-1) ** amount if power < 0 else comb(amount + power - 1, amount)
                yield able, (amount << low) - amount, factor

        self.counts = terms.combine(summands())
        progress.step()


def coefficient(a: Parts, b: Parts, c: Parts) -> int:
    """Return the value of the formula, for indices to which it ``applies``."""
    n, net = len(c), [z - x - y for x, y, z in zip(a, b, c)]
    powers = {
        (i, j): e
        for i, j in combinations(range(n), 2)
        if (e := (a[i] < a[j]) + (b[i] < b[j]) + (c[i] > c[j]) - 1)
    }
    most = _capacities(net, powers)
    if min(most, default=0) < 0:
        return 0
    flows = _Flows(most, max(map(sum, zip(most, net)), default=0))
    for i in range(n):
        flows.take_up(i, net[i])
        edges = [(j, powers[i, j]) for j in range(i + 1, n) if (i, j) in powers and most[j]]
        for k, (j, power) in enumerate(edges):
            flows.keep(sum(most[j] if e > 0 else 1 for j, e in edges[k:]))
            flows.send(j, power)
        flows.keep(0)
    return terms.coefficient(flows.counts, 0)
