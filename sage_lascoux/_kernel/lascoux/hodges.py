"""
One coefficient of a Demazure atom in a product of key polynomials, by the formula of R. Hodges.

Let h_k be the prefix sums of c - a - b. Under his hypothesis, the atom c has in the product of the
keys a and b the coefficient of z^(c-a-b) in the product over i < j of (1 - z_i/z_j)^(-e), where
e = [a_i < a_j] + [b_i < b_j] + [c_i > c_j] - 1.

That counts flows with signs. The variable i sends c_i - a_i - b_i more units to later variables
than it gets from earlier ones, and each pair carries one term of its factor.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import accumulate, combinations, count
from math import comb

from .. import progress
from ..arithmetic import terms
from .branching_rule import Parts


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

    The lowest field of a key is what the variable in hand has yet to send. Each other field is a
    counter with a bound in ``most``, and has its bits only while it is in use.
    """

    def __init__(self, most: dict[Hashable, int], supply: int) -> None:
        self.most, self.width = most, terms.width_for(supply)
        self.counts = terms.from_dict({0: 1})
        self._lows: dict[Hashable, int] = {}
        self._used = (1 << self.width) - 1

    def _field(self, counter: Hashable) -> tuple[int, int]:
        width = terms.width_for(self.most[counter])
        if counter not in self._lows:
            mask = (1 << width) - 1
            self._lows[counter] = next(low for low in count() if not self._used >> low & mask)
            self._used |= mask << self._lows[counter]
        return self._lows[counter], width

    def close(self, counter: Hashable, net: int) -> None:
        """End a counter, and put its value plus ``net`` in hand, unless that is negative."""
        low, width = self._field(counter)
        self.counts = terms.combine(
            (terms.between(self.counts, low, width, got, got), got + net - (got << low), 1)
            for got in range(max(-net, 0), self.most[counter] + 1)
        )
        self._used ^= (1 << width) - 1 << low

    def keep(self, most: int) -> None:
        """Drop the states with more than this in hand."""
        self.counts = terms.between(self.counts, 0, self.width, 0, most)

    def send(self, counters: Sequence[Hashable], power: int) -> None:
        """Multiply by the factor of one pair, whose flow goes into these counters."""
        fields = [(*self._field(counter), self.most[counter]) for counter in counters]
        step = sum(1 << low for low, _, _ in fields) - 1
        summands, able = [(self.counts, 0, 1)], self.counts
        for amount in range(1, 2) if power < 0 else count(1):
            able = terms.between(able, 0, self.width, amount, 1 << self.width)
            for low, width, most in fields:
                able = terms.between(able, low, width, 0, most - amount)
            if not len(able):
                break
            factor = -1 if power < 0 else comb(amount + power - 1, amount)
            summands.append((able, amount * step, factor))
        self.counts = terms.combine(summands)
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
    # Counters are for what each variable gets, and for what passes the lowest heights.
    heights = _heights(a, b, c)
    cuts = {
        (k,): heights[k] for k in range(1, n - 1) if heights[k - 1] > heights[k] <= heights[k + 1]
    }
    flows = _Flows(
        dict([*enumerate(most), *cuts.items()]), max(map(sum, zip(most, net)), default=0)
    )
    for i in range(n):
        flows.close(i, net[i])
        edges = [(j, powers[i, j]) for j in range(n - 1, i, -1) if (i, j) in powers and most[j]]
        for k, (j, power) in enumerate(edges):
            flows.keep(sum(most[j] if e > 0 else 1 for j, e in edges[k:]))
            flows.send([j, *(cut for cut in cuts if i <= cut[0] < j)], power)
        flows.keep(0)
        if (i,) in cuts:
            flows.close((i,), -heights[i])
    return terms.coefficient(flows.counts, 0)
