"""
Plans: vertex models as plain integers, with no trace of their geometry.

A model is swept one vertex at a time. The edges between the part that is done and the rest are the
*frontier*. One of them is *in hand*; in a rectangle it is the horizontal edge inside the current
row. The others wait in a *queue*. A *step* takes the label in hand and the first label of the
queue, and makes one *move*: it puts a new label in hand and a new one at the end of the queue. A
*line* is one step for each place of the queue. The frontier is all 0 at the start, and must be all
0 at the end. A state of the model is a sequence of moves that achieves this.

Boundaries are built into the moves. A step on the boundary takes 0 for an edge that comes from
outside, has a move for each label that is allowed there, and gives 0 for an edge that leaves.
Any other geometry is also just other moves. For example, a row that closes up keeps its first label
in hand, paired with the current one, and a place with no vertex has moves that change nothing.

This plan has one line of two steps. The first may put 1 in hand, and the second must drop it::

    sage: from sage_lascoux._kernel.lattice.plans import Move, Plan
    sage: first = (Move(0, 0, 0, 0, 0), Move(1, 0, 0, 1, 0))
    sage: second = (Move(2, 1, 0, 0, 0),)
    sage: plan = Plan([first, second], [(0, 1)])
    sage: [[move.choice for move in moves] for moves in plan.narrowed().steps()]
    [[1], [2]]
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

from .. import budget, progress


class Move(NamedTuple):
    """One way to take a step. ``choice`` is the model's name for it, such as a vertex's number."""

    choice: int
    hand: int
    first: int
    new_hand: int
    last: int


#: The moves of a step, in the order in which states are listed. Many steps share one *kind*.
Kind = Sequence[Move]
#: For each step of a line, the number of its kind, or of its palette.
Line = tuple[int, ...]


class Weights(NamedTuple):
    """Integer weights for a plan. A *palette* has a weight for each choice; each step has one."""

    palettes: Sequence[Sequence[int]]
    lines: Sequence[Line]


class Plan:
    """The ``kinds`` of step, and the ``lines``, which all have one length."""

    def __init__(self, kinds: Sequence[Kind], lines: Sequence[Line]) -> None:
        self.kinds, self.lines = kinds, lines
        self.width = len(lines[0]) if lines else 0
        self.length = self.width * len(lines)
        self._bits: tuple[int, int] | None = None

    def steps(self) -> Iterator[Kind]:
        """Yield the moves of each step."""
        return (self.kinds[kind] for line in self.lines for kind in line)

    def label_bits(self) -> tuple[int, int]:
        """Return the bits that hold a label in hand, and one in the queue."""
        if self._bits is None:
            moves = [move for kind in self.kinds for move in kind]
            _, hands, firsts, new_hands, lasts = zip(Move(0, 1, 1, 1, 1), *moves)
            self._bits = max(hands + new_hands).bit_length(), max(firsts + lasts).bit_length()
        return self._bits

    def _with_fewer_moves(self, kinds: Sequence[Kind], lines: Sequence[Line]) -> Plan:
        result = Plan(kinds, lines)
        result._bits = self.label_bits()
        return result

    def narrowed(self) -> Plan:
        """
        Return the plan without some moves that no state makes. The states are the same.

        A move goes if no step before it can give one of its labels, or none after it can take one.
        """
        narrowing, lines = _Narrowing(self.kinds), list(self.lines)
        for _ in range(_ROUNDS):
            before = lines
            lines = narrowing.backward(narrowing.forward(lines))
            if lines == before:
                break
        return self._with_fewer_moves(narrowing.kinds(lines), lines)

    def without_dead_ends(self, is_coarse: bool = False) -> Plan | None:
        """
        Return the plan with only the moves that can be reached, if any moves lead to a state.

        If some labels that may come to a step have no move there, return ``None``.
        A coarse test, which is quicker, lets each step give all the labels that its kind has.
        """
        narrowing = _Narrowing(self.kinds, is_coarse)
        lines = narrowing.forward(self.lines)
        if narrowing.has_dead_end():
            return None
        return self._with_fewer_moves(narrowing.kinds(lines), lines)

    def with_grades(self, grades: Sequence[int], totals: Sequence[int | None]) -> Plan:
        """
        Return the plan of the states whose choices have grades with given sums.

        ``totals`` has an entry for each line. It is the sum of the grades since the last line that
        has one, or ``None`` to go on adding. The last line must have one. The sum so far is held in
        hand, as the remainder of the label in hand by ``1 + max(totals)``.
        """
        base = 1 + max((total for total in totals if total is not None), default=0)
        is_negative = any(total is not None and total < 0 for total in totals)
        if is_negative or base > 1 + self.length * max(grades, default=0):
            return Plan([()], [(0,) * max(self.width, 1)] * max(len(self.lines), 1))
        budget.check(budget.OBJECT_COST * base * sum(map(len, self.kinds)), "the transfer matrix")
        kinds: list[Kind] = []
        numbers: dict[tuple[int, int, bool], int] = {}

        def graded(kind: int, total: int, is_due: bool) -> int:
            if (kind, total, is_due) not in numbers:
                progress.step()
                moves = []
                for choice, hand, first, new_hand, last in self.kinds[kind]:
                    room = total - grades[choice]
                    for before in range(max(room, 0) if is_due else 0, room + 1):
                        after = 0 if is_due else before + grades[choice]
                        hands = hand * base + before, new_hand * base + after
                        moves.append(Move(choice, hands[0], first, hands[1], last))
                numbers[kind, total, is_due] = len(kinds)
                kinds.append(moves)
            return numbers[kind, total, is_due]

        lines, total = [], 0
        for line, due in zip(reversed(self.lines), reversed(totals)):
            total = total if due is None else due
            inner = [graded(kind, total, False) for kind in line[:-1]]
            lines.append((*inner, graded(line[-1], total, due is not None)))
        return Plan(kinds, lines[::-1])


#: Narrowing stops after so many rounds, even if another would remove more.
_ROUNDS = 8
#: A set of labels is the sum of 2^label. This one holds just 0.
_ONLY_ZERO = 1


#: Some of the moves of a kind: its number, and the sum of 2^k over their positions k in it.
_Part = tuple[int, int]


class _Narrowing:
    """
    Passes over the lines of a plan, which carry along the labels that each edge may have.

    The lines that it returns have numbers of *parts* of kinds. The first parts are the whole kinds.
    """

    def __init__(self, kinds: Sequence[Kind], is_coarse: bool = False) -> None:
        self._kinds, self._is_coarse = kinds, is_coarse
        self._parts: list[_Part] = [(k, (1 << len(moves)) - 1) for k, moves in enumerate(kinds)]
        self._numbers = {part: k for k, part in enumerate(self._parts)}
        #: For each kind and each of the four labels of a move, the moves that have each value.
        self._positions = [_positions_by_label(moves) for moves in kinds]
        # From a part and two sets of labels to the part that is left and its sets on the far side.
        self._forward: dict[tuple[int, int, int], tuple[int, int, int]] = {}
        self._backward: dict[tuple[int, int, int], tuple[int, int, int]] = {}
        #: The sets of labels in the frontier after the last pass.
        self._end: tuple[int, ...] = ()

    def moves(self, number: int) -> Kind:
        """Return the moves of a part."""
        kind, positions = self._parts[number]
        return list(compress(self._kinds[kind], map(int, reversed(f"{positions:b}"))))

    def kinds(self, lines: Sequence[Line]) -> list[Kind]:
        """Return the moves of each part, or none if these lines do not have it."""
        used = set().union(*{id(line): line for line in lines}.values())
        return [self.moves(k) if k in used else () for k in range(len(self._parts))]

    def forward(self, lines: Sequence[Line]) -> list[Line]:
        return self._pass(lines, True)

    def backward(self, lines: Sequence[Line]) -> list[Line]:
        return _reversed(self._pass(_reversed(lines), False))

    def has_dead_end(self) -> bool:
        """After a forward pass, tell whether a frontier may have no move, or not end as all 0."""
        for (_, hands, labels), (kind, _, _) in self._forward.items():
            pairs = {(move.hand, move.first) for move in self.moves(kind)}
            if len(pairs) < bin(hands).count("1") * bin(labels).count("1"):
                return True
        return any(labels != _ONLY_ZERO for labels in self._end)

    def _pass(self, lines: Sequence[Line], is_forward: bool) -> list[Line]:
        known = self._forward if is_forward else self._backward
        hands = _ONLY_ZERO
        queue = (_ONLY_ZERO,) * len(lines[0]) if lines else ()
        # In a large model, most lines begin just as an earlier one did.
        # Equal tuples are made one object, so that they can be looked up by identity.
        done: dict[tuple[int, int, int], tuple[Line, int, tuple[int, ...]]] = {}
        distinct = {queue: queue}
        result = []
        for line in lines:
            start = id(line), hands, id(queue)
            outcome = done.get(start)
            if outcome is None:
                progress.step()
                kinds, new_queue = [], []
                for kind, labels in zip(line, queue):
                    key = kind, hands, labels
                    if key not in known:
                        known[key] = self._restricted(kind, hands, labels, is_forward)
                    kind, hands, labels = known[key]
                    kinds.append(kind)
                    new_queue.append(labels)
                new_line, queue = (
                    distinct.setdefault(x, x) for x in map(tuple, (kinds, new_queue))
                )
                outcome = done[start] = new_line, hands, queue
            new_line, hands, queue = outcome
            result.append(new_line)
        self._end = hands, *queue
        return result

    def _restricted(
        self, number: int, hands: int, labels: int, is_forward: bool
    ) -> tuple[int, int, int]:
        kind, kept = self._parts[number]
        taken, given = self._positions[kind][:2], self._positions[kind][2:]
        near, far = (taken, given) if is_forward else (given, taken)
        for by_label, allowed in zip(near, (hands, labels)):
            kept &= sum([positions for label, positions in by_label if allowed & label])
        giving = self._parts[kind][1] if self._is_coarse else kept
        far_hands, far_labels = [
            sum([label for label, positions in by_label if giving & positions]) for by_label in far
        ]
        number = self._numbers.setdefault((kind, kept), len(self._parts))
        if number == len(self._parts):
            self._parts.append((kind, kept))
        return number, far_hands, far_labels


def _reversed(lines: Sequence[Line]) -> list[Line]:
    """Return the steps in reverse. Lines that were one object stay so."""
    made = {key: line[::-1] for key, line in {id(line): line for line in lines}.items()}
    return [made[id(line)] for line in reversed(lines)]


def _positions_by_label(moves: Kind) -> list[list[tuple[int, int]]]:
    """For each of the four labels of a move, list the pairs (2^value, moves with that value)."""
    result = []
    for field in range(1, len(Move._fields)):
        positions: dict[int, int] = {}
        for k, move in enumerate(moves):
            positions[move[field]] = positions.get(move[field], 0) | 1 << k
        result.append([(1 << label, found) for label, found in positions.items()])
    return result
