"""
Counts, sums, ranks and samples of a sweep, at weights that hold nothing of Sage.

The compiled kernel does that work, and the Python runner does the same if the kernel is missing.
The function ``of`` chooses between them, and nothing else does. ``cheapest`` chooses the sweep.

A sum is returned as a dict. For an open sweep it has the sum for each labelling of the last side,
and otherwise it has just the key ``()``. A sum that is 0 may be left out.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from math import inf, prod
from typing import Any

from sage.rings.integer_ring import ZZ

from ..._families import sampling
from ..._families.paths import (
    END,
    LIMITS_PER_LEVEL,
    Arrival,
    Label,
    Node,
    Paths,
    Steps,
    TooWideError,
)
from ..._kernel import budget
from ..._kernel.aliases import Coefficient
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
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

#: A plan is quick in any direction if its frontiers, over all steps, cannot be more than this.
_QUICK = 1 << 22

#: A polynomial weight: its terms, each as the key of a monomial and an integer.
Polynomial = Sequence[tuple[int, int]]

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
        sweep.count = of(sweep).count(allowance)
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


def _is_quick(sweep: Sweep) -> bool:
    """Tell without a trial whether a sweep is small, and has lines no longer than the others do."""
    plan = sweep.plan
    hand_bits, bits = plan.label_bits()
    frontier_bits = hand_bits + bits * plan.width
    return plan.width <= min(sweep.size) and plan.length << frontier_bits <= _QUICK


def fastest(lattice: Lattice) -> Sweep:
    """Return a sweep of a lattice that is not much wider than any other, or is quick anyway."""
    if lattice.fastest is None:
        if _is_quick(lattice.ordered):
            lattice.fastest = lattice.ordered
        else:
            with budget.without_cycles():
                lattice.fastest = cheapest(lattice.sweeps())
    return lattice.fastest


def count(sweep: Sweep) -> int:
    """Return the number of states."""
    return _counted(sweep, inf)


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


class _Runner:
    """The work on a sweep, as the Python runner does it. ``_Kernel`` describes the methods."""

    def __init__(self, sweep: Sweep) -> None:
        self._sweep = sweep

    @staticmethod
    def _weight_of(weights: Weights) -> Callable[[int, Label], int]:
        """Return the function that weighs some choices, given the number of steps before them."""
        palettes = [weights.palettes[number] for line in weights.lines for number in line]
        return lambda done, choices: prod(palettes[k][x] for k, x in enumerate(choices, done))

    def count(self, allowance: float) -> int:
        return self._sweep.paths.count(allowance / _RUNNER_SLOWNESS)

    def totals(self, weights: Weights, modulus: int = 0) -> dict[Label, Coefficient]:
        if weights.dimension or weights.is_float:
            raise OverflowError("the runner sums these in their own ring")
        weight = self._weight_of(weights)

        def merge(incoming: list[Arrival[int]]) -> int:
            result = sum(value * weight(done, choices) for value, done, choices in incoming)
            return result % modulus if modulus else result

        return self._sweep.paths.totals(prod(self._sweep.size), 1, merge)

    def polynomials(self, by_step: Sequence[Sequence[Polynomial]]) -> dict[Label, Terms]:
        one = terms.from_dict({0: 1})

        @lru_cache(maxsize=1 << 16)
        def product(done: int, choices: Label) -> Polynomial:
            result = one
            for step, choice in enumerate(choices, done):
                result = terms.combine((result, key, c) for key, c in by_step[step][choice])
            return list(terms.to_dict(result).items())

        def merge(incoming: list[Arrival[Terms]]) -> Terms:
            return terms.combine(
                (value, key, c)
                for value, done, choices in incoming
                for key, c in product(done, choices)
            )

        return self._sweep.paths.totals(len(by_step), one, merge, prune=True, size=len)

    def draw(self, weights: Weights | None, name: Hashable) -> Label:
        paths = self._sweep.paths
        if weights is None:
            return paths.unrank(int(ZZ.random_element(paths.ranked_count())))
        return sampling.draw(paths, self._weight_of(weights), name)

    def rank(self, order: Paths, path: Label) -> int:
        return order.rank(path)

    def unrank(self, order: Paths, rank: int) -> Label | None:
        return order.unrank(rank) if rank < order.ranked_count() else None


class _Kernel:
    """The work on a sweep, as the compiled kernel does it."""

    def __init__(self, sweep: Sweep) -> None:
        self._sweep = sweep

    def count(self, allowance: float) -> int:
        """Return the number of states, unless a layer passes the allowance."""
        return sums.total(self._sweep.plan, watch=_Watch(self._sweep, allowance))

    def totals(self, weights: Weights, modulus: int = 0) -> dict[Label, Coefficient]:
        """
        Return the sums of the weights of the states, or integers that are congruent to them.

        It raises ``OverflowError`` if it cannot compute with these weights.
        """
        sweep = self._sweep
        modulus = modulus if 1 < modulus < sums.MODULUS_BOUND else 0
        found = sums.totals(sweep.plan, weights, modulus, _Watch(sweep), len(weights.lines))
        if not sweep.is_open():
            end = (0,) * sweep.plan.width
            return {(): found[end]} if end in found else {}
        allowed = [{move.choice for move in sweep.plan.menus[k]} for k in sweep.plan.lines[-1]]
        return {
            labels: value
            for labels, value in found.items()
            if all(label in some for label, some in zip(labels, allowed))
        }

    def polynomials(self, by_step: Sequence[Sequence[Polynomial]]) -> dict[Label, Terms]:
        """Return the sums when each choice weighs a polynomial at each step."""
        graph = sums.Graph(self._sweep.plan, _Watch(self._sweep, is_stored=True))
        edges_by_step = graph.useful_edges()
        # A value is a polynomial times one term. That product is put off until it joins a sum.
        values = {0: (terms.from_dict({0: 1}), 0, 1)}
        for palette, edges in zip(by_step, edges_by_step):
            arriving: dict[int, list[terms.Summand]] = {}
            for source, target, choice in edges:
                f, shift, factor = values[source]
                summands = arriving.setdefault(target, [])
                for key, c in palette[choice]:
                    summands.append((f, shift + key, factor * c))
            values = {}
            held = 0
            for target, summands in arriving.items():
                if len(summands) == 1:
                    values[target] = summands[0]
                else:
                    f = terms.combine(summands)
                    values[target] = f, 0, 1
                    held += len(f)
                    budget.check(held // LIMITS_PER_LEVEL, budget.TRANSFER_MATRIX)
        # The further line of an open sweep reads out the labels, and may merge frontiers.
        read: dict[int, list[tuple[Label, terms.Summand]]] = {
            frontier: [((), value)] for frontier, value in values.items()
        }
        for edges in edges_by_step:
            before = read
            read = {}
            for source, target, label in edges:
                longer = [((*labels, label), value) for labels, value in before[source]]
                read.setdefault(target, []).extend(longer)
        return {labels: terms.combine([x]) for some in read.values() for labels, x in some}

    def draw(self, weights: Weights | None, name: Hashable) -> Label:
        """Return a random state, which must exist: by nonnegative weights, or else uniform."""
        plan = self._sweep.plan
        table = _completions(self._sweep, weights, name)
        if not table.value(0, 0):
            raise sampling.no_weight()
        # One uniform number makes all the choices. What is left of it after each is uniform again.
        number = int(ZZ.random_element(table.value(0, 0)))
        path = []
        frontier = 0
        width = plan.width
        for step in range(plan.length):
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

    @staticmethod
    def _arrows(
        table: _Completions, arrows: Steps, step: int, frontier: int
    ) -> Iterator[tuple[Label, Node, int, int]]:
        """Yield the choices, the target, its frontier and its number of states for each arrow."""
        for choices, target in arrows:
            reached = frontier
            for k, choice in enumerate(choices, step):
                reached = dict(table.moves(k, reached)).get(choice, -1)
                if reached < 0:
                    break
            else:
                yield choices, target, reached, table.value(step + len(choices), reached)

    def rank(self, order: Paths, path: Label) -> int:
        """
        Return the number of states before this one, when ``order`` lists the states of the sweep.

        ``order`` only has to give its *arrows*, the steps of its graph, at the nodes on one path.
        The kernel says how many states lie behind each arrow.
        """
        table = _completions(self._sweep)
        node = order.start
        step = 0
        frontier = 0
        rank = 0
        while node is not END:
            arrows = self._arrows(table, order.steps(node), step, frontier)
            for choices, target, reached, states in arrows:
                if path[step : step + len(choices)] == choices:
                    node = target
                    step = step + len(choices)
                    frontier = reached
                    break
                rank += states
            else:
                raise ValueError("not one of the states")
        return rank

    def unrank(self, order: Paths, rank: int) -> Label | None:
        """Return the state with so many before it, if there is one."""
        table = _completions(self._sweep)
        if rank >= table.value(0, 0):
            return None
        node = order.start
        frontier = 0
        path: list[int] = []
        while node is not END:
            arrows = self._arrows(table, order.steps(node), len(path), frontier)
            for choices, target, reached, states in arrows:
                if rank < states:
                    path += choices
                    node = target
                    frontier = reached
                    break
                rank -= states
        return tuple(path)


def of(sweep: Sweep) -> _Kernel | _Runner:
    """Return what does the work on a sweep."""
    return _Runner(sweep) if sums is None else _Kernel(sweep)


def total(sweep: Sweep, weights: Weights) -> int:
    """Return the sum of the integer weights of all states."""
    return sum(of(sweep).totals(weights).values())
