"""
Ranks in a *strip*, which is a plan with a few long lines.

Between two lines of a strip there may be very many frontiers, and the table for ranking would hold
them all. Across the lines there are few: the labels that the lines have in hand at one position.
So the states that come before a given one are counted here by sweeps across the lines, in time
proportional to their length.

The moves of one line are settled at a time. The *lower* lines are those that come after it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import lru_cache

from ..._families.paths import BITS_PER_TERM, Label
from ..._kernel import budget, progress
from ..._kernel.lattice.plans import Move, Plan

#: A strip has longer lines than this, and its lines have at most so many bits in hand together.
_SHORT_LINE = 200
_MOST_BITS = 6

#: The label in hand for each of some lines.
_Hands = tuple[int, ...]
#: Tells whether to make a move, given the number of its step and the number of states that do.
_Chooser = Callable[[int, Move, int], bool]


def is_strip(plan: Plan) -> bool:
    """Tell whether a plan has few long lines, none of which hands a label on to the next."""
    hand_bits, _ = plan.label_bits()
    if plan.width <= _SHORT_LINE or hand_bits * len(plan.lines) > _MOST_BITS:
        return False
    return not any(move.new_hand for line in plan.lines for move in plan.menus[line[-1]])


def _follow(plan: Plan, chooses: _Chooser) -> Label | None:
    """Return the state whose moves are chosen, each from those of its step in their order."""

    @lru_cache(maxsize=1 << 14)
    def across(menus: tuple[int, ...], hands: _Hands, label: int) -> Counter[_Hands]:
        """Count the ways to pass a label through one step of each line, by the new hands."""
        if not menus:
            return Counter([()] if label == 0 else [])
        result: Counter[_Hands] = Counter()
        for move in plan.menus[menus[0]]:
            if (move.hand, move.first) == (hands[0], label):
                for lower, ways in across(menus[1:], hands[1:], move.last).items():
                    result[(move.new_hand, *lower)] += ways
        return result

    def completions(columns: list[tuple[int, ...]], queue: list[int]) -> list[Counter[_Hands]]:
        """Return for each position the ways to finish these lines, by the labels in hand."""
        empty = (0,) * len(columns[0])
        reached = [{empty}]
        for menus, label in zip(columns, queue):
            reached.append({new for hands in reached[-1] for new in across(menus, hands, label)})
        tables = [Counter([empty])]
        held = 0
        for menus, label, possible in zip(columns[::-1], queue[::-1], reached[-2::-1]):
            later = tables[-1]
            table: Counter[_Hands] = Counter()
            for hands in possible:
                for new, ways in across(menus, hands, label).items():
                    table[hands] += ways * later[new]
            tables.append(table)
            held += sum(1 + ways.bit_length() // BITS_PER_TERM for ways in table.values())
            budget.check(held, budget.TRANSFER_MATRIX)
        return tables[::-1]

    path: list[int] = []
    queue = [0] * plan.width
    for number in range(len(plan.lines)):
        columns = list(zip(*plan.lines[number:]))
        tables = completions(columns, queue)
        hand = 0
        # These are the ways in which the lower lines can have come this far.
        lower = Counter([(0,) * (len(plan.lines) - number - 1)])
        for place, (menu, *lower_menus) in enumerate(columns):
            progress.step()
            for move in plan.menus[menu]:
                if (move.hand, move.first) != (hand, queue[place]):
                    continue
                onward: Counter[_Hands] = Counter()
                for hands, before in lower.items():
                    for new, ways in across(tuple(lower_menus), hands, move.last).items():
                        onward[new] += before * ways
                later = tables[place + 1]
                states = sum(ways * later[(move.new_hand, *new)] for new, ways in onward.items())
                if chooses(len(path), move, states):
                    break
            else:
                return None
            path.append(move.choice)
            hand = move.new_hand
            queue[place] = move.last
            lower = onward
    return tuple(path)


def rank(plan: Plan, path: Label) -> int:
    """Return the number of states before this one."""
    before = 0

    def chooses(step: int, move: Move, states: int) -> bool:
        nonlocal before
        if move.choice == path[step]:
            return True
        before += states
        return False

    if _follow(plan, chooses) is None:
        raise ValueError("not one of the states")
    return before


def unrank(plan: Plan, rank: int) -> Label | None:
    """Return the state with so many before it, if there is one."""

    def chooses(step: int, move: Move, states: int) -> bool:
        nonlocal rank
        if rank < states:
            return True
        rank -= states
        return False

    return _follow(plan, chooses)
