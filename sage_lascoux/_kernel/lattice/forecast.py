"""
How many frontiers a plan will reach, found without making them.

The queues after a line are words, and in many models the set of them is simple: for ice, all words
with so many ones. Such a set is the language of a small *automaton*, which has a list of states for
each place of the word, and for each state a dict from a label to a state of the next place. The
automaton after the next line follows from this one by the subset construction.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from .. import progress
from .plans import Plan

Automaton = list[list[dict[int, int]]]
#: The pairs (state of the old automaton, label in hand) that one start of a new queue allows.
Subset = frozenset[tuple[int, int]]

#: The forecast gives up after looking at so many moves, which takes about a fifth of a second.
_EFFORT = 120_000
#: It also stops at a width that no memory would hold.
_HOPELESS = 1 << 33


def widths(plan: Plan) -> Iterator[int]:
    """Yield a lower bound on the frontiers after each step, for as long as that is quick."""

    @lru_cache(maxsize=256)
    def outcomes(menu: int) -> dict[tuple[int, int], set[tuple[int, int]]]:
        """Return, for the two labels that a step of this menu takes, the pairs that it may give."""
        result = defaultdict(set)
        for move in plan.menus[menu]:
            result[move.hand, move.first].add((move.new_hand, move.last))
        return dict(result)

    automaton: Automaton = [[{0: 0}] for _ in range(plan.width)]
    effort = 0
    for line in plan.lines:
        progress.step()
        endings = _numbers_of_endings(automaton)
        # The subsets of a place in order, each with the number of starts of words that lead to it.
        starts: dict[Subset, int] = {frozenset([(0, 0)]): 1}
        following: Automaton = []
        for place, menu in enumerate(line):
            numbers: dict[Subset, int] = {}
            later_starts: dict[Subset, int] = defaultdict(int)
            following.append([])
            for subset, count in starts.items():
                by_label = defaultdict(set)
                for state, hand in subset:
                    for first, later in automaton[place][state].items():
                        for new_hand, last in outcomes(menu).get((hand, first), ()):
                            by_label[last].add((later, new_hand))
                            effort += 1
                if effort > _EFFORT:
                    return
                targets = {last: frozenset(pairs) for last, pairs in by_label.items()}
                for target in targets.values():
                    numbers.setdefault(target, len(numbers))
                    later_starts[target] += count
                following[-1].append({last: numbers[target] for last, target in targets.items()})
            starts = later_starts
            width = sum(
                count * _least(subset, endings[place + 1]) for subset, count in starts.items()
            )
            yield width
            if not 0 < width < _HOPELESS:
                return
        # Only the frontiers with 0 in hand are followed further. A rectangle has no others.
        automaton = _minimal(following, [(0, 0) in subset for subset in starts])
        if not automaton[0]:
            return


def _numbers_of_endings(automaton: Automaton) -> list[list[int]]:
    """Return, for each place and each of its states, in how many ways a word can go on."""
    counts = [[1]]
    for states in reversed(automaton):
        counts.append([sum(counts[-1][later] for later in state.values()) for state in states])
    return counts[::-1]


def _least(subset: Subset, endings: list[int]) -> int:
    """Return a lower bound on the frontiers that have one given start of the new queue."""
    by_hand: dict[int, int] = {}
    for state, hand in subset:
        by_hand[hand] = max(by_hand.get(hand, 0), endings[state])
    return sum(by_hand.values())


def _minimal(automaton: Automaton, is_final: list[bool]) -> Automaton:
    """Return the automaton without the states that lead nowhere, and with equal states merged."""
    renamed = {state: 0 for state, accepts in enumerate(is_final) if accepts}
    result: Automaton = []
    for states in reversed(automaton):
        distinct: dict[frozenset[tuple[int, int]], int] = {}
        earlier = {}
        for number, state in enumerate(states):
            arrows = frozenset(
                (x, renamed[later]) for x, later in state.items() if later in renamed
            )
            if arrows:
                earlier[number] = distinct.setdefault(arrows, len(distinct))
        result.append([dict(arrows) for arrows in distinct])
        renamed = earlier
    return result[::-1]
