"""
Counts, sums, ranks and samples of a sweep: in the kernel, or without it by the Python runner.

Weights here are integers. ``partition_sums.py`` turns those of a ring into such.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from itertools import accumulate
from math import inf, prod
from typing import Any

from sage.rings.integer_ring import ZZ

from ..._families import sampling
from ..._families.paths import END, Arrival, Label, Node, Paths, TooWideError
from ..._kernel import budget
from ..._kernel.compiled import sums
from ..._kernel.lattice.plans import Weights
from .._geometry.rectangle import Lattice, Sweep

#: A sweep is first allowed so many frontiers in a layer, and then the next number.
_ALLOWANCES = 1 << 9, 1 << 15, 1 << 19, 1 << 23, inf
#: The Python runner is slower and has fewer dead ends, so its allowance is smaller by this factor.
_RUNNER_SLOWNESS = 16
#: A forecast is worth its time if the layers of all steps may together have so many bytes.
_WORTH_A_FORECAST = 48 << 25
#: A stored frontier has a value of at least 8 bytes, and its share of edges of 12 bytes each.
_STORED_BYTES = 10

#: The kernel's ``sums.Completions``, which has the sum over the ways to finish from any frontier.
_Completions = Any


class _Watch:
    """What the kernel calls as a sweep grows. It stops work that is, or will be, too wide."""

    def __init__(self, sweep: Sweep, allowance: float = inf, is_stored: bool = False) -> None:
        self._sweep = sweep
        self._allowance = allowance
        self._is_stored = is_stored
        #: For each step, the most frontiers after it.
        self._peaks: list[int] | None = None

    def __call__(self, step: int, frontiers: int, bytes_each: int) -> None:
        if frontiers > self._allowance:
            raise TooWideError(step)
        if self._peaks is None:
            if frontiers * bytes_each * self._sweep.plan.length < _WORTH_A_FORECAST:
                return
            widths = self._sweep.widths
            self._peaks = list(accumulate(reversed(widths), max))[::-1]
            if self._is_stored:
                _check_bytes(_STORED_BYTES * sum(widths))
        if step < len(self._peaks):
            _check_bytes(bytes_each * self._peaks[step])
            if self._peaks[step] > self._allowance:
                raise TooWideError(step)


def _check_bytes(size: int) -> None:
    """Refuse a transfer matrix that takes so many bytes, if they are too many."""
    if size > budget.memory():
        raise budget.exceeded(budget.TRANSFER_MATRIX, least_bytes=size)


def _counted(sweep: Sweep, allowance: float) -> int:
    """Return the number of states, unless a layer passes the allowance."""
    if sweep.count is None:
        if sums is None:
            sweep.count = sweep.paths.count(allowance / _RUNNER_SLOWNESS)
        else:
            sweep.count = sums.total(sweep.plan, watch=_Watch(sweep, allowance))
    return sweep.count


def cheapest(sweeps: Iterator[Sweep]) -> Sweep:
    r"""
    Return a sweep of these, which all have the same states, with its ``count``.

    The *width* of a sweep is the size of its largest layer. It depends on the direction, and
    neither the size of the grid nor its boundary tells how. These two models have the same
    grid, the same boundary and equally many states. Here are their widths from the top, the bottom,
    the left and the right::

        sage: from sage_lascoux import ColoredFiveVertexModel
        sage: for name in ['lascoux', 'lascoux_prime']:
        ....:     lattice = ColoredFiveVertexModel(range(6), model=name)._lattice
        ....:     print([max(sweep.narrowed.widths) for sweep in lattice.sweeps()])
        [89, 132, 28, 28]
        [401, 228, 35, 117]

    So each sweep is tried within an *allowance* of frontiers, which grows until one finishes. That
    one is quick, or at most 16 times as wide as the best.
    """
    refusal = budget.exceeded(budget.TRANSFER_MATRIX)
    for allowance in _ALLOWANCES:
        steps_done: dict[Sweep, float] = {}
        for sweep in sweeps:
            tried = sweep if allowance == _ALLOWANCES[0] else sweep.narrowed
            try:
                _counted(tried, allowance)
            except TooWideError as error:
                steps_done[sweep] = error.level
            except budget.TermLimitError as error:
                refusal = error.with_traceback(None)
            else:
                return tried
        # The one that came furthest is the likeliest to finish.
        sweeps = iter(sorted(steps_done, key=steps_done.__getitem__, reverse=True))
    raise refusal


def fastest(lattice: Lattice) -> Sweep:
    """Return a sweep of a lattice that is not much wider than any other, with its ``count``."""
    if lattice.fastest is None:
        with budget.without_cycles():
            lattice.fastest = cheapest(lattice.sweeps())
    return lattice.fastest


def count(sweep: Sweep) -> int:
    """Return the number of states."""
    return _counted(sweep, inf)


def _weight_of(weights: Weights) -> Callable[[int, Label], int]:
    """Return the function that weighs some choices, given the number of steps before them."""
    palettes = [weights.palettes[number] for line in weights.lines for number in line]
    return lambda done, choices: prod(palettes[k][x] for k, x in enumerate(choices, done))


def total(sweep: Sweep, weights: Weights, modulus: int = 0) -> int:
    """Return the sum of the weights of the states, or an integer that is congruent to it."""
    if sums is not None:
        modulus = modulus if 1 < modulus < sums.MODULUS_BOUND else 0
        return sums.total(sweep.plan, weights, modulus, _Watch(sweep))
    weight = _weight_of(weights)

    def merge(incoming: list[Arrival[int]]) -> int:
        result = sum(value * weight(done, choices) for value, done, choices in incoming)
        return result % modulus if modulus else result

    return sweep.paths.total(1, merge)


#: The last few tables of completions, the newest last.
_tables: dict[tuple[Sweep, Hashable], _Completions] = {}
_MOST_TABLES = 4
#: The older ones are dropped if together they hold more than this share of the allowed memory.
_SHARE = 1 / 16


def _completions(
    sweep: Sweep, weights: Weights | None = None, name: Hashable = None
) -> _Completions:
    """Return the kernel's table of a sweep. The cache knows its ``weights`` by a ``name``."""
    table = _tables.get((sweep, name))
    if table is None:
        while len(_tables) >= _MOST_TABLES or (
            sum(old.size for old in _tables.values()) > _SHARE * budget.memory()
        ):
            del _tables[next(iter(_tables))]
        graph = sums.Graph(sweep.plan, _Watch(sweep, is_stored=True))
        table = _tables[sweep, name] = sums.Completions(graph, weights)
    return table


