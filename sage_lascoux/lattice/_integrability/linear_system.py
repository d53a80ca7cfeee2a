"""
The RLL relation as a linear system for the weights of R, and its solution.

The system has thousands of rows of two or three entries, most of them redundant. Sage's kernels
over fraction fields are dense, and reduce a fraction at every operation. So this file begins with a
sparse solver over a polynomial ring, and then sets the system up.
"""

from __future__ import annotations

import operator
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import product
from math import lcm
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._border import reader, rings, sizes
from ..._border.aliases import Polynomial, Ring, UserInput
from ..._kernel import budget, interrupts, progress
from .. import _alphabet
from ..weights import BoltzmannWeights, RMatrix
from . import rll_states
from .rll_states import Labels, Weights

#: An equation or a solution: its entries that are not 0, by the numbers of their columns.
Row = dict[int, Polynomial]

#: Singular may take long over the common factor of a row with more terms than this.
_MANY_TERMS = 2000


def _terms(row: Row) -> int:
    return sum(entry.number_of_terms() for entry in row.values())


def _primitive(row: Row) -> tuple[Row, Polynomial]:
    """Return a row without its common factor and with a monic first entry, and that factor."""
    return interrupts.apart(lambda: _divided(row), _terms(row) > _MANY_TERMS)


def _divided(row: Row) -> tuple[Row, Polynomial]:
    """Do the work of ``_primitive``."""
    divisor, *others = row.values()
    for entry in others:
        if divisor.is_constant():
            break
        divisor = divisor.gcd(entry)
    row = {column: entry // divisor for column, entry in row.items()}
    scale = ~row[min(row)].lc()
    return {column: scale * entry for column, entry in row.items()}, divisor


def _cleared(row: Row, pivot_row: Row, column: int) -> Row:
    """Return the combination of the two rows whose entry in ``column`` is 0."""
    a = pivot_row[column]
    b = row[column]
    # Nearly all rows are so small that one look at their sizes does for all the products.
    is_small = _terms(row) * _terms(pivot_row) <= _MANY_TERMS
    times = operator.mul if is_small else sizes.times
    combined = {k: times(entry, a) for k, entry in row.items()}
    for k, entry in pivot_row.items():
        combined[k] = combined.get(k, 0) - times(entry, b)
    return {k: entry for k, entry in combined.items() if entry}


class Elimination:
    """
    Gauss-Jordan elimination without fractions, which takes one equation at a time.

    It works modulo a prime ideal, of which ``modulus`` is a Groebner basis.
    """

    def __init__(self, ring: Ring, modulus: Sequence[Polynomial] = ()) -> None:
        self._ring = ring
        self._modulus = list(modulus)
        #: For some columns, the only row of the reduced system that has an entry there.
        self.pivots: dict[int, Row] = {}
        #: The factors that were divided out on the way to those rows.
        self.divisors: list[Polynomial] = []

    def _reduced(self, row: Row, divisors: list[Polynomial]) -> Row:
        """Return a row modulo the ideal. Its common factor is moved to ``divisors``."""
        if self._modulus:
            remainders = interrupts.apart(
                lambda: {k: entry.reduce(self._modulus) for k, entry in row.items()},
                _terms(row) > _MANY_TERMS,
            )
            row = {k: entry for k, entry in remainders.items() if entry}
        if row:
            row, divisor = _primitive(row)
            divisors.append(divisor)
        return row

    def add(self, equation: Row) -> bool:
        """Add an equation, and tell whether it is independent of the earlier ones."""
        progress.step()
        divisors: list[Polynomial] = []
        row = self._reduced(equation, divisors)
        for column in [k for k in row if k in self.pivots]:
            row = self._reduced(_cleared(row, self.pivots[column], column), divisors)
        if not row:
            return False
        column = min(row, key=lambda k: (row[k].number_of_terms(), row[k].degree(), -k))
        for other, earlier in self.pivots.items():
            if column in earlier:
                self.pivots[other] = self._reduced(_cleared(earlier, row, column), divisors)
        self.pivots[column] = row
        self.divisors += divisors
        return True

    def basis(self, unknowns: int) -> list[Row]:
        """Return a basis of the solutions over the fraction field, as primitive vectors."""
        solutions = []
        for free in sorted(set(range(unknowns)).difference(self.pivots)):
            involved = {column: row for column, row in self.pivots.items() if free in row}
            scale = self._ring.one()
            for k, row in involved.items():
                scale = scale.lcm(row[k])
            solution = {k: -row[free] * (scale // row[k]) for k, row in involved.items()}
            solutions.append(self._reduced({free: scale, **solution}, []))
        return solutions


def horizontal_labels(tables: Iterable[BoltzmannWeights]) -> list[Hashable]:
    labels = {x for table in tables for left, _, right, _ in table for x in (left, right)}
    return sorted(labels, key=_alphabet.order)


def _conserves_labels(tables: Iterable[BoltzmannWeights]) -> bool:
    """Tell whether all strands run down as they run to the right, or all run up."""
    vertices = [vertex for table in tables for vertex in table]
    run_down = all(Counter([a, b]) == Counter([c, d]) for a, b, c, d in vertices)
    return run_down or all(Counter([a, d]) == Counter([b, c]) for a, b, c, d in vertices)


def _unknowns(pairs: Sequence[Sequence[BoltzmannWeights]]) -> list[Labels]:
    """Return the R-vertices that may have a weight."""
    rising = horizontal_labels(upper for upper, _ in pairs)
    falling = horizontal_labels(lower for _, lower in pairs)
    if _conserves_labels(table for pair in pairs for table in pair):
        ends = list(product(rising, falling))
        vertices: list[Labels] = [(a, b, a, b) for a, b in ends]
        vertices += [(a, b, b, a) for a, b in ends if a != b and a in falling and b in rising]
        return sorted(vertices, key=lambda vertex: [_alphabet.order(x) for x in vertex])
    budget.check(budget.OBJECT_COST * len(rising) ** 2 * len(falling) ** 2, "this linear system")
    return list(product(rising, falling, rising, falling))


def _without_denominators(weights: Weights, ring: Ring) -> Weights:
    """Scale a row of fractions to polynomials, which changes no solution."""
    scale = ring.one()
    for denominator in {x.denominator() for x in weights.values()}:
        scale = scale.lcm(denominator)
    return {key: x.numerator() * (scale // x.denominator()) for key, x in weights.items()}


def _by_powers(
    f: Polynomial, places: Sequence[int]
) -> Iterable[tuple[tuple[int, ...], Polynomial]]:
    """Return the coefficients of ``f`` as a polynomial in the generators at ``places``."""
    if not places:
        return [((), f)]
    parts: dict[tuple[int, ...], dict[tuple[int, ...], Polynomial]] = defaultdict(dict)
    for exponents, coefficient in reader.monomials(f):
        rest = tuple(0 if k in places else e for k, e in enumerate(exponents))
        parts[tuple(exponents[k] for k in places)][rest] = coefficient
    return [(powers, f.parent()(part)) for powers, part in parts.items()]


class System(NamedTuple):
    """The linear system for the weights of an R-matrix."""

    #: The R-vertices that may have a weight. Each has one column.
    vertices: list[Labels]
    #: The distinct equations, the shortest first.
    equations: list[Row]
    #: The ring of the numbers in the tables.
    ground: Ring
    #: The ring of the entries. Its generators are the tables' parameters, and then z_i and z_j.
    ring: Ring
    #: The names of those parameters that do not vary with the row or the column.
    constants: list[str]


def system(pairs: Sequence[Sequence[BoltzmannWeights]], truncated: UserInput) -> System:
    """Return the system for an R-matrix that serves every pair of tables."""
    rows = [table for pair in pairs for table in pair]
    for table in rows:
        table._check_exact("solving for an R-matrix")
    cut = rll_states.cut_labels(truncated, rows)
    parameters = rll_states.parameter_names(rows)
    names = ["zi", "zj"]
    while set(names).intersection(parameters):
        names = [f"{name}_" for name in names]
    ground = rings.flat_ring([table._ring for table in rows], "the two rows", names=[])
    if not ground.is_integral_domain():
        raise ValueError(f"the weights must have a field of fractions, but lie over {ground}")
    ring = rings.polynomial_ring(ground.fraction_field(), parameters + names)
    unknowns = {vertex: k for k, vertex in enumerate(_unknowns(pairs))}

    # R may not depend on a column parameter, so each power of one gives an equation.
    by_column = {name for table in rows for name in table._names[1:]}
    places = [parameters.index(name) for name in sorted(by_column)]
    equations: dict[Hashable, Row] = defaultdict(dict)
    for k, pair in enumerate(pairs):
        rising, falling = rll_states.rows_at(pair, names, ring.fraction_field())
        rising = _without_denominators(rising, ring)
        falling = _without_denominators(falling, ring)
        for boundary, side, _, vertex, weight in rll_states.states(rising, falling, unknowns, cut):
            signed = weight if side == rll_states.ON_LEFT else -weight
            for powers, part in _by_powers(signed, places):
                row = equations[k, boundary, powers]
                row[unknowns[vertex]] = row.get(unknowns[vertex], 0) + part
    nonzero = ({k: entry for k, entry in row.items() if entry} for row in equations.values())
    distinct = dict.fromkeys(tuple(sorted(row.items())) for row in nonzero)
    shortest_first = [dict(items) for items in sorted(distinct, key=len)]
    constants = [name for name in parameters if name not in by_column]
    return System(list(unknowns), shortest_first, ground, ring, constants)


def solutions(pairs: Sequence[Sequence[BoltzmannWeights]], truncated: UserInput) -> list[RMatrix]:
    """Return a basis of the R-matrices that serve every pair of tables."""
    vertices, equations, ground, ring, constants = system(pairs, truncated)
    elimination = Elimination(ring)
    for equation in equations:
        elimination.add(equation)
    empty = _alphabet.Alphabet.of([table for pair in pairs for table in pair]).empty
    target = rings.polynomial_ring(ground, [*constants, *ring.variable_names()[-2:]])
    result = []
    for solution in elimination.basis(len(vertices)):
        scale = 1
        if ground in (ZZ, QQ):
            scale = lcm(
                *(int(c.denominator()) for x in solution.values() for c in x.coefficients())
            )
        elif not ground.is_field():
            target = target.change_ring(ring.base_ring())
        weights = {
            vertex: reader.substitute(scale * solution.get(k, ring.zero()), {}, target)
            for k, vertex in enumerate(vertices)
        }
        used = {label for label in empty if any(label in vertex for vertex in weights)}
        result.append(RMatrix(weights, *target.gens()[-2:], empty=used or 0))
    return result
