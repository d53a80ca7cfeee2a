"""Exact random choices in proportion to weights."""

from __future__ import annotations

from bisect import bisect
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from itertools import accumulate
from math import lcm, prod
from typing import NamedTuple, TypeVar

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._border import reals
from .._border.aliases import Enclosure, PlainData, RealNumber
from .._kernel import budget
from .paths import BITS_PER_TERM, END, LEVEL, Label, Node, Paths, graph

#: The weight of a step, from the level of its source and its label.
Weight = Callable[[int, Label], RealNumber]

#: A path, or a member of a family.
Drawn = TypeVar("Drawn")

#: For the last few graphs and values, the sum of the weights of the paths from each node.
_totals: OrderedDict[Hashable, dict[Node, RealNumber]] = OrderedDict()
_KEPT = 2


def choose(weights: Sequence[RealNumber]) -> int:
    """Return an index in proportion to nonnegative rational weights, which are not all 0."""
    scale = lcm(*(int(QQ(x).denominator()) for x in weights))
    sums = list(accumulate(int(x * scale) for x in weights))
    return bisect(sums, int(ZZ.random_element(sums[-1])))


class Point:
    """A uniform real number between 0 and 1, whose digits are drawn as they are needed."""

    def __init__(self) -> None:
        self._digits = ZZ.zero()
        self._bits = 0

    def locate(self, chances: Sequence[Enclosure]) -> int | None:
        """
        Cut the unit interval into parts of these lengths, and return which holds the point.

        The lengths are balls. If they are too wide to tell, return ``None``.
        """
        field = chances[0].parent()
        # The point is known to a quarter of the precision, so that the balls are the narrower.
        more = max(field.precision() // 4 - self._bits, 0)
        self._digits = (self._digits << more) | ZZ.random_element(1 << more)
        self._bits += more
        start = field(self._digits) >> self._bits
        stop = field(self._digits + 1) >> self._bits
        for index, end in enumerate(accumulate(chances[:-1])):
            if stop < end:
                return index
            if not start > end:
                return None
        return len(chances) - 1


class Rounding(NamedTuple):
    """A power of a real number in a weight, and the rational number that stood in for that one."""

    value: RealNumber
    rounded: RealNumber
    exponent: int


def by_rejection(
    draw_rounded: Callable[[], Drawn], roundings: Callable[[Drawn], list[Rounding]]
) -> Drawn:
    """
    Draw in proportion to the weights, given a way to draw at weights that are rounded up.

    What is drawn is kept with the chance weight / rounded weight, which is very nearly 1.
    """
    while True:
        drawn = draw_rounded()
        if _is_kept(roundings(drawn)):
            return drawn


def _is_kept(roundings: list[Rounding]) -> bool:
    """Return true with the chance that the factors give, with more bits until that is decided."""
    if not roundings:
        return True
    point = Point()
    bits = reals.FIRST_BITS
    while True:
        chance = prod((reals.enclosure(x, bits) / rounded) ** e for x, rounded, e in roundings)
        outcome = point.locate([chance, 1 - chance])
        if outcome is not None:
            return outcome == 0
        bits *= 2


def no_weight() -> ValueError:
    """Return the error for values at which nothing can be drawn."""
    return ValueError("every element has the weight 0 at these values")


def draw(paths: Paths, weight: Weight, values: Hashable) -> Label:
    """Return a path of a nonempty graph, by weight. ``values`` names the weights, for a cache."""
    steps = graph(paths)
    totals = _totals.get((paths, values))
    if totals is None:
        totals = {END: QQ.one()}
        held = 0
        for node, (_, choices) in steps.items():  # a node comes after those that it leads to
            if node is not END:
                level = node[LEVEL]
                totals[node] = QQ.sum(weight(level, x) * totals[later] for x, later in choices)
                held += totals[node].height().nbits() // BITS_PER_TERM
                budget.check(held, budget.TRANSFER_MATRIX)
        _totals[paths, values] = totals
        while len(_totals) > _KEPT:
            _totals.popitem(last=False)
    if not totals[paths.start]:
        raise no_weight()
    node = paths.start
    path: list[PlainData] = []
    while node is not END:
        choices = steps[node].steps
        weights = [weight(node[LEVEL], label) * totals[later] for label, later in choices]
        chosen = choose(weights) if len(choices) > 1 else 0
        label, node = choices[chosen]
        path.extend(label)
    return tuple(path)