def draw(sweep: Sweep, weights: Weights | None = None, name: Hashable = None) -> Label:
    """Return a random state of a sweep that has one: by nonnegative weights, or else uniform."""
    if sums is None:
        if weights is None:
            return sweep.paths.unrank(int(ZZ.random_element(sweep.paths.ranked_count())))
        return sampling.draw(sweep.paths, _weight_of(weights), name)
    table = _completions(sweep, weights, name)
    if not table.value(0, 0):
        raise sampling.no_weight()
    # One uniform number makes all the choices. What is left of it after each is uniform again.
    number = int(ZZ.random_element(table.value(0, 0)))
    path = []
    frontier = 0
    width = sweep.plan.width
    for step in range(sweep.plan.length):
        moves = table.moves(step, frontier)
        for choice, frontier in moves:
            weight = 1
            if weights is not None:
                weight = weights.palettes[weights.lines[step // width][step % width]][choice]
            # A lone move is sure to be made, and its share need not be looked up.
            share = number + 1 if len(moves) == 1 else weight * table.value(step + 1, frontier)
            if number < share:
                number //= weight
                path.append(choice)
                break
            number -= share
    return tuple(path)


class Ranking:
    """
    The ranks of the states of a sweep, in the order in which ``order`` lists those same states.

    ``order`` only has to give its *arrows*, the steps of its graph, at the nodes on one path. The
    kernel says how many states lie behind each arrow.
    """

    def __init__(self, sweep: Sweep, order: Paths) -> None:
        self._order = order
        self._table = None if sums is None else _completions(sweep)

    def _arrows(
        self, node: Node, step: int, frontier: int
    ) -> Iterator[tuple[Label, Node, int, int]]:
        """Yield the choices, the target, its frontier and its number of states for each arrow."""
        table: _Completions = self._table
        for choices, target in self._order.steps(node):
            reached = frontier
            for k, choice in enumerate(choices, step):
                reached = dict(table.moves(k, reached)).get(choice, -1)
                if reached < 0:
                    break
            else:
                yield choices, target, reached, table.value(step + len(choices), reached)

    def rank(self, path: Label) -> int:
        """Return the number of states before this one."""
        if self._table is None:
            return self._order.rank(path)
        node = self._order.start
        step = 0
        frontier = 0
        rank = 0
        while node is not END:
            for choices, target, reached, states in self._arrows(node, step, frontier):
                if path[step : step + len(choices)] == choices:
                    node = target
                    step = step + len(choices)
                    frontier = reached
                    break
                rank += states
            else:
                raise ValueError("not one of the states")
        return rank

    def unrank(self, rank: int) -> Label | None:
        """Return the state with so many before it, if there is one."""
        if self._table is None:
            return self._order.unrank(rank) if rank < self._order.ranked_count() else None
        if rank >= self._table.value(0, 0):
            return None
        node = self._order.start
        frontier = 0
        path: list[int] = []
        while node is not END:
            for choices, target, reached, states in self._arrows(node, len(path), frontier):
                if rank < states:
                    path += choices
                    node = target
                    frontier = reached
                    break
                rank -= states
        return tuple(path)
