"""
The plain Python runner of a plan: its states as the paths of a graph.

It lists the states, in their order and without any table. It also counts, sums, ranks and samples
where the kernel is missing or cannot serve the ring, and it is the tests' check on the kernel.

A *slot* is a step together with the label that it will take from the queue, and with the labels
that it may leave in hand if the line is to be finished. At the start of a line all its slots are
found, from the last to the first. So no line is begun that cannot be finished, and one arrow of the
graph runs on through the line until there is a choice.

A slot is written as one integer, since nodes hold many. Its digits, from the lowest, are the label
from the queue, the kind of the step, and the mask of the labels that may be left in hand.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..._families.paths import END, Node, Paths, Steps, no_paths
from ..._kernel.lattice.plans import Move, Plan

#: The moves that take one label in hand, each as (choice, new hand, last).
_Moves = list[tuple[int, int, int]]


class _Slot(NamedTuple):
    """The moves of a slot for each label in hand, and the mask of the labels that have some."""

    moves: dict[int, _Moves]
    hands: int


def paths(plan: Plan) -> Paths:
    """
    Return the states of a plan. A path lists the choices of its moves.

    A node is (steps done, label in hand, labels queued in this line, slots left in this line).
    """
    width = plan.width
    lines = plan.lines
    kind_count = len(plan.kinds)
    if not plan.length:
        return Paths((0,), lambda node: [((), END)])
    hand_bits, bits = plan.label_bits()
    hand_count = 1 << hand_bits
    label_count = 1 << bits
    any_hand = (1 << hand_count) - 1

    @lru_cache(maxsize=kind_count)
    def by_first(kind: int) -> dict[int, list[Move]]:
        result: dict[int, list[Move]] = {}
        for move in plan.kinds[kind]:
            result.setdefault(move.first, []).append(move)
        return result

    @lru_cache(maxsize=1 << 14)
    def read(slot: int) -> _Slot:
        rest, first = divmod(slot, label_count)
        allowed, kind = divmod(rest, kind_count)
        moves: dict[int, _Moves] = {}
        for choice, hand, _, new_hand, last in by_first(kind).get(first, ()):
            if allowed & (1 << new_hand):
                moves.setdefault(hand, []).append((choice, new_hand, last))
        return _Slot(moves, sum(1 << hand for hand in moves))

    def begin(line: int, hand: int, queue: Sequence[int]) -> Node | None:
        """Return the node at the start of a line, if the line can be finished."""
        if line == len(lines):
            return None if hand or any(queue) else END
        allowed = any_hand
        kinds = lines[line]
        slots = []
        for place in range(width - 1, -1, -1):
            slot = (allowed * kind_count + kinds[place]) * label_count + queue[place]
            slots.append(slot)
            allowed = read(slot).hands
        if not allowed & (1 << hand):
            return None
        return line * width, hand, (), tuple(slots[::-1])

    def steps(node: Node) -> Steps:
        done, in_hand, queued, slots = node
        result = []
        for choice, hand, last in read(slots[0]).moves[in_hand]:
            choices = [choice]
            queue = [*queued, last]
            for k in range(1, len(slots)):
                moves = read(slots[k]).moves[hand]
                if len(moves) > 1:
                    target: Node | None = done + k, hand, tuple(queue), slots[k:]
                    break
                choice, hand, last = moves[0]
                choices.append(choice)
                queue.append(last)
            else:
                target = begin(done // width + 1, hand, queue)
            if target is not None:
                result.append((tuple(choices), target))
        return result

    start = begin(0, 0, [0] * width)
    return no_paths() if start is None else Paths(start, steps)
