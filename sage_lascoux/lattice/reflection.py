r"""
The reflection relation

This is the relation in the "caduceus" form of D. Ivanov, *Symplectic ice*. Two
pairs of rows end in U-turns on the right. Four R-vertices carry the pair with
`z_j` past the pair with `z_i`. The relation asks that this be a multiple of the
two bare U-turns, with one factor for all labels `a, b, c, d`::

    a ------\ /-------,                   a --,
             R      K(z_i)                  K(z_j)
    b --\ /-/ \-\ /---'                   b --'
         R       R            = factor *
    c --/ \-\ /-/ \---,                   c --,
             R      K(z_j)                  K(z_i)
    d ------/ \-------'                   d --'
"""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import product

from .._border import arguments, rings
from .._border.aliases import RingElement, TruncatedLike, UserInput
from .._kernel import progress
from ._alphabet import Alphabet
from ._integrability import linear_system, rll_states, wirings
from ._integrability.failure import ON_LEFT, ON_RIGHT, Found
from ._integrability.wirings import ReflectionFailure
from .k_matrix import KMatrix
from .weights import BoltzmannWeights, RMatrix

__all__ = ["reflection_failures"]

#: The sorts of the rising and of the falling row at each crossing, from left to right.
_CROSSINGS = ("upper", "lower"), ("upper", "upper"), ("lower", "lower"), ("lower", "upper")


def _r_matrices(tables: dict[str, BoltzmannWeights], truncated: UserInput) -> list[RMatrix]:
    """Return the R-matrix of each crossing, or name all that are missing or not unique."""
    found = []
    faults = []
    for rising, falling in _CROSSINGS:
        solutions = linear_system.solutions([(tables[rising], tables[falling])], truncated)
        name = f"the R-matrix of solve_yang_baxter({rising}, {falling})"
        if not solutions:
            faults.append(f"{name} does not exist")
        elif len(solutions) > 1:
            faults.append(
                f"{name} is not unique, since there are {len(solutions)} independent ones"
            )
        found += solutions
    if faults:
        raise ValueError("the reflection relation needs four R-matrices, but " + "; ".join(faults))
    return found


def _factor(found: Found) -> RingElement:
    """Return the nonzero quotient of the two sides that most boundaries have, or else 1."""
    quotients: Counter[RingElement] = Counter()
    for sides in found.values():
        progress.step()
        left, right = (sum(weight for _, weight in side) for side in sides)
        if left and right:
            quotients[left / right] += 1
    return max(quotients, key=quotients.__getitem__, default=1)


@progress.watched("reflection_failures")
def reflection_failures(
    K: KMatrix,
    upper: BoltzmannWeights,
    lower: BoltzmannWeights,
    *,
    truncated: TruncatedLike | None = None,
) -> list[ReflectionFailure]:
    r"""
    Return the boundaries at which the reflection relation fails: an empty list if it holds.

    ``upper`` and ``lower`` are the weights of the two rows that a U-turn on the right joins.
    The four R-matrices are solved for, and each must exist and be unique up to a scalar.
    The factor of the relation is taken to be the nonzero one that suits the most
    boundaries, and is included in the right side of a failure. ``truncated`` is as in
    :func:`yang_baxter_failures`.

    EXAMPLES:

    Symplectic ice satisfies the relation, but not with another weight for its U-turn::

        sage: from sage_lascoux import BoltzmannWeights, KMatrix, reflection_failures
        sage: P.<t, z> = ZZ[]
        sage: table = {(0, 0, 0, 0): 1, (1, 1, 1, 1): z, (0, 1, 0, 1): t,
        ....:          (1, 0, 1, 0): z, (1, 0, 0, 1): (1 + t)*z, (0, 1, 1, 0): 1}
        sage: upper = BoltzmannWeights(table, z)
        sage: lower = BoltzmannWeights({(c, b, a, d): x for (a, b, c, d), x in table.items()}, z)
        sage: reflection_failures(KMatrix({(0, 0): 1, (1, 1): z}, z), upper, lower)
        []
        sage: failures = reflection_failures(KMatrix({(0, 0): 1, (1, 1): 1}, z), upper, lower)
        sage: failures[0].boundary()
        (0, 0, 1, 1)
    """
    if not isinstance(K, KMatrix):
        raise TypeError(f"K must be a KMatrix, not {type(K).__name__}")
    K._check_exact("the reflection relation")
    tables = {"upper": upper, "lower": lower}
    for position, (name, table) in enumerate(tables.items()):
        if not isinstance(table, BoltzmannWeights):
            raise TypeError(f"{name} must be BoltzmannWeights, not {type(table).__name__}")
        lacking = [ends[position] for ends in K if ends[position] not in table._alphabet]
        if lacking:
            raise ValueError(
                f"K has the label {arguments.brief(lacking[0])}, which the {name} row lacks"
            )
    r_matrices = _r_matrices(tables, truncated)
    parameters = list(dict.fromkeys(rll_states.parameter_names([upper, lower]) + K._other_names()))
    names = ["zi", "zj"]
    while set(names).intersection(parameters):
        names = [f"{name}_" for name in names]
    all_rings = [table._ring for table in (K, *r_matrices)]
    ring = rings.flat_ring(all_rings, "K and the rows", parameters + names).fraction_field()
    zi, zj = (rings.generator(ring, name) for name in names)
    crossings = [R._mapped(dict(zip(R._names, (zi, zj))), ring) for R in r_matrices]
    turn_i, turn_j = (K._mapped(dict.fromkeys(K._names, z), ring) for z in (zi, zj))

    found: Found = defaultdict(lambda: ([], []))
    alphabets = [
        linear_system.horizontal_labels([upper]),
        linear_system.horizontal_labels([lower]),
    ] * 2
    for state in wirings.states(alphabets, wirings.CADUCEUS, crossings):
        above = state.end[:2]
        below = state.end[2:]
        if above in turn_i and below in turn_j:
            weight = state.weight * turn_i[above] * turn_j[below]
            found[state.start][ON_LEFT].append((state.vertices, weight))
    for above, below in product(turn_j, turn_i):
        # A label that no vertex of its row has on a horizontal edge is in no state.
        if all(label in labels for label, labels in zip(above + below, alphabets)):
            found[above + below][ON_RIGHT].append(((), turn_j[above] * turn_i[below]))
    factor = _factor(found)
    for _, right in found.values():
        right[:] = [(vertices, factor * weight) for vertices, weight in right]
    return ReflectionFailure._among(found, ring, Alphabet.of([upper, lower, K]))
