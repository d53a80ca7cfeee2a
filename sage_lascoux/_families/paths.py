"""
Sets of paths in a graph that is given by its steps: the transfer matrix method.

``__init__.py`` defines nodes, levels, steps and labels, and has an example. Tableaux are such
paths, and so are the states of a vertex model. One class lists, counts, sums and ranks them.

Two constructions keep only some paths of a graph. ``GradedPaths`` serves a given excess: the
*grade* of a step is a nonnegative integer that its label determines, and the grades of a path must
have a given sum. ``of_weight`` serves a given weight.
"""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple, TypeVar

from .._border.aliases import PlainData
from .._kernel import budget, progress

#: A node is a plain tuple, since millions are made. Each graph says what its entries are.
Node = tuple[PlainData, ...]
#: The position of the level in a node.
LEVEL = 0
#: What a step adds to its path. A path is the concatenation of its labels.
Label = tuple[PlainData, ...]
#: The steps out of a node, each as its label and the node that it leads to.
Steps = Sequence[tuple[Label, Node]]
Value = TypeVar("Value")
#: A step into a node during a sum: the value at its source, the level there, and its label.
Arrival = tuple[Value, int, Label]

END: Node = (math.inf,)

#: An integer or a fraction counts as one term of the budget for every so many bits.
BITS_PER_TERM = 1024
#: So many entries of a tuple count as one term.
_ENTRIES_PER_TERM = 8
#: The values of one level may together have this many times the limit of terms.
LIMITS_PER_LEVEL = 4

#: An iterator remembers the paths from a node if they are at most this many,
_FEW = 32
#: until those have this many entries in all. A path counts as so many more than it has.
_TAIL_BUDGET = 200_000
_TAIL_OVERHEAD = 8
#: It also remembers up to so many nodes that lead nowhere.
_DEAD_BUDGET = 500_000

#: A quick lower bound follows this many nodes of each level,
_BEAM = 200
#: and after it has followed so many in all, only the last of these numbers.
_BEAM_EFFORT = 40_000
_NARROW_BEAM = 2


class TooWideError(Exception):
    """A count came as far as ``level``, where more nodes were waiting than its caller allowed."""

    def __init__(self, level: float) -> None:
        super().__init__(level)
        self.level = level


class Onward(NamedTuple):
    """The number of paths from a node to the end, and the steps that begin some of them."""

    paths: int
    steps: Steps


