"""
Plans: vertex models as plain integers, with no trace of their geometry.

A model is swept one vertex at a time. The edges between the part that is done and the rest are the
*frontier*. One of them is *in hand*; in a rectangle it is the horizontal edge inside the current
row. The others wait in a *queue*. A *step* takes the label in hand and the first label of the
queue, and makes one *move*: it puts a new label in hand and a new one at the end of the queue. A
*line* is one step for each place of the queue. The frontier is all 0 at the start, and must be all
0 at the end. A state of the model is a sequence of moves that achieves this.

Many steps have the same moves, so a list of moves is stored once, as a *menu*, and a line lists the
numbers of its steps' menus. The weights are kept apart from the moves. A *palette* gives a weight
to each choice, and each step uses one palette.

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

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .. import budget, progress
from ..aliases import Coefficient


class Move(NamedTuple):
    """
    One way to take a step: from the labels ``hand`` and ``first`` to ``new_hand`` and ``last``.

    ``choice`` is the model's own name for the move, such as the number of a vertex in its table.
    """

    choice: int
    hand: int
    first: int
    new_hand: int
    last: int


#: The moves of a step, in the order in which states are listed. Many steps share one *menu*.
Menu = Sequence[Move]
#: For each step of a line, the number of its menu, or of its palette.
Line = tuple[int, ...]


class Weights(NamedTuple):
    """
    Weights for a plan: the palettes, and for each step of each line its palette.

    A weight is an integer, unless there is a ``dimension``. Then it is a square matrix of integers,
    as a list of rows, which multiplies a row vector from the right. The first vector is
    (1, 0, ..., 0). With ``is_float``, a weight is instead a Python float or complex number.
    """

    palettes: Sequence[Sequence[Coefficient]]
    lines: Sequence[Line]
    dimension: int = 0
    is_float: bool = False


class Plan:
    """The ``menus`` of step, and the ``lines``, which all have one length."""

    def __init__(self, menus: Sequence[Menu], lines: Sequence[Line]) -> None:
        self.menus = menus
        self.lines = lines
        self.width = len(lines[0]) if lines else 0
        self.length = self.width * len(lines)
        self._bits: tuple[int, int] | None = None

    def steps(self) -> Iterator[Menu]:
        """Yield the moves of each step."""
        return (self.menus[menu] for line in self.lines for menu in line)

    def label_bits(self) -> tuple[int, int]:
        """Return the bits that hold a label in hand, and one in the queue."""
        if self._bits is None:
            hand = label = 1
            for menu in filter(None, self.menus):
                _, hands, firsts, new_hands, lasts = zip(*menu)
                hand = max(hand, *hands, *new_hands)
                label = max(label, *firsts, *lasts)
            self._bits = hand.bit_length(), label.bit_length()
        return self._bits

    def _with_fewer_moves(self, menus: Sequence[Menu], lines: Sequence[Line]) -> Plan:
        """Return a plan with some of these moves, which can keep the bits of the labels."""
        result = Plan(menus, lines)
        result._bits = self.label_bits()
        return result

    def narrowed(self) -> Plan:
        """
        Return the plan without some moves that no state makes. The states are the same.

        A move goes if no step before it can give one of its labels, or none after it can take one.
        """
        narrowing = _Narrowing(self.menus)
        lines = list(self.lines)
        for _ in range(_ROUNDS):
            before = lines
            lines = narrowing.backward(narrowing.forward(lines))
            if lines == before:
                break
        return self._with_fewer_moves(narrowing.menus(lines), lines)

    def without_dead_ends(self, is_coarse: bool = False) -> Plan | None:
        """
        Return the plan with only the moves that can be reached, if any moves lead to a state.

        If some labels that may come to a step have no move there, return ``None``.
        A coarse test, which is quicker, lets each step give all the labels that its menu has.
        """
        narrowing = _Narrowing(self.menus, is_coarse)
        lines = narrowing.forward(self.lines)
        if narrowing.has_dead_end():
            return None
        return self._with_fewer_moves(narrowing.menus(lines), lines)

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
            # No state has these sums, so the plan has one menu, with no moves.
            line = (0,) * max(self.width, 1)
            return Plan([()], [line] * max(len(self.lines), 1))
        all_moves = sum(len(menu) for menu in self.menus)
        budget.check(budget.OBJECT_COST * base * all_moves, budget.TRANSFER_MATRIX)
        menus: list[Menu] = []
        numbers: dict[tuple[int, int, bool], int] = {}

        def graded(menu: int, total: int, is_due: bool) -> int:
            """Return the new menu for a step, after which the sum may be due to equal ``total``."""
            if (menu, total, is_due) not in numbers:
                progress.step()
                moves = []
                for choice, hand, first, new_hand, last in self.menus[menu]:
                    room = total - grades[choice]
                    least = max(room, 0) if is_due else 0
                    for before in range(least, room + 1):
                        after = 0 if is_due else before + grades[choice]
                        taken = hand * base + before
                        given = new_hand * base + after
                        moves.append(Move(choice, taken, first, given, last))
                numbers[menu, total, is_due] = len(menus)
                menus.append(moves)
            return numbers[menu, total, is_due]

        lines = []
        total = 0
        for line, due in zip(reversed(self.lines), reversed(totals)):
            total = total if due is None else due
            inner = [graded(menu, total, False) for menu in line[:-1]]
            lines.append((*inner, graded(line[-1], total, due is not None)))
        return Plan(menus, lines[::-1])


#: Narrowing stops after so many rounds, even if another would remove more.
_ROUNDS = 8
#: A set of labels is the sum of 2^label. This one holds just 0.
_ONLY_ZERO = 1


#: For each value of a label: 2^value, and the sum of 2^k over the moves k that have that value.
_ByValue = list[tuple[int, int]]


class _Part(NamedTuple):
    """Some of the moves of a menu. ``positions`` is the sum of 2^k over their places k in it."""

    menu: int
    positions: int


class _Positions(NamedTuple):
    """The moves of one menu, sorted out by each of their four labels."""

    hand: _ByValue
    first: _ByValue
    new_hand: _ByValue
    last: _ByValue


class _Narrowing:
    """
    Passes over the lines of a plan, which carry along the labels that each edge may have.

    The lines that it returns have numbers of *parts* of menus. The first parts are the whole menus.
    """

    def __init__(self, menus: Sequence[Menu], is_coarse: bool = False) -> None:
        self._menus = menus
        self._is_coarse = is_coarse
        self._parts = [_Part(k, (1 << len(moves)) - 1) for k, moves in enumerate(menus)]
        self._numbers = {part: k for k, part in enumerate(self._parts)}
        self._positions = [_positions_by_label(moves) for moves in menus]
        # From a part and two sets of labels to the part that is left and its sets on the far side.
        self._forward: dict[tuple[int, int, int], tuple[int, int, int]] = {}
        self._backward: dict[tuple[int, int, int], tuple[int, int, int]] = {}
        #: The sets of labels in the frontier after the last pass.
        self._end: tuple[int, ...] = ()

    def moves(self, number: int) -> Menu:
        """Return the moves of a part."""
        menu, positions = self._parts[number]
        digits_from_lowest = reversed(f"{positions:b}")
        return [move for move, digit in zip(self._menus[menu], digits_from_lowest) if digit == "1"]

    def menus(self, lines: Sequence[Line]) -> list[Menu]:
        """Return the moves of each part, or none if these lines do not have it."""
        used: set[int] = set()
        for line in _distinct(lines):
            used.update(line)
        return [self.moves(k) if k in used else () for k in range(len(self._parts))]

    def forward(self, lines: Sequence[Line]) -> list[Line]:
        """Return the lines without the moves that take a label that no earlier step gives."""
        return self._pass(lines, True)

    def backward(self, lines: Sequence[Line]) -> list[Line]:
        """Return the lines without the moves that give a label that no later step takes."""
        return _reversed(self._pass(_reversed(lines), False))

    def has_dead_end(self) -> bool:
        """After a forward pass, tell whether a frontier may have no move, or not end as all 0."""
        for (_, hands, labels), (menu, _, _) in self._forward.items():
            pairs = {(move.hand, move.first) for move in self.moves(menu)}
            if len(pairs) < bin(hands).count("1") * bin(labels).count("1"):
                return True
        return any(labels != _ONLY_ZERO for labels in self._end)

    def _pass(self, lines: Sequence[Line], is_forward: bool) -> list[Line]:
        """Go through the lines once, in the order given, and narrow each step."""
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
                menus = []
                new_queue = []
                for menu, labels in zip(line, queue):
                    key = menu, hands, labels
                    if key not in known:
                        known[key] = self._restricted(menu, hands, labels, is_forward)
                    menu, hands, labels = known[key]
                    menus.append(menu)
                    new_queue.append(labels)
                new_line = tuple(menus)
                queue = tuple(new_queue)
                new_line = distinct.setdefault(new_line, new_line)
                queue = distinct.setdefault(queue, queue)
                outcome = done[start] = new_line, hands, queue
            new_line, hands, queue = outcome
            result.append(new_line)
        self._end = hands, *queue
        return result

    def _restricted(
        self, number: int, hands: int, labels: int, is_forward: bool
    ) -> tuple[int, int, int]:
        """
        Keep the moves of a part whose labels on the near side lie in two given sets.

        Return the number of the part that is left, and its two sets of labels on the far side.
        """
        menu, whole = self._parts[number]
        positions = self._positions[menu]
        taken = positions.hand, positions.first
        given = positions.new_hand, positions.last
        near, far = (taken, given) if is_forward else (given, taken)
        kept = whole
        for by_value, allowed in zip(near, (hands, labels)):
            kept &= sum([moves for value, moves in by_value if allowed & value])
        giving = self._parts[menu].positions if self._is_coarse else kept
        far_hands, far_labels = [
            sum([value for value, moves in by_value if giving & moves]) for by_value in far
        ]
        part = _Part(menu, kept)
        if part not in self._numbers:
            self._numbers[part] = len(self._parts)
            self._parts.append(part)
        return self._numbers[part], far_hands, far_labels


def _distinct(lines: Sequence[Line]) -> Iterable[Line]:
    """Return each object among the lines once. Comparing their entries would take too long."""
    return {id(line): line for line in lines}.values()


def _reversed(lines: Sequence[Line]) -> list[Line]:
    """Return the steps in reverse. Lines that were one object stay so."""
    made = {id(line): line[::-1] for line in _distinct(lines)}
    return [made[id(line)] for line in reversed(lines)]


def _positions_by_label(moves: Menu) -> _Positions:
    """Sort out the moves of a menu by each of their four labels."""
    result = []
    for name in _Positions._fields:
        positions: dict[int, int] = {}
        for k, move in enumerate(moves):
            value = getattr(move, name)
            positions[value] = positions.get(value, 0) | (1 << k)
        result.append([(1 << value, found) for value, found in positions.items()])
    return _Positions(*result)
