"""The choice between several graphs of the same paths, by counting on them side by side."""

from __future__ import annotations

import heapq
from collections.abc import Iterable
from typing import Any

from .._kernel import budget, progress
from .paths import END, Node, Paths, node_cost

#: The first runner goes alone for this many nodes, which settles most small cases.
_HEAD_START = 40
#: It then keeps the lead while its forecast is within this factor of the best.
_FAVOR = 2
#: Forecasts can be wrong, so no runner falls further than this factor behind in work done.
_LAG = 16


class Runner:
    """A count in progress, on paths whose levels run up to ``length``. A node costs ``effort``."""

    def __init__(self, paths: Paths, length: int, effort: int) -> None:
        self.paths, self._length, self._effort = paths, length, effort + 8
        self._arriving: dict[Any, dict[Node, int]] = {END[0]: {END: 0}, 0: {paths.start: 1}}
        self._levels: list[Any] = [0, END[0]]
        self.nodes, self.waiting = 0, 1
        self._cost = node_cost(paths.start)

    def spent(self) -> int:
        return (self.nodes + 1) * self._effort

    def forecast(self) -> float:
        """Guess the whole work, as if the number of waiting nodes stayed as it is."""
        return self.spent() + self.waiting * (self._length - self._levels[0]) * self._effort / 4

    def held(self) -> int:
        """Return what the waiting nodes count as, or what some are sure to, in terms."""
        return self._cost * (self.waiting if self.nodes else max(self.paths.widest(), 1))

    def retire(self) -> None:
        """Give up the count, and its memory."""
        self._arriving.clear()

    def advance(self) -> bool:
        """Do one level, and tell whether the count is finished."""
        arriving, steps = self._arriving, self.paths.steps
        layer = arriving.pop(heapq.heappop(self._levels))
        self.nodes += len(layer)
        self.waiting -= len(layer)
        while layer:
            node, count = layer.popitem()
            for _, target in steps(node):
                later = arriving.get(target[0])
                if later is None:
                    later = arriving[target[0]] = {}
                    heapq.heappush(self._levels, target[0])
                self.waiting += target not in later
                later[target] = later.get(target, 0) + count
            if not len(layer) & 63:
                progress.step(64)
        if len(self._levels) == 1:
            self.paths.known_count = arriving[END[0]][END]
        return len(self._levels) == 1


@progress.watched("counting")
def winner(first: Runner, others: Iterable[Runner]) -> Paths:
    """Return the paths that are counted soonest. The runners share the limit on memory."""
    while first.nodes < _HEAD_START and first.held() <= budget.terms:
        if first.advance():
            return first.paths
    runners, leader = [first, *others], first
    while True:
        while sum(runner.held() for runner in runners) > budget.terms:
            widest = max(runners, key=Runner.held)
            runners.remove(widest)
            widest.retire()
        if not runners:
            raise budget.exceeded("the transfer matrix")
        best, last = min(runners, key=Runner.forecast), min(runners, key=Runner.spent)
        if leader not in runners or _FAVOR * best.forecast() < leader.forecast():
            leader = best if leader not in runners or best.spent() > leader.spent() else leader
            runner = best
        else:
            runner = last if _LAG * last.spent() < leader.spent() else leader
        if runner.advance():
            return runner.paths
