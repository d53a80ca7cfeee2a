"""The paper's names for the vertices of the five-vertex models."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...drawing._scene import Words, subscripted

_SUPERSCRIPTS = {"circle": ("°", r"^\circ"), "dagger": ("†", r"^\dagger"), "prime": ("′", "'")}


def vertex_name(vertex: Sequence[int], colored: bool) -> str:
    """Return the paper's name for an admissible vertex."""
    left, top, right, _ = vertex
    if not top:
        return "b2" if left else "a2" if right else "a1"
    if not right:
        return "c1"
    if not colored or left == top > right:
        return "b1"
    return "b1_dagger" if left != top else "b1_circle" if left == right else "b1_prime"


def _is_admissible(vertex: Sequence[Any]) -> bool:
    if not all(type(x) is int and x >= 0 for x in vertex):
        return False
    left, top, right, bottom = vertex
    is_straight = (left, top) == (right, bottom) and (not top or left > top)
    return is_straight or (left, right) == (top, bottom)


def of_table(weights: Mapping[Any, Any]) -> dict[Any, Words]:
    """Return the names of the vertices, if the table is that of a five-vertex model."""
    if not all(map(_is_admissible, weights)):
        return {}
    colored, result = any(max(vertex) > 1 for vertex in weights), {}
    for vertex, weight in weights.items():
        name = vertex_name(vertex, colored)
        if str(weight) != {"a2": "beta*z + 1", "b2": "z"}.get(name, "1"):
            return {}
        plain, latex = _SUPERSCRIPTS.get(name[3:], ("", ""))
        words = subscripted(name[0], name[1])
        result[vertex] = Words(words.plain + plain, rf"\mathtt{{{name[0]}}}_{name[1]}{latex}")
    return result
