"""
The train argument: an R-vertex is attached to two rows of a model, on its left or on its right.

By the RLL relation it can be pushed through one column after another, so the two partition
functions agree.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from ..._border import reader
from ..._border.aliases import RingElement, UserInput
from ..._border.specialization import Given
from ...drawing import _raster, _relations
from ...drawing._display import Figure
from .._geometry.description import Description, allowed
from .._geometry.rectangle import LEFT, RIGHT, Lattice
from .._transfer import engine, partition_sums
from ..weights import RMatrix
from . import linear_system
from .failure import Labels

if TYPE_CHECKING:
    from ..vertex_model import VertexModel


def r_matrix(model: Description, i: int | None, truncated: UserInput) -> RMatrix:
    """Solve for the R-matrix that serves every column of the rows i and i + 1."""
    if len(model.tables) == 1:
        pairs = [(model.tables[0], model.tables[0])]
    elif i is None:
        raise ValueError("the model has several tables: give the upper row i of the two")
    else:
        columns = dict.fromkeys(zip(model.row(i - 1), model.row(i)))
        pairs = [(a, b) for a, b in columns if a is not None and b is not None]
    if not pairs:
        raise ValueError(f"no column has vertices in both of the rows {i} and the next")
    solutions = linear_system.solutions(pairs, truncated)
    if len(solutions) != 1:
        raise ValueError(
            f"the R-matrices of these weights form a space of dimension {len(solutions)}: "
            "see solve_yang_baxter"
        )
    return solutions[0]


def _attached(
    model: VertexModel, R: RMatrix, i: int, on_left: bool
) -> Iterator[tuple[Labels, Labels]]:
    """Yield each R-vertex that fits the boundary, with the two labels that face the rows."""
    side = LEFT if on_left else RIGHT
    upper_place, lower_place = model._description.sides[side][i - 1 : i + 1]
    for vertex in R:
        lower_left, upper_left, upper_right, lower_right = vertex
        left = (upper_left, lower_left)
        right = (upper_right, lower_right)
        (upper, lower), inner = (left, right) if on_left else (right, left)
        is_allowed = upper in allowed(upper_place) and lower in allowed(lower_place)
        if is_allowed and all(label in model._alphabet for label in inner):
            yield vertex, inner


def picture(model: VertexModel, R: RMatrix, i: int, on_left: bool) -> Figure:
    """Return the picture of the first state with R attached to the rows i and i + 1."""
    from ..vertex_model import VertexModel

    rows, columns = model._size
    if rows * columns > _raster.MOST_DRAWN_PLACES:
        raise ValueError(
            f"an R-vertex is drawn beside at most {_raster.MOST_DRAWN_PLACES} vertices"
        )
    side = "left" if on_left else "right"
    tables = [model._description.row(r) for r in range(rows)]
    if not on_left:
        tables[i - 1], tables[i] = tables[i], tables[i - 1]
    for vertex, inner in _attached(model, R, i, on_left):
        boundary = model.boundary()
        boundary[side][i - 1 : i + 1] = inner
        rest = VertexModel(tables, **boundary)
        if not rest.is_empty():
            grid = rest.first()._grid()._replace(touching=model.Element._touching)
            scene = partial(_relations.train, grid, i, rest._alphabet.drawn(vertex), on_left)
            return Figure(
                f"State with an R-vertex on the {side} of the rows {i} and {i + 1}", scene
            )
    raise ValueError(
        f"there is no state with an R-vertex on the {side} of the rows {i} and {i + 1}"
    )


def partition_function(
    model: VertexModel, R: RMatrix, i: int, on_left: bool, given: Given
) -> RingElement:
    """Return the partition function of a rectangle with R attached to the rows i and i + 1."""
    weights = model._lift.evaluation(given, r_matrix=R)
    values = {**weights.parameters, **dict(zip(R._names, weights.by_row[i - 1 :]))}
    whole = model._lattice
    layout = list(whole.layout)
    if not on_left:
        weights.exchange_rows(i)
        layout[i - 1], layout[i] = layout[i], layout[i - 1]
    side = LEFT if on_left else RIGHT
    total = weights.ring.zero()
    for vertex, inner in _attached(model, R, i, on_left):
        # The rest of the picture is the model with the inner labels on that side.
        masks = [list(some) for some in whole.boundary]
        masks[side][i - 1 : i + 1] = [1 << model._alphabet.index[label] for label in inner]
        lattice = Lattice(whole.vertices, whole.tables, layout, masks)
        rest = partition_sums.partition_function(weights, engine.fastest(lattice))
        total += reader.substitute(R[vertex], values, weights.ring) * rest
    return total
