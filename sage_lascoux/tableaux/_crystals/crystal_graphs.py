"""The graph of the crystal operators, or of their relatives, on some tableaux."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Literal

from sage.sets.disjoint_set import DisjointSet

from ..._kernel import budget
from ...drawing import _arrows, _scene
from ...drawing._arrows import Arrow
from .. import _letter_masks

if TYPE_CHECKING:
    from ..._families.family import Family
    from ..set_valued_tableau import SetValuedTableau

MOST_DRAWN = 1000


#: A graph has the crystal operators, or their square roots, or the K-operators beside them.
Sort = Literal["crystal", "roots", "K"]


def arrows(
    vertices: Sequence[SetValuedTableau], sort: Sort, index_set: Collection[int] | None = None
) -> list[Arrow]:
    """Return the arrows among some tableaux, which are known by their places in the list."""
    places = {x: k for k, x in enumerate(vertices)}
    result = []
    for k, x in enumerate(vertices):
        for i in range(1, len(x._data)) if index_set is None else index_set:
            lower = x.sqrt_f(i) if sort == "roots" else x.f(i)
            if lower in places:
                result.append(Arrow(k, places[lower], i))
            fuller = x.k_f(i) if sort == "K" else None
            if fuller in places:
                result.append(Arrow(k, places[fuller], i, is_k=True))
        budget.check(budget.OBJECT_COST * len(result), "the crystal graph")
    return result


def _depth(letters: _letter_masks.Letters, sort: Sort) -> int:
    """Return a number that each arrow of this sort of graph raises by 1 or keeps."""
    parts = [letters]
    if sort == "roots":
        parts = [_letter_masks.least(letters), _letter_masks.greatest(letters)]
    elif sort == "K":
        parts = [_letter_masks.least(letters)]
    return sum(x * count for part in parts for x, count in enumerate(_letter_masks.content(part)))


def scene(
    vertices: Sequence[SetValuedTableau],
    sort: Sort,
    labels: bool | None,
    edges: Sequence[Arrow] | None = None,
) -> _scene.Scene:
    """Return the connected components, side by side. By default they have all their arrows."""
    if edges is None:
        edges = arrows(vertices, sort)
    sets = DisjointSet(len(vertices))
    for arrow in edges:
        sets.union(arrow.tail, arrow.tip)
    layers: dict[int, dict[int, dict[int, _scene.Scene]]] = defaultdict(lambda: defaultdict(dict))
    for k, x in enumerate(vertices):
        layers[sets.find(k)][_depth(x._data, sort)][k] = x._scene()
    own = defaultdict(list)
    for arrow in edges:
        own[sets.find(arrow.tail)].append(arrow)
    components = [
        _arrows.layered([rows[depth] for depth in sorted(rows)], own[root], labels is not False)
        for root, rows in layers.items()
    ]
    return _scene.page(components) if components else _scene.nothing()


def check_size(count: int, is_exact: bool = True) -> None:
    """Refuse to draw too many tableaux."""
    if count > MOST_DRAWN:
        raise ValueError(
            f"the crystal has {'' if is_exact else 'at least '}{count} elements, but at most "
            f"{MOST_DRAWN} are drawn: restrict it with excess=, or use digraph()"
        )


def vertices_of(family: Family) -> list[SetValuedTableau]:
    """Return the elements of a family, if they are few enough to draw."""
    check_size(family._enumerator.at_least(), family._enumerator.known_count() is not None)
    check_size(family.cardinality())
    return list(family)
