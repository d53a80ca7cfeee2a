"""
The plain Python runner of a plan: its states as the paths of a graph.

It lists the states, in their order and without any table. It also counts, sums, ranks and samples
where the kernel is missing or cannot serve the ring, and it is the tests' check on the kernel.

A *site* is a step together with the label that it will take from the queue, and with the labels
that it may leave in hand if the line is to be finished. At the start of a line all its sites are
found, from the last to the first. So no line is begun that cannot be finished, and one arrow of the
graph runs on through the line until there is a choice.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ..._families.paths import END, Node, Paths, Steps
from ..._kernel.lattice.plans import Move, Plan

#: The moves that take one label in hand, each as (choice, new hand, last).
_Moves = list[tuple[int, int, int]]


def paths(plan: Plan) -> Paths:
    """
    Return the states of a plan. A path lists the choices of its moves.

    A node is (steps done, label in hand, labels queued in this line, sites left in this line).
    """
    width, lines, kind_count = plan.width, plan.lines, len(plan.kinds)
    if not plan.length:
        return Paths((0,), lambda node: [((), END)])
    hand_bits, bits = plan.label_bits()
    any_hand = (1 << (1 << hand_bits)) - 1

    @lru_cache(maxsize=kind_count)
    def by_first(kind: int) -> dict[int, list[Move]]:
        result: dict[int, list[Move]] = {}
        for move in plan.kinds[kind]:
            result.setdefault(move.first, []).append(move)
        return result

    @lru_cache(maxsize=1 << 14)
    def read(site: int) -> tuple[dict[int, _Moves], int]:
        """Return the moves of a site for each label in hand, and the set of those labels."""
        rest, first = divmod(site, 1 << bits)
        allowed, kind = divmod(rest, kind_count)
        moves: dict[int, _Moves] = {}
        for choice, hand, _, new_hand, last in by_first(kind).get(first, ()):
            if allowed >> new_hand & 1:
                moves.setdefault(hand, []).append((choice, new_hand, last))
        return moves, sum(1 << hand for hand in moves)

    def begin(line: int, hand: int, queue: Sequence[int]) -> Node | None:
        """Return the node at the start of a line, if the line can be finished."""
        if line == len(lines):
            return None if hand or any(queue) else END
        allowed, kinds, sites = any_hand, lines[line], []
        for place in range(width - 1, -1, -1):
            site = (allowed * kind_count + kinds[place] << bits) + queue[place]
            sites.append(site)
            allowed = read(site)[1]
        return (line * width, hand, (), tuple(sites[::-1])) if allowed >> hand & 1 else None

    def steps(node: Node) -> Steps:
        done, in_hand, queued, sites = node
        result = []
        for choice, hand, last in read(sites[0])[0][in_hand]:
            choices, queue = [choice], [*queued, last]
            for k in range(1, len(sites)):
                moves = read(sites[k])[0][hand]
                if len(moves) > 1:
                    target: Node | None = done + k, hand, tuple(queue), sites[k:]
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
    return Paths((0,), lambda node: []) if start is None else Paths(start, steps)
