"""
States with domain walls as alternating sign matrices.

A model has *domain walls* if it is a square in which each side has one label throughout, and
opposite sides differ. The entry of the matrix at a place is 1 if the label of its column changes
there from that of the top to that of the bottom, and -1 if it changes back. The label of its row
must change at the same places.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import accumulate

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element

from .._border import arguments, sage_classes
from ._geometry.description import Choice, Description
from ._geometry.lifting import Edges

#: The objects of Sage that stand for such a state.
CLASSES = sage_classes.AlternatingSignMatrix, sage_classes.SixVertexConfiguration


def _walls(model: Description) -> list[Hashable]:
    """Return the labels of the left, top, right and bottom, or say that they are no such walls."""
    rows, columns = model.size()
    labels = [side[0] for side in model.sides if len(set(side)) == 1]
    if rows == columns and len(labels) == len(model.sides) and not model.features():
        left, top, right, bottom = labels
        if left != right and top != bottom and not any(isinstance(x, Choice) for x in labels):
            return labels
    raise ValueError(
        "an alternating sign matrix needs domain walls: a square whose sides each have one label, "
        "which differs from that of the opposite side"
    )


def _edges_of(model: Description, signs: Sequence[Sequence[int]]) -> tuple[Edges, Edges]:
    """Return the vertical and the horizontal edges for the rows of a matrix."""
    left, top, right, bottom = _walls(model)
    by_column = [accumulate(column, initial=0) for column in zip(*signs)]
    vertical = [[bottom if total else top for total in row] for row in zip(*by_column)]
    horizontal = [[right if x else left for x in accumulate(row, initial=0)] for row in signs]
    return vertical, horizontal


def edges(model: Description, x: Element) -> tuple[Edges, Edges]:
    """Return the edges of the state for an object of one of the ``CLASSES``."""
    if isinstance(x, sage_classes.SixVertexConfiguration):
        if not hasattr(x, "to_alternating_sign_matrix"):
            raise ValueError("a state of Sage's SixVertexModel needs boundary_conditions='ice'")
        x = x.to_alternating_sign_matrix()
    signs = [[int(entry) for entry in row] for row in x.to_matrix().rows()]
    rows, _ = model.size()
    vertical, horizontal = _edges_of(model, signs)
    if len(signs) != rows:
        raise ValueError(f"the matrix {arguments.brief(signs)} does not have {rows} rows")
    return vertical, horizontal


def to_matrix(model: Description, vertical: Edges, horizontal: Edges) -> Element:
    """Return the alternating sign matrix of the state with these edges."""
    from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices

    _, top, _, _ = _walls(model)
    changed = [[0 if label == top else 1 for label in row] for row in vertical]
    signs = [[b - a for a, b in zip(above, below)] for above, below in zip(changed, changed[1:])]
    is_alternating = all(set(accumulate(row)) <= {0, 1} for row in signs)
    if not is_alternating or _edges_of(model, signs) != (vertical, horizontal):
        raise ValueError("this state has a vertex other than the six of an alternating sign matrix")
    return AlternatingSignMatrices(len(signs))(matrix(ZZ, signs))
