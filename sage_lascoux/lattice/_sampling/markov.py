"""
Stochastic weights: sampling one vertex after another, and the partition function as a product.

Let two adjacent sides be free, and sweep from the opposite corner. The weights are *stochastic* if
at each place the vertices have the same total weight, whichever two labels come in. Then the
partition function is the product of those totals, and a state can be drawn by choosing each vertex
in proportion to its weight, with no look ahead.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._border import reals, sizes
from ..._border.aliases import RealNumber, RingElement
from ..._families import sampling
from ..._families.paths import Label
from ..._kernel import budget, progress
from ..._kernel.compiled import chains
from ..._kernel.lattice.plans import Line, Menu, Move
from .._geometry.rectangle import BOTTOM, TOP, Direction, Grid, Lattice, Sweep, tally
from .._transfer.evaluation import Evaluation, Site
from . import random_digits
from .random_digits import NotApplicableError

#: About so many steps are drawn in one call of the kernel.
_BLOCK = 1 << 14


class _Place(NamedTuple):
    """The moves at some places, the weight of each choice there, and their total weight."""

    moves: Menu
    weights: Sequence[RingElement]
    total: RingElement


class Stochastic(NamedTuple):
    """A sweep with stochastic weights. ``lines`` has a number in ``places`` for each step."""

    sweep: Sweep
    places: list[_Place]
    lines: list[Line]

    def totals(self) -> Iterator[tuple[RingElement, int]]:
        """Yield each total other than 1, with the number of steps that have it."""
        uses = tally(self.lines)
        return ((self.places[k].total, n) for k, n in uses.items() if self.places[k].total != 1)


def _directions(lattice: Lattice) -> list[Direction]:
    """Return the sweeps by rows that leave through two free sides."""
    free = lattice.free_sides()
    result = []
    for start in (TOP, BOTTOM):
        for is_reversed in (False, True):
            direction = Direction(start, is_reversed)
            _, _, leaving, last = direction.sides()
            if leaving in free and last in free:
                result.append(direction)
    return result


def may_apply(lattice: Lattice) -> bool:
    """Tell whether the sides of a lattice allow its weights to be stochastic."""
    return bool(_directions(lattice))


def stochastic(lattice: Lattice, weights: Evaluation | None, as_chances: bool) -> Stochastic:
    """
    Return the sweep in which the weights are stochastic, or say why there is none.

    With no ``weights`` all are 1. With ``as_chances`` they must be real, and not negative.
    """
    rows, columns = lattice.size
    directions = _directions(lattice) if rows and columns else []
    if not directions:
        raise NotApplicableError("it needs vertices, and two adjacent sides that are free")
    grid: Grid
    if weights is None:
        values = [[ZZ.one()] * len(lattice.vertices)]
        grid = [(0,) * columns] * rows
    else:
        palettes = weights.palettes()
        known = read_all(palettes.sites(), weights.real if as_chances else weights.weight)
        values = [palette.values(known, ZZ.one()) for palette in palettes.distinct]
        grid = palettes.grid
    reasons = []
    for direction in directions:
        sweep = lattice.sweep(direction)
        palette_lines = direction.lines(grid)
        with suppress(NotApplicableError):
            return _checked(sweep, values, palette_lines, is_coarse=True)
        try:
            # The labels that spoil it may be ones that never come to those places.
            return _checked(sweep, values, palette_lines, is_coarse=False)
        except NotApplicableError as error:
            vertical = "top" if direction.start == TOP else "bottom"
            horizontal = "right" if direction.is_reversed else "left"
            reasons.append(f"from the {vertical} {horizontal}, {error}")
    raise NotApplicableError("the weights are not stochastic: " + "; ".join(reasons))


def read_all(sites: Sequence[Site], read: Callable[[Site], RingElement]) -> dict[Site, RingElement]:
    """Return the value of each site. One that is refused leaves the work to the transfer matrix."""
    try:
        return {site: read(site) for site in sites}
    except budget.TermLimitError:
        raise
    except ValueError as error:
        raise NotApplicableError(str(error)) from None


def _checked(
    sweep: Sweep, values: list[list[RingElement]], palette_lines: list[Line], is_coarse: bool
) -> Stochastic:
    """Return a sweep with the total weight at each place, or say where the totals differ."""
    plan = sweep.plan.without_dead_ends(is_coarse)
    if plan is None:
        raise NotApplicableError("two labels may come to a place that has no vertex for them")
    places: list[_Place] = []
    numbers: dict[tuple[int, int], int] = {}
    made: dict[tuple[int, int], Line] = {}
    lines = []
    for k, (menus, palettes) in enumerate(zip(plan.lines, palette_lines)):
        if (id(menus), id(palettes)) not in made:
            progress.step()
            pairs = list(zip(menus, palettes))
            for menu, palette in dict.fromkeys(pairs):
                if (menu, palette) in numbers:
                    continue
                moves = plan.menus[menu]
                weights = values[palette]
                first, *others = (sum(weights[x.choice] for x in some) for some in _by_input(moves))
                unequal = [total for total in others if total - first]
                if unequal:
                    row, column = sweep.place(k, pairs.index((menu, palette)))
                    raise NotApplicableError(
                        f"the outcomes in row {row + 1}, column {column + 1} weigh {first} for "
                        f"some labels that come in, and {unequal[0]} for others"
                    )
                numbers[menu, palette] = len(places)
                places.append(_Place(moves, weights, first))
            made[id(menus), id(palettes)] = tuple([numbers[pair] for pair in pairs])
        lines.append(made[id(menus), id(palettes)])
    return Stochastic(sweep, places, lines)


def _by_input(moves: Menu) -> list[list[Move]]:
    """Group moves by the two labels that they take."""
    groups: dict[tuple[int, int], list[Move]] = {}
    for move in moves:
        groups.setdefault((move.hand, move.first), []).append(move)
    return list(groups.values())


def product(lattice: Lattice, weights: Evaluation | None) -> RingElement | None:
    """Return the partition function, or with no ``weights`` the count, if it is such a product."""
    ring = ZZ if weights is None else weights.ring
    # Sums in an inexact ring may look equal without being so.
    if not _directions(lattice) or (weights is not None and not weights.is_exact()):
        return None
    try:
        totals = stochastic(lattice, weights, as_chances=False).totals()
    except NotApplicableError:
        return None
    with sizes.exponents_checked():
        return sizes.product([sizes.power(ring(total), count) for total, count in totals], ring)


class _Row(NamedTuple):
    """A move for ``_walk``. The threshold is of the chance to make this move or one before it."""

    threshold: int
    choice: int
    new_hand: int
    last: int


class MarkovSampler:
    """Draws the states of a lattice with stochastic weights, or with all weights 1."""

    def __init__(self, lattice: Lattice, weights: Evaluation | None) -> None:
        self._direction = lattice.direction
        self._size = lattice.size
        found = stochastic(lattice, weights, as_chances=True)
        self._choice_type = numpy.min_scalar_type(len(lattice.vertices))
        self._own_direction = found.sweep.direction
        # Each two labels that come in have ``depth`` rows in ``moves``. A table is the pair of its
        # first row and its number of rows for each first label. A hand is held times ``depth``.
        depth = max(len(group) for place in found.places for group in _by_input(place.moves))
        tables: list[tuple[int, int]] = []
        moves: list[_Row] = []
        self._chances: dict[int, RealNumber] = {}
        for place in found.places:
            if not reals.rounded_up(reals.read(place.total, "a total weight")):
                raise sampling.no_weight()
            start = len(moves)
            stride = depth * (1 + max(move.hand for move in place.moves))
            size = stride * (1 + max(move.first for move in place.moves))
            budget.check(start + size, "the table of chances")
            tables.append((start, stride))
            moves += [_Row(0, 0, 0, 0)] * size
            for group in _by_input(place.moves):
                so_far = 0
                first_row = start + stride * group[0].first + depth * group[0].hand
                for row, move in enumerate(group, first_row):
                    so_far += place.weights[move.choice]
                    chance = QQ.one() if move is group[-1] else so_far / place.total
                    self._chances[row] = chance
                    threshold = random_digits.threshold(chance)
                    moves[row] = _Row(threshold, move.choice, depth * move.new_hand, move.last)
        distinct = {id(line): line for line in found.lines}
        numbers = {key: k for k, key in enumerate(distinct)}
        #: The distinct lines, and the number of the one in each row.
        self._lines = numpy.array(list(distinct.values()), dtype=numpy.int32)
        self._order = numpy.array([numbers[id(line)] for line in found.lines], dtype=numpy.int32)
        self._tables = numpy.array(tables, dtype=numpy.int64)
        self._moves = numpy.array(moves, dtype=numpy.int64)

    def draw(self) -> Label:
        """Return a state, as a path of the ordered sweep."""
        rows, columns = self._size
        walk = _walk if chains is None else chains.walk
        # The last entry is the label in hand.
        frontier = numpy.zeros(columns + 1, dtype=numpy.int32)
        path = numpy.empty((rows, columns), dtype=self._choice_type)
        # A few lines at a time, so that their random words stay in the processor's cache.
        block = max(_BLOCK // columns, 1)
        for start in range(0, rows, block):
            some = self._order[start : start + block]
            words = random_digits.words(random_digits.new_seed(), len(some) * columns)
            choices = numpy.empty(len(words), dtype=numpy.int32)
            is_below = partial(self._is_below, random_digits.MoreDigits())
            walk(self._lines, some, self._tables, self._moves, words, is_below, frontier, choices)
            path[start : start + block] = choices.reshape(-1, columns)
            progress.step(len(words))
        return self._direction.path_of(self._own_direction.grid_of(path, self._size))

    def _is_below(self, digits: random_digits.MoreDigits, step: int, move: int) -> bool:
        return digits.is_below(step, self._chances[move])


def _walk(
    lines: numpy.ndarray,
    order: numpy.ndarray,
    tables: numpy.ndarray,
    moves: numpy.ndarray,
    words: numpy.ndarray,
    is_below: Callable[[int, int], bool],
    frontier: numpy.ndarray,
    choices: numpy.ndarray,
) -> None:
    """Fill ``choices``. At each step, make the first move whose chance the number is below."""
    rows = [_Row(*fields) for fields in moves.tolist()]
    starts_and_strides = tables.tolist()
    numbers = words.tolist()
    *queue, hand = frontier.tolist()
    step = 0
    for line in lines[order].tolist():
        progress.step()
        for place, table in enumerate(line):
            start, stride = starts_and_strides[table]
            move = start + stride * queue[place] + hand
            while numbers[step] >= rows[move].threshold:
                if numbers[step] == rows[move].threshold and is_below(step, move):
                    break
                move += 1
            _, choices[step], hand, queue[place] = rows[move]
            step += 1
    frontier[:] = [*queue, hand]
