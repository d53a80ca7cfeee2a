"""
The paths whose steps have a given sum of grades, such as the tableaux of one excess.

The *grade* of a step is a nonnegative integer that its label determines.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache

from .._kernel import budget
from .paths import BITS_PER_TERM, END, LEVEL, Arrival, Label, Node, Onward, Paths, Steps, graph


def _digit(number: int, bits: int, position: int) -> int:
    """Return one digit of a number in the base 2^bits."""
    return (number >> (bits * position)) & ((1 << bits) - 1)


class GradedPaths(Paths):
    """
    Those paths of the ``whole`` whose grades sum to ``total``.

    ``room`` gives an upper bound on the sum of the grades after a node. A node of this graph has a
    level, a node of the whole, and the sum that is still wanted.

    Counting stays on the whole graph, which is smaller. There the numbers of paths with the sums
    0, 1, 2, ... are the digits of one integer, so that a step of grade k shifts it by k digits.
    """

    def __init__(
        self, whole: Paths, grade: Callable[[Label], int], total: int, room: Callable[[Node], int]
    ) -> None:
        self._whole = whole
        self._grade = grade
        self._total = total

        def steps(node: Node) -> Steps:
            _, inner, wanted = node
            return self._restricted(whole.steps(inner), wanted, room)

        super().__init__((whole.start[LEVEL], whole.start, total), steps)

    def _restricted(self, steps: Steps, wanted: int, room: Callable[[Node], int]) -> Steps:
        """Return those steps of the whole after which the ``wanted`` sum can still be reached."""
        graded = [(self._grade(label), label, target) for label, target in steps]
        # The greatest grades come first, which keeps the first descent from ending short.
        graded.sort(key=lambda step: step[0], reverse=True)
        result = []
        for grade, label, target in graded:
            rest = wanted - grade
            if target is END:
                if rest == 0:
                    result.append((label, END))
            elif 0 <= rest <= room(target):
                result.append((label, (target[LEVEL], target, rest)))
        return result

    def count(self, allowance: float = math.inf) -> int:
        if self.known_count is None:
            bits = self._whole.count(allowance).bit_length()

            def merge(incoming: list[Arrival[int]]) -> int:
                return sum([value << (bits * self._grade(label)) for value, _, label in incoming])

            self.known_count = _digit(self._whole.total(1, merge), bits, self._total)
        return self.known_count

    def _table(self) -> Callable[[Node], Onward]:
        table = graph(self._whole)
        bits, counts = _graded_counts(self._whole, self._grade)

        def entry(node: Node) -> Onward:
            if node is END:
                return table[END]
            _, inner, wanted = node
            steps = self._restricted(table[inner].steps, wanted, lambda target: wanted)
            return Onward(_digit(counts[inner], bits, wanted), steps)

        return entry


@lru_cache(maxsize=2)
def _graded_counts(paths: Paths, grade: Callable[[Label], int]) -> tuple[int, dict[Node, int]]:
    """Return the bits of a digit, and for each node the paths from it with digit k for grade k."""
    table = graph(paths)
    bits = table[paths.start].paths.bit_length()
    counts = {END: 1}
    held = 0
    for node, (_, steps) in table.items():  # a node comes after those that it leads to
        if node is not END:
            counts[node] = sum([counts[target] << (bits * grade(label)) for label, target in steps])
            held += counts[node].bit_length() // BITS_PER_TERM
            budget.check(held, budget.TRANSFER_MATRIX)
    return bits, counts
