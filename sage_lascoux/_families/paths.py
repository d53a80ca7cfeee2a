"""
Sets of paths in a graph that is given by its steps: the transfer matrix method.

Tableaux are such paths, and so are lattice states for the Python runner. One class lists, counts,
sums and ranks them.
"""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from .._kernel import budget, progress

#: A tuple whose first entry, the level, grows along every step.
Node = tuple[Any, ...]
#: What a step adds to its path. A path is the concatenation of its labels.
Label = tuple[Any, ...]
Steps = Sequence[tuple[Label, Node]]
Value = TypeVar("Value")

END: Node = (math.inf,)

# Bounds on what one iterator remembers: the paths from a node if they are this few, the total
# length of those, and the number of nodes that lead nowhere.
_FEW = 32
_TAIL_BUDGET = 200_000
_DEAD_BUDGET = 500_000

# A quick lower bound follows this many nodes of each level, until it has followed so many in all.
_BEAM, _BEAM_EFFORT = 200, 40_000


class TooWideError(Exception):
    """A count has more nodes waiting than its caller allowed. The argument says how far it came."""


class Paths:
    """The paths from ``start`` to ``END``, in the order in which ``steps`` gives the choices."""

    def __init__(
        self, start: Node, steps: Callable[[Node], Steps], widest: Callable[[], int] = int
    ) -> None:
        self.start = start
        self.steps = steps
        #: Gives a number of nodes that a transfer matrix is sure to hold at one time.
        self.widest = widest
        self.known_count: int | None = None

    def check_width(self) -> None:
        """Refuse at once a transfer matrix that is sure to be too large."""
        budget.check(node_cost(self.start) * self.widest(), "the transfer matrix")

    def at_least(self) -> int:
        """Return a lower bound on the number of paths, from the heaviest nodes of each level."""
        if self.known_count is not None:
            return self.known_count
        arriving: dict[Any, Counter[Node]] = {self.start[0]: Counter([self.start])}
        levels, effort, is_exact = [self.start[0]], 0, True
        while levels and levels[0] != END[0]:
            layer = arriving.pop(heapq.heappop(levels))
            kept = layer.most_common(_BEAM if effort < _BEAM_EFFORT else 2)
            effort, is_exact = effort + len(kept), is_exact and len(kept) == len(layer)
            for node, count in kept:
                for _, target in self.steps(node):
                    if target[0] not in arriving:
                        arriving[target[0]] = Counter()
                        heapq.heappush(levels, target[0])
                    arriving[target[0]][target] += count
            progress.step(len(kept))
        count = arriving[END[0]][END] if levels else 0
        self.known_count = count if is_exact else None
        return count

    def __iter__(self) -> Iterator[Label]:
        return (head + tail for head, tails in self.runs(tuple) for tail in tails)

    def runs(self, decode: Callable[[Label], Label]) -> Iterator[tuple[Label, list[Label]]]:
        """Yield the paths in order, as one head with several tails, all put through ``decode``."""
        steps = lru_cache(maxsize=4096)(self.steps)
        tails: dict[Node, list[Label]] = {END: [()]}
        decoded = {END: [decode(())]}
        dead: set[Node] = set()
        path: list[Any] = []
        found = stored = 0
        stack = [(self.start, iter(steps(self.start)), 0, 0)]
        while stack:
            node, choices, length, before = stack[-1]
            for label, target in choices:
                path[length:] = label
                if target in tails:
                    found += len(tails[target])
                    yield decode(tuple(path)), decoded[target]
                elif target not in dead:
                    stack.append((target, iter(steps(target)), len(path), found))
                    break
            else:
                stack.pop()
                if found == before:
                    if len(dead) > _DEAD_BUDGET:
                        dead.clear()
                    dead.add(node)
                    progress.step()
                elif found - before <= _FEW:
                    known = [a + b for a, target in steps(node) for b in tails.get(target, ())]
                    if len(known) == found - before:
                        stored += sum(len(tail) + len(decoded[END][0]) + 8 for tail in known)
                        if stored > _TAIL_BUDGET:
                            tails, decoded, stored = {END: tails[END]}, {END: decoded[END]}, 0
                        tails[node], decoded[node] = known, [decode(tail) for tail in known]

    def total(
        self,
        one: Value,
        merge: Callable[[list[tuple[Value, Any, Label]]], Value],
        prune: bool = False,
        size: Callable[[Value], int] | None = None,
        allowance: float = math.inf,
    ) -> Value:
        """
        Carry ``one`` from the start to the end, holding only the levels in progress.

        ``merge`` gives the value at a node from the (value, level, label) of the steps into it.
        With ``prune``, which pays when values are costly, no value enters a dead end. ``size``
        gives the terms in a value, so that a level of many large values meets the limit.
        """
        self.check_width()
        table = self._table() if prune else None
        steps = self.steps if table is None else lambda node: table(node)[1]
        arriving: dict[Any, dict[Node, list[tuple[Value, Any, Label]]]] = {END[0]: {END: []}}
        levels, held = [END[0]], 0
        current = [(self.start, one)]
        while True:
            for node, value in current:
                for label, target in steps(node):
                    layer = arriving.get(target[0])
                    if layer is None:
                        layer = arriving[target[0]] = {}
                        heapq.heappush(levels, target[0])
                    if target in layer:
                        layer[target].append((value, node[0], label))
                    else:
                        layer[target] = [(value, node[0], label)]
                        held += node_cost(target)
                budget.check(held, "the transfer matrix")
            if allowance < math.inf and sum(map(len, arriving.values())) > allowance:
                raise TooWideError(levels[0])
            layer = arriving.pop(heapq.heappop(levels))
            if not levels:
                return merge(layer[END])
            held -= sum(map(node_cost, layer))
            current, total_size = [], 0
            while layer:
                node, incoming = layer.popitem()
                current.append((node, merge(incoming)))
                progress.step()
                if size is not None:
                    total_size += size(current[-1][1])
                    budget.check(total_size // 4, "the transfer matrix")

    def count(self, allowance: float = math.inf) -> int:
        """Return the number of paths, unless more nodes than the ``allowance`` have to wait."""
        if self.known_count is None:
            self.known_count = self.total(
                1, lambda incoming: sum([step[0] for step in incoming]), allowance=allowance
            )
        return self.known_count

    def ranked_count(self) -> int:
        """Return the number of paths, by way of the table that ranking is about to need."""
        self.known_count = self._table()(self.start)[0]
        return self.known_count

    def unrank(self, rank: int) -> Label:
        """Return the path with ``rank`` paths before it."""
        table, node = self._table(), self.start
        path: list[Any] = []
        while node is not END:
            for label, target in table(node)[1]:
                count = table(target)[0]
                if rank < count:
                    path += label
                    node = target
                    break
                rank -= count
            else:
                raise IndexError("the rank is not less than the number of paths")
        return tuple(path)

    def rank(self, path: Label) -> int:
        """Return the number of paths before ``path``."""
        table = self._table()
        # Two steps from one node may begin alike, so every match is followed.
        matches = [(self.start, 0, 0)]
        while matches:
            node, length, rank = matches.pop()
            if node is END and length == len(path):
                return rank
            for label, target in table(node)[1]:
                if path[length : length + len(label)] == label:
                    matches.append((target, length + len(label), rank))
                rank += table(target)[0]
        raise ValueError("not one of the paths")

    def _table(self) -> Callable[[Node], tuple[int, Steps]]:
        """Return the map from a node to the number of paths from it and its useful steps."""
        return graph(self).__getitem__


class GradedPaths(Paths):
    """
    Those of some paths whose grades sum to ``total``. ``room`` bounds the sum after a node.

    A node is one of the whole graph with the sum that is still wanted. Counting stays on the whole
    graph, where one integer holds the counts for all sums as its digits.
    """

    def __init__(
        self, whole: Paths, grade: Callable[[Label], int], total: int, room: Callable[[Node], int]
    ) -> None:
        self._whole, self._grade, self._total = whole, grade, total
        super().__init__(
            (whole.start[0], whole.start, total),
            lambda node: self._restricted(whole.steps(node[1]), node[2], room),
        )

    def _restricted(self, steps: Steps, wanted: int, room: Callable[[Node], int]) -> Steps:
        result = []
        # Spending early keeps the first descent from ending short of the total.
        for label, target in sorted(steps, key=lambda step: -self._grade(step[0])):
            rest = wanted - self._grade(label)
            if target is END:
                if rest == 0:
                    result.append((label, END))
            elif 0 <= rest <= room(target):
                result.append((label, (target[0], target, rest)))
        return result

    def count(self, allowance: float = math.inf) -> int:
        if self.known_count is None:
            bits = self._whole.count(allowance).bit_length()

            def merge(incoming: list[tuple[int, Any, Label]]) -> int:
                return sum([value << bits * self._grade(label) for value, _, label in incoming])

            self.known_count = self._whole.total(1, merge) >> bits * self._total & (1 << bits) - 1
        return self.known_count

    def _table(self) -> Callable[[Node], tuple[int, Steps]]:
        table, (bits, counts) = graph(self._whole), _graded_counts(self._whole, self._grade)

        def entry(node: Node) -> tuple[int, Steps]:
            if node is END:
                return table[END]
            _, inner, wanted = node
            count = counts[inner] >> bits * wanted & (1 << bits) - 1
            return count, self._restricted(table[inner][1], wanted, lambda target: wanted)

        return entry


def node_cost(node: Node) -> int:
    """Return what a stored node counts as, in terms. A long last entry makes it heavier."""
    state = node[-1]
    return budget.OBJECT_COST + (len(state) // 8 if type(state) is tuple else 0)


@lru_cache(maxsize=4)
def graph(paths: Paths) -> dict[Node, tuple[int, Steps]]:
    """Return, for each node on some path, the number of paths from it and its useful steps."""
    paths.check_width()
    seen = {paths.start: paths.start, END: END}
    steps: dict[Node, Steps] = {}
    waiting, held = [paths.start], 0
    while waiting:
        node = waiting.pop()
        choices = paths.steps(node)
        for _, target in choices:
            if target not in seen:
                seen[target] = target
                waiting.append(target)
                held += node_cost(target)
        steps[node] = [(label, seen[target]) for label, target in choices]
        budget.check(held, "the transfer matrix")
    table: dict[Node, tuple[int, Steps]] = {END: (1, ())}
    for node in sorted(steps, key=lambda node: -node[0]):
        useful = [step for step in steps.pop(node) if step[1] in table]
        if useful or node is paths.start:
            table[node] = sum([table[target][0] for _, target in useful]), useful
    return table


@lru_cache(maxsize=2)
def _graded_counts(paths: Paths, grade: Callable[[Label], int]) -> tuple[int, dict[Node, int]]:
    """Return the bits of a digit, and for each node the paths from it with digit k for grade k."""
    table = graph(paths)
    bits = table[paths.start][0].bit_length()
    counts, held = {END: 1}, 0
    for node, (_, steps) in table.items():  # a node comes after those that it leads to
        if node is not END:
            counts[node] = sum([counts[target] << bits * grade(label) for label, target in steps])
            held += counts[node].bit_length() // 1024
            budget.check(held, "the transfer matrix")
    return bits, counts
