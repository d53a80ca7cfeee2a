"""The graph of the crystal operators, or of their square roots, on some tableaux."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from sage.sets.disjoint_set import DisjointSet

from ...drawing import _arrows, _scene
from .. import _letter_masks

if TYPE_CHECKING:
    from ..._families.family import Family
    from ..set_valued_tableau import SetValuedTableau

_MOST_DRAWN = 1000


def arrows(vertices: Sequence[SetValuedTableau], roots: bool) -> list[tuple[int, int, int]]:
    """
    Return the arrows of the operators, or of their square ``roots``, among some tableaux.

    An arrow has the places in the list of its two ends, and then the index of its operator.
    """
    places = {x: k for k, x in enumerate(vertices)}
    result = []
    for k, x in enumerate(vertices):
        for i in range(1, len(x._data)):
            lower = x.sqrt_f(i) if roots else x.f(i)
            if lower in places:
                result.append((k, places[lower], i))
    return result


def _depth(letters: _letter_masks.Letters, roots: bool) -> int:
    """Return a number that f_i raises by 1, or that f'_i raises by 1 or keeps."""
    parts = [_letter_masks.least(letters), _letter_masks.greatest(letters)] if roots else [letters]
    return sum(x * count for part in parts for x, count in enumerate(_letter_masks.content(part)))


def scene(vertices: Sequence[SetValuedTableau], roots: bool, labels: bool | None) -> _scene.Scene:
    """Return the connected components, side by side."""
    edges = arrows(vertices, roots)
    sets = DisjointSet(len(vertices))
    for a, b, _ in edges:
        sets.union(a, b)
    layers: dict[int, dict[int, dict[int, _scene.Scene]]] = defaultdict(lambda: defaultdict(dict))
    for k, x in enumerate(vertices):
        layers[sets.find(k)][_depth(x._data, roots)][k] = x._scene()
    own = defaultdict(list)
    for a, b, i in edges:
        own[sets.find(a)].append((a, b, i))
    components = [
        _arrows.layered([rows[depth] for depth in sorted(rows)], own[root], labels is not False)
        for root, rows in layers.items()
    ]
    return _scene.page(components) if components else _scene.nothing()


def check_size(count: int, is_exact: bool = True) -> None:
    """Refuse to draw too many tableaux."""
    if count > _MOST_DRAWN:
        raise ValueError(
            f"the crystal has {'' if is_exact else 'at least '}{count} elements, but at most "
            f"{_MOST_DRAWN} are drawn: restrict it with excess=, or use digraph()"
        )


def vertices_of(family: Family) -> list[SetValuedTableau]:
    """Return the elements of a family, if they are few enough to draw."""
    check_size(family._enumerator.at_least(), family._enumerator.known_count() is not None)
    check_size(family.cardinality())
    return list(family)
