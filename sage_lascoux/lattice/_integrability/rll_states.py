"""
The states of the two sides of the RLL relation, whose picture is in ``yang_baxter.py``.

The row that has the parameter z_i is called *rising*, since it rises through the R-vertex from left
to right, and the other is *falling*.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence

from ..._border import arguments, rings
from ..._border.aliases import Ring, RingElement, UserInput
from ..._kernel import budget, notices
from .._alphabet import Alphabet
from ..weights import BoltzmannWeights
from .failure import ON_LEFT, ON_RIGHT, Labels

Weights = dict[Labels, RingElement]


def states(
    rising: Weights, falling: Weights, r_vertices: Iterable[Labels], cut: Collection[Hashable]
) -> Iterator[tuple[Labels, int, Labels, Labels, RingElement]]:
    """
    Yield the states of both sides that have no label in ``cut`` at the top or the bottom.

    Each comes as its boundary, its side, its inner labels, its R-vertex, and the product of the
    weights of its two other vertices.
    """
    # The R-vertices, by the upper and the lower label that face the two rows.
    by_right = defaultdict(list)
    by_left = defaultdict(list)
    for vertex in r_vertices:
        lower_left, upper_left, upper_right, lower_right = vertex
        by_right[upper_right, lower_right].append(vertex)
        by_left[upper_left, lower_left].append(vertex)
    held = 0
    for side, upper_row, lower_row in [(ON_LEFT, rising, falling), (ON_RIGHT, falling, rising)]:
        by_top = defaultdict(list)
        for (y, middle, v, f), weight in lower_row.items():
            by_top[middle].append((y, v, f, weight))
        # The upper row runs from x to u, and the lower one from y to v.
        for (x, c, u, middle), upper_weight in upper_row.items():
            held += len(by_top[middle])
            budget.check(budget.OBJECT_COST * held, "the set of states of the RLL relation")
            for y, v, f, lower_weight in by_top[middle]:
                if c in cut or f in cut:
                    continue
                weight = upper_weight * lower_weight
                if side == ON_LEFT:
                    for vertex in by_right[x, y]:
                        a, b, _, _ = vertex
                        yield (a, b, c, u, v, f), side, (x, middle, y), vertex, weight
                else:
                    for vertex in by_left[u, v]:
                        _, _, d, e = vertex
                        yield (y, x, c, d, e, f), side, (u, middle, v), vertex, weight


def two_rows(L: UserInput, other: UserInput) -> tuple[BoltzmannWeights, BoltzmannWeights]:
    """Return the tables of the rising and the falling row. The second is by default the first."""
    rows = L, L if other is None else other
    for table in rows:
        if not isinstance(table, BoltzmannWeights):
            raise TypeError(f"L must be BoltzmannWeights, not {type(table).__name__}")
        table._check_exact("the Yang-Baxter equation")
    return rows


def cut_labels(truncated: UserInput, rows: Sequence[BoltzmannWeights]) -> set[Hashable]:
    """Return the vertical labels that ``truncated=`` lists, or for which it is true."""
    if truncated is None:
        return set()
    alphabet = Alphabet.of(rows)
    vertical = Alphabet(x for table in rows for _, top, _, bottom in table for x in (top, bottom))
    if truncated in alphabet or arguments.is_integer(truncated):
        labels = [truncated]
    elif callable(truncated) and not isinstance(truncated, Iterable):
        labels = [label for label in vertical.labels if truncated(label)]
        if not labels:
            notices.warn("truncated= is true for no vertical label, so nothing is left out")
    else:
        labels = list(arguments.collection(truncated, "truncated"))
    cut = {alphabet.known(label, "truncated=") for label in labels}
    never_vertical = [label for label in labels if label not in vertical]
    if never_vertical:
        raise ValueError(
            f"the label {arguments.brief(never_vertical[0])} in truncated= is never on a vertical "
            f"edge: those have {arguments.brief(list(vertical.labels))}"
        )
    if cut and len(cut) == len(vertical.labels):
        notices.warn("truncated= leaves out every vertical label, so nothing is checked")
    return cut


def parameter_names(rows: Sequence[BoltzmannWeights]) -> list[str]:
    """Return the names that the weights depend on, apart from the row parameter."""
    names = (name for table in rows for name in (*table._other_names(), *table._names[1:]))
    return list(dict.fromkeys(names))


def rows_at(rows: Sequence[BoltzmannWeights], names: Sequence[str], ring: Ring) -> list[Weights]:
    """Return the weights of the two rows, at the generators of ``ring`` with these names."""
    return [
        table._mapped(dict.fromkeys(table._names[:1], rings.generator(ring, name)), ring)
        for table, name in zip(rows, names)
    ]
