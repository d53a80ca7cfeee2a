r"""
Solving the Yang-Baxter equation

The RLL relation is linear in R, so its solutions are the kernel of a matrix
over a field of rational functions.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import product
from math import lcm
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._border import reader, rings
from .._border.aliases import TruncatedLike
from .._kernel import budget, progress
from ._integrability import nullspace
from ._tables import edge_labels
from .weights import BoltzmannWeights, RMatrix
from .yang_baxter import (
    _cut_labels,
    _Labels,
    _parameter_names,
    _rows_at,
    _states,
    _two_rows,
    _Weights,
)

__all__ = ["solve_yang_baxter"]


def _unknowns(pairs: Sequence[Sequence[BoltzmannWeights]]) -> list[_Labels]:
    """Return the R-vertices that may have a weight."""
    rows = [table for pair in pairs for table in pair]
    rising, falling = (
        sorted(
            {x for table in side for vertex in table for x in vertex[::2]}, key=edge_labels.order
        )
        for side in zip(*pairs)
    )
    # Strands may run either up or down as they run to the right.
    conserves = any(
        all(Counter((v[0], v[a])) == Counter((v[2], v[b])) for table in rows for v in table)
        for a, b in ((1, 3), (3, 1))
    )
    if conserves:
        ends = list(product(rising, falling))
        swaps = [(a, b, b, a) for a, b in ends if a != b and a in falling and b in rising]
        return sorted(
            [(a, b, a, b) for a, b in ends] + swaps, key=lambda v: [*map(edge_labels.order, v)]
        )
    budget.check(budget.OBJECT_COST * len(rising) ** 2 * len(falling) ** 2, "this linear system")
    return list(product(rising, falling, rising, falling))


def _without_denominators(weights: _Weights, ring: Any) -> _Weights:
    """Scale a row of fractions to polynomials, which changes no solution."""
    scale = reduce(lambda a, b: a.lcm(b), {x.denominator() for x in weights.values()}, ring.one())
    return {key: x.numerator() * (scale // x.denominator()) for key, x in weights.items()}


@progress.watched("solve_yang_baxter")
def solve_yang_baxter(
    L: BoltzmannWeights,
    other: BoltzmannWeights | None = None,
    *,
    truncated: TruncatedLike | None = None,
) -> list[RMatrix]:
    r"""
    Return a basis of the R-matrices that satisfy the RLL relation with ``L``.

    The basis is over the field of fractions in the parameters of ``L`` and
    ``zi``, ``zj``. Each element has polynomial weights with no common factor,
    none of which depends on a column parameter. If every vertex of ``L``
    conserves its labels, then R is taken to conserve them too. ``other`` and
    ``truncated`` are as in :func:`yang_baxter_failures`.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel, solve_yang_baxter
        sage: [R] = solve_yang_baxter(FiveVertexModel([], 1).boltzmann_weights()); R
        R-matrix with row parameters zi and zj
        lower left  upper left  upper right  lower right  weight
                 0           0            0            0  beta*zi + 1
                 0           1            0            1  -zi + zj
                 0           1            1            0  beta*zi + 1
                 1           0            0            1  beta*zj + 1
                 1           1            1            1  beta*zi + 1
    """
    return _solutions([_two_rows(L, other)], truncated)


def _solutions(pairs: Sequence[Sequence[BoltzmannWeights]], truncated: Any) -> list[RMatrix]:
    """Return a basis of the R-matrices that serve every pair of tables."""
    rows = [table for pair in pairs for table in pair]
    cut, empty = _cut_labels(truncated, rows), edge_labels.Alphabet.of(rows).empty
    parameters = _parameter_names(rows)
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
    equations: dict[Any, nullspace.Row] = defaultdict(dict)
    for k, pair in enumerate(pairs):
        rising, falling = (
            _without_denominators(weights, ring)
            for weights in _rows_at(pair, names, ring.fraction_field())
        )
        for boundary, side, _, vertex, weight in _states(rising, falling, unknowns, cut):
            for powers, part in _by_powers(-weight if side else weight, places):
                row = equations[k, boundary, powers]
                row[unknowns[vertex]] = row.get(unknowns[vertex], 0) + part
    nonzero = ({k: entry for k, entry in row.items() if entry} for row in equations.values())

    target = rings.polynomial_ring(ground, [x for x in parameters if x not in by_column] + names)
    result = []
    for solution in nullspace.basis(nonzero, len(unknowns), ring):
        scale = 1
        if ground in (ZZ, QQ):
            scale = lcm(
                *(int(c.denominator()) for x in solution.values() for c in x.coefficients())
            )
        elif not ground.is_field():
            target = target.change_ring(ring.base_ring())
        weights = {
            vertex: reader.substitute(scale * solution.get(k, ring.zero()), {}, target)
            for vertex, k in unknowns.items()
        }
        used = {label for label in empty if any(label in vertex for vertex in weights)}
        result.append(RMatrix(weights, *target.gens()[-2:], empty=used or 0))
    return result


def _by_powers(f: Any, places: Sequence[int]) -> Iterable[tuple[tuple[int, ...], Any]]:
    """Return the coefficients of ``f`` as a polynomial in the generators at ``places``."""
    if not places:
        return [((), f)]
    parts: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = defaultdict(dict)
    for exponents, coefficient in reader.monomials(f):
        rest = tuple(0 if k in places else e for k, e in enumerate(exponents))
        parts[tuple(exponents[k] for k in places)][rest] = coefficient
    return [(powers, f.parent()(part)) for powers, part in parts.items()]
