"""
The plain Python runner of a plan: its states as the paths of a graph.

It lists the states, in their order and without any table. It also counts, sums, ranks and samples
where the kernel is missing or cannot serve the ring, and it is the tests' check on the kernel.

A *slot* is a step together with the label that it will take from the queue, and with the labels
that it may leave in hand if the line is to be finished. At the start of a line all its slots are
found, from the last to the first. So no line is begun that cannot be finished, and one arrow of the
graph runs on through the line until there is a choice.

A slot is written as one integer, since nodes hold many. Its digits, from the lowest, are the label
from the queue, the menu of the step, and the mask of the labels that may be left in hand.

A long line is cut into *blocks*, and an arrow stops at the end of one. So the time for an arrow,
and the size of a node, do not grow with the length of the line.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..._families.paths import END, Node, Paths, Steps, no_paths
from ..._kernel.lattice.plans import Move, Plan

#: The moves that take one label in hand, each as (choice, new hand, last).
_Moves = list[tuple[int, int, int]]
#: A block has so many steps.
_BLOCK = 32


class _Slot(NamedTuple):
    """The moves of a slot for each label in hand, and the mask of the labels that have some."""

    moves: dict[int, _Moves]
    hands: int


class _Blocks:
    """A linked list of blocks. Many nodes share its rest, and its hash takes no time."""

    __slots__ = ("_hash", "block", "entries", "rest")

    def __init__(self, block: tuple[int, ...], rest: _Blocks | None) -> None:
        self.block = block
        self.rest: _Blocks = self if rest is None else rest
        #: The length of all the blocks, by which a node counts against the budget.
        self.entries: int = 0 if rest is None else len(block) + rest.entries
        self._hash: int = 0 if rest is None else hash((block, rest._hash))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        blocks = self
        while blocks.entries:
            yield blocks.block
            blocks = blocks.rest

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Blocks) and self._hash == other._hash and [*self] == [*other]


_NO_BLOCKS = _Blocks((), None)


def paths(plan: Plan) -> Paths:
    """
    Return the states of a plan. A path lists the choices of its moves.

    A node is (steps done, label in hand, labels queued in this line, slots left in this line).
    In a long line those two are of the current block, and two more entries follow: the blocks of
    labels before it, the latest first, and the blocks of slots after it.
    """
    width = plan.width
    lines = plan.lines
    menu_count = len(plan.menus)
    if not plan.length:
        return Paths((0,), lambda node: [((), END)])
    hand_bits, bits = plan.label_bits()
    hand_count = 1 << hand_bits
    label_count = 1 << bits
    any_hand = (1 << hand_count) - 1

    @lru_cache(maxsize=menu_count)
    def by_first(menu: int) -> dict[int, list[Move]]:
        result: dict[int, list[Move]] = {}
        for move in plan.menus[menu]:
            result.setdefault(move.first, []).append(move)
        return result

    @lru_cache(maxsize=1 << 14)
    def read(slot: int) -> _Slot:
        rest, first = divmod(slot, label_count)
        allowed, menu = divmod(rest, menu_count)
        moves: dict[int, _Moves] = {}
        for choice, hand, _, new_hand, last in by_first(menu).get(first, ()):
            if allowed & (1 << new_hand):
                moves.setdefault(hand, []).append((choice, new_hand, last))
        return _Slot(moves, sum(1 << hand for hand in moves))

    def begin(line: int, hand: int, queue: Sequence[int]) -> Node | None:
        """Return the node at the start of a line, if the line can be finished."""
        if line == len(lines):
            return None if hand or any(queue) else END
        allowed = any_hand
        menus = lines[line]
        slots = []
        for place in range(width - 1, -1, -1):
            slot = (allowed * menu_count + menus[place]) * label_count + queue[place]
            slots.append(slot)
            allowed = read(slot).hands
        if not allowed & (1 << hand):
            return None
        slots.reverse()
        if width <= _BLOCK:
            return line * width, hand, (), tuple(slots)
        after = _NO_BLOCKS
        for place in reversed(range(0, width, _BLOCK)):
            after = _Blocks(tuple(slots[place : place + _BLOCK]), after)
        return line * width, hand, (), after.block, _NO_BLOCKS, after.rest

    def next_block(done: int, hand: int, before: _Blocks, after: _Blocks) -> Node | None:
        """Return the node at the end of a block of a long line."""
        if after is not _NO_BLOCKS:
            return done, hand, (), after.block, before, after.rest
        queue = [label for block in reversed(list(before)) for label in block]
        return begin(done // width, hand, queue)

    def steps(node: Node) -> Steps:
        done, in_hand, queued, slots, *outside = node
        result = []
        for choice, hand, last in read(slots[0]).moves[in_hand]:
            choices = [choice]
            queue = [*queued, last]
            for k in range(1, len(slots)):
                moves = read(slots[k]).moves[hand]
                if len(moves) > 1:
                    target: Node | None = (done + k, hand, tuple(queue), slots[k:], *outside)
                    break
                choice, hand, last = moves[0]
                choices.append(choice)
                queue.append(last)
            else:
                if width <= _BLOCK:
                    target = begin(done // width + 1, hand, queue)
                else:
                    before, after = outside
                    target = next_block(
                        done + len(slots), hand, _Blocks(tuple(queue), before), after
                    )
            if target is not None:
                result.append((tuple(choices), target))
        return result

    start = begin(0, 0, [0] * width)
    return no_paths() if start is None else Paths(start, steps)