class Paths:
    """
    The paths from ``start`` to ``END``, in the order in which ``steps`` gives the choices.

    ``widest`` may give a number of nodes that a sum is sure to hold at one time.
    """

    def __init__(
        self, start: Node, steps: Callable[[Node], Steps], widest: Callable[[], int] = lambda: 0
    ) -> None:
        self.start = start
        self.steps = steps
        self.widest = widest
        self.known_count: int | None = None

    def check_width(self) -> None:
        """Refuse at once a transfer matrix that is sure to be too large."""
        budget.check(node_cost(self.start) * self.widest(), budget.TRANSFER_MATRIX)

    def at_least(self) -> int:
        """
        Return a lower bound on the number of paths, quickly.

        In each level it follows only the nodes that the most paths reach. If that was all nodes,
        the bound is the true count, and is remembered.
        """
        if self.known_count is not None:
            return self.known_count
        arriving: dict[float, Counter[Node]] = {self.start[LEVEL]: Counter([self.start])}
        levels = [self.start[LEVEL]]
        followed = 0
        is_exact = True
        while levels and levels[0] != END[LEVEL]:
            layer = arriving.pop(heapq.heappop(levels))
            kept = layer.most_common(_BEAM if followed < _BEAM_EFFORT else _NARROW_BEAM)
            followed += len(kept)
            if len(kept) < len(layer):
                is_exact = False
            for node, count in kept:
                for _, target in self.steps(node):
                    level = target[LEVEL]
                    if level not in arriving:
                        arriving[level] = Counter()
                        heapq.heappush(levels, level)
                    arriving[level][target] += count
            progress.step(len(kept))
        count = arriving[END[LEVEL]][END] if levels else 0
        self.known_count = count if is_exact else None
        return count

    def __iter__(self) -> Iterator[Label]:
        return (head + tail for head, tails in self.runs(tuple) for tail in tails)

    def runs(self, decode: Callable[[Label], Label]) -> Iterator[tuple[Label, list[Label]]]:
        """
        Yield the paths in order, as one *head* with several *tails*, all put through ``decode``.

        This is a depth-first search. When it has found only a few paths from a node, it remembers
        them as the tails of that node, and need not search or decode them again.
        """
        steps = lru_cache(maxsize=4096)(self.steps)
        empty = decode(())
        tails: dict[Node, list[Label]] = {END: [()]}
        decoded = {END: [empty]}
        dead: set[Node] = set()
        path: list[PlainData] = []
        found = 0
        stored = 0
        # An entry has a node, the steps from it that are still to be tried, the length of the path
        # up to it, and the number of paths that had been found before it.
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
                    known = [
                        label + tail
                        for label, target in steps(node)
                        for tail in tails.get(target, ())
                    ]
                    # Some tails of the later nodes may have been forgotten meanwhile.
                    if len(known) == found - before:
                        stored += sum(len(tail) + len(empty) + _TAIL_OVERHEAD for tail in known)
                        if stored > _TAIL_BUDGET:
                            tails = {END: [()]}
                            decoded = {END: [empty]}
                            stored = 0
                        tails[node] = known
                        decoded[node] = [decode(tail) for tail in known]

    def total(
        self,
        one: Value,
        merge: Callable[[list[Arrival[Value]]], Value],
        prune: bool = False,
        size: Callable[[Value], int] | None = None,
        allowance: float = math.inf,
    ) -> Value:
        """
        Carry the value ``one`` from the start to the end, holding only the levels in progress.

        ``merge`` gives the value at a node from the steps into it. With ``prune``, which pays when
        values are costly, no value enters a dead end. ``size`` gives the terms in a value, so that
        a level of many large values meets the limit. If more nodes than the ``allowance`` have to
        wait, it raises ``TooWideError``.
        """
        ((_, value),) = self._carried(one, merge, prune, size, allowance, END[LEVEL])
        return value

    def totals(
        self,
        level: int,
        one: Value,
        merge: Callable[[list[Arrival[Value]]], Value],
        prune: bool = False,
        size: Callable[[Value], int] | None = None,
    ) -> dict[Label, Value]:
        """
        Carry a value as ``total`` does, but only to a ``level`` that every path visits.

        From each node there, at most one path may lead on. The result has the values by those
        paths.
        """
        result = {}
        for node, value in self._carried(one, merge, prune, size, math.inf, level):
            rest: Label = ()
            while node is not END and (steps := self.steps(node)):
                ((label, node),) = steps
                rest += label
            if node is END:
                result[rest] = value
        return result

    def _carried(
        self,
        one: Value,
        merge: Callable[[list[Arrival[Value]]], Value],
        prune: bool,
        size: Callable[[Value], int] | None,
        allowance: float,
        last_level: float,
    ) -> list[tuple[Node, Value]]:
        """Return the nodes of the first level from ``last_level`` on, with their values."""
        self.check_width()
        table = self._table() if prune else None
        steps = self.steps if table is None else lambda node: table(node).steps
        arriving: dict[float, dict[Node, list[Arrival[Value]]]] = {END[LEVEL]: {END: []}}
        levels = [END[LEVEL]]
        held = 0
        current = [(self.start, one)]
        while True:
            for node, value in current:
                level = node[LEVEL]
                for label, target in steps(node):
                    layer = arriving.get(target[LEVEL])
                    if layer is None:
                        layer = arriving[target[LEVEL]] = {}
                        heapq.heappush(levels, target[LEVEL])
                    if target in layer:
                        layer[target].append((value, level, label))
                    else:
                        layer[target] = [(value, level, label)]
                        held += node_cost(target)
                budget.check(held, budget.TRANSFER_MATRIX)
            if allowance < math.inf and sum(len(x) for x in arriving.values()) > allowance:
                raise TooWideError(levels[0])
            reached = heapq.heappop(levels)
            layer = arriving.pop(reached)
            held -= sum(map(node_cost, layer))
            current = []
            total_size = 0
            while layer:
                node, incoming = layer.popitem()
                value = merge(incoming)
                current.append((node, value))
                progress.step()
                if size is not None:
                    total_size += size(value)
                    budget.check(total_size // LIMITS_PER_LEVEL, budget.TRANSFER_MATRIX)
            if reached >= last_level:
                return current

    def count(self, allowance: float = math.inf) -> int:
        """Return the number of paths, unless more nodes than the ``allowance`` have to wait."""

        def merge(incoming: list[Arrival[int]]) -> int:
            return sum([count for count, _, _ in incoming])

        if self.known_count is None:
            self.known_count = self.total(1, merge, allowance=allowance)
        return self.known_count

    def ranked_count(self) -> int:
        """Return the number of paths, by way of the table that ranking is about to need."""
        table = self._table()
        self.known_count = table(self.start).paths
        return self.known_count

    def unrank(self, rank: int) -> Label:
        """Return the path with ``rank`` paths before it."""
        table = self._table()
        node = self.start
        path: list[PlainData] = []
        while node is not END:
            for label, target in table(node).steps:
                count = table(target).paths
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
        # Two steps from one node may begin alike, so every match is followed. A match has a node,
        # the length of the path up to it, and the number of paths that come before it.
        matches = [(self.start, 0, 0)]
        while matches:
            node, length, rank = matches.pop()
            if node is END and length == len(path):
                return rank
            for label, target in table(node).steps:
                if path[length : length + len(label)] == label:
                    matches.append((target, length + len(label), rank))
                rank += table(target).paths
        raise ValueError("not one of the paths")

    def _table(self) -> Callable[[Node], Onward]:
        """Return the map from a node to what comes after it."""
        return graph(self).__getitem__


def no_paths() -> Paths:
    """Return the paths of an empty family."""
    return Paths((0,), lambda node: [])


def node_cost(node: Node) -> int:
    """Return what a stored node counts as, in terms. A long last entry makes it heavier."""
    state = node[-1]
    if type(state) is tuple:
        return budget.OBJECT_COST + len(state) // _ENTRIES_PER_TERM
    return budget.OBJECT_COST + getattr(state, "entries", 0) // _ENTRIES_PER_TERM


@lru_cache(maxsize=4)
def graph(paths: Paths) -> dict[Node, Onward]:
    """Return what comes after the start and each node on some path, the latest nodes first."""
    paths.check_width()
    # Equal nodes are made one object, which saves memory.
    seen = {paths.start: paths.start, END: END}
    steps: dict[Node, Steps] = {}
    waiting = [paths.start]
    held = 0
    while waiting:
        node = waiting.pop()
        choices = paths.steps(node)
        for _, target in choices:
            if target not in seen:
                seen[target] = target
                waiting.append(target)
                held += node_cost(target)
        steps[node] = [(label, seen[target]) for label, target in choices]
        budget.check(held, budget.TRANSFER_MATRIX)
    table = {END: Onward(1, ())}
    for node in sorted(steps, key=lambda node: -node[LEVEL]):
        useful = [(label, target) for label, target in steps.pop(node) if target in table]
        if useful or node is paths.start:
            table[node] = Onward(sum([table[target].paths for _, target in useful]), useful)
    return table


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


def of_weight(
    whole: Paths,
    weight: Sequence[int],
    letters: Callable[[Node, Label], Iterable[int]],
    in_hand: Callable[[Node], int],
    is_hopeful: Callable[[Node, int], bool],
) -> Paths:
    """
    Return the paths that use each letter, from 0, as often as ``weight`` says.

    ``letters`` gives the letters of a step. A path uses them in increasing order, and after a node
    it uses none less than ``in_hand(node)``. ``is_hopeful`` may rule out a node, given how many of
    that letter are still wanted.

    Since the letters come in order, the number of those used so far tells which one is due. So a
    node of the result has a level, a node of the whole, and that number.
    """
    sums = [0, *accumulate(weight)]

    def steps(node: Node) -> Steps:
        _, source, before = node
        result: list[tuple[Label, Node]] = []
        for label, target in whole.steps(source):
            used = before
            for letter in letters(source, label):
                if not sums[letter] <= used < sums[letter + 1]:
                    break
                used += 1
            else:
                if target is END:
                    if used == sums[-1]:
                        result.append((label, END))
                    continue
                letter = in_hand(target)
                if used >= sums[letter] and is_hopeful(target, sums[letter + 1] - used):
                    result.append((label, (target[LEVEL], target, used)))
        return result

    return Paths((whole.start[LEVEL], whole.start, 0), steps)
