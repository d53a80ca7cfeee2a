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
from typing import NamedTuple

from .. import progress
from ..arithmetic import terms
from .branching_rule import Parts


class _Cut(NamedTuple):
    """The name of a counter for the flow from the variables up to ``after`` to the later ones."""

    after: int


def _heights(a: Parts, b: Parts, c: Parts) -> list[int]:
    """Return the prefix sums of c - a - b."""
    return list(accumulate(z - x - y for x, y, z in zip(a, b, c)))


def applies(a: Parts, b: Parts, c: Parts) -> bool:
    """
    Tell whether these three indices, of one length, meet the hypothesis.

    No height may be negative. For i < j, each of a_j - a_i, b_j - b_i and c_i - c_j that is
    positive must be at least the least of the heights h_i, ..., h_(j-1).
    """
    heights = _heights(a, b, c)
    if min(heights, default=0) < 0 or sum(c) != sum(a) + sum(b):
        return False
    for i in range(len(c)):
        least_heights = accumulate(heights[i:-1], min)
        for j, least in enumerate(least_heights, start=i + 1):
            gaps = a[j] - a[i], b[j] - b[i], c[i] - c[j]
            if any(0 < gap < least for gap in gaps):
                return False
    return True


def _powers(a: Parts, b: Parts, c: Parts) -> dict[tuple[int, int], int]:
    """Return the exponent e of each pair i < j for which it is not 0."""
    powers = {}
    for i, j in combinations(range(len(c)), 2):
        conditions = [a[i] < a[j], b[i] < b[j], c[i] > c[j]]
        power = conditions.count(True) - 1
        if power:
            powers[i, j] = power
    return powers


def _most_carried(power: int, room: int) -> int:
    """Return the most that a pair can carry. The factor 1 - z_i/z_j has no higher terms."""
    return room if power > 0 else min(room, 1)


def _capacities(net: list[int], powers: dict[tuple[int, int], int]) -> list[int]:
    """Return for each variable a bound on what it gets, from what it and the others can pass on."""
    n = len(net)
    heights = [0, *accumulate(net)]
    most = [0] * n
    for i in reversed(range(n)):
        later = [j for j in range(i + 1, n) if (i, j) in powers]
        can_send = sum(_most_carried(powers[i, j], most[j]) for j in later)
        most[i] = min(can_send - net[i], heights[i])
    for j in range(n):
        earlier = [i for i in range(j) if (i, j) in powers]
        can_get = sum(_most_carried(powers[i, j], max(most[i] + net[i], 0)) for i in earlier)
        most[j] = min(most[j], can_get)
    return most


class _Flows:
    """
    The signed numbers of partial flows, as packed terms whose keys say what a flow still needs.

    The variables send their flow one after another. The lowest field of a key is the amount *in
    hand*, which the current variable has yet to send. Each other field is a *counter*, such as for
    what a later variable has got so far. It has a bound in ``most``, and has bits only while it is
    in use.
    """

    def __init__(self, most: dict[Hashable, int], supply: int) -> None:
        self.most = most
        self.width = terms.width_for(supply)
        self.counts = terms.from_dict({0: 1})
        self._lows: dict[Hashable, int] = {}
        self._used = (1 << self.width) - 1

    def _field(self, counter: Hashable) -> tuple[int, int]:
        """Return the lowest bit and the width of a counter. A new one gets the first free bits."""
        width = terms.width_for(self.most[counter])
        if counter not in self._lows:
            mask = (1 << width) - 1
            low = 0
            while self._used & (mask << low):
                low += 1
            self._lows[counter] = low
            self._used |= mask << low
        return self._lows[counter], width

    def close(self, counter: Hashable, net: int) -> None:
        """End a counter, and put its value plus ``net`` in hand, unless that is negative."""
        low, width = self._field(counter)
        summands = []
        for got in range(max(-net, 0), self.most[counter] + 1):
            flows = terms.between(self.counts, low, width, got, got)
            summands.append((flows, got + net - (got << low), 1))
        self.counts = terms.combine(summands)
        mask = (1 << width) - 1
        self._used ^= mask << low

    def keep(self, most: int) -> None:
        """Drop the states with more than this in hand."""
        self.counts = terms.between(self.counts, 0, self.width, 0, most)

    def send(self, counters: Sequence[Hashable], power: int) -> None:
        """Multiply by the factor of one pair, whose flow goes into these counters."""
        fields = [(*self._field(counter), self.most[counter]) for counter in counters]
        # Sending one unit adds 1 to each counter, and takes 1 from the hand.
        step = sum(1 << low for low, _, _ in fields) - 1
        summands = [(self.counts, 0, 1)]
        able = self.counts
        amounts = [1] if power < 0 else count(1)
        for amount in amounts:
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
    n = len(c)
    net = [z - x - y for x, y, z in zip(a, b, c)]
    powers = _powers(a, b, c)
    most = _capacities(net, powers)
    if min(most, default=0) < 0:
        return 0
    # There is a counter for what each variable gets, and one for each local minimum of the heights.
    heights = _heights(a, b, c)
    cuts = [_Cut(k) for k in range(1, n - 1) if heights[k - 1] > heights[k] <= heights[k + 1]]
    bounds: dict[Hashable, int] = dict(enumerate(most))
    bounds.update((cut, heights[cut.after]) for cut in cuts)
    supply = max((got + extra for got, extra in zip(most, net)), default=0)
    flows = _Flows(bounds, supply)
    for i in range(n):
        flows.close(i, net[i])
        edges = [(j, powers[i, j]) for j in range(n - 1, i, -1) if (i, j) in powers and most[j]]
        for k, (j, power) in enumerate(edges):
            flows.keep(sum(_most_carried(e, most[target]) for target, e in edges[k:]))
            crossed = [cut for cut in cuts if i <= cut.after < j]
            flows.send([j, *crossed], power)
        flows.keep(0)
        if _Cut(i) in cuts:
            flows.close(_Cut(i), -heights[i])
    return terms.coefficient(flows.counts, 0)
