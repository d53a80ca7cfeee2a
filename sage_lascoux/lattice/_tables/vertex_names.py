"""The paper's names for the vertices of the five-vertex models."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..._border.aliases import PlainData, RingElement
from ...drawing._words import Words, subscripted

_SUPERSCRIPTS = {"circle": ("°", r"^\circ"), "dagger": ("†", r"^\dagger"), "prime": ("′", "'")}


def vertex_name(vertex: Sequence[PlainData], colored: bool) -> str:
    """Return the paper's name for an admissible vertex."""
    left, top, right, _ = vertex
    if not top:
        if left:
            return "b2"
        return "a2" if right else "a1"
    if not right:
        return "c1"
    if not colored or left == top > right:
        return "b1"
    if left != top:
        return "b1_dagger"
    return "b1_circle" if left == right else "b1_prime"


def _is_admissible(vertex: Sequence[PlainData]) -> bool:
    """Tell whether some five-vertex model has this vertex."""
    if not all(type(x) is int and x >= 0 for x in vertex):
        return False
    left, top, right, bottom = vertex
    is_straight = (left, top) == (right, bottom) and (not top or left > top)
    return is_straight or (left, right) == (top, bottom)


def of_table(weights: Mapping[PlainData, RingElement]) -> dict[PlainData, Words]:
    """Return the names of the vertices, if the table is that of a five-vertex model."""
    if not all(_is_admissible(vertex) for vertex in weights):
        return {}
    is_colored = any(max(vertex) > 1 for vertex in weights)
    result = {}
    for vertex, weight in weights.items():
        name = vertex_name(vertex, is_colored)
        if str(weight) != {"a2": "beta*z + 1", "b2": "z"}.get(name, "1"):
            return {}
        stem, _, ending = name.partition("_")
        letter = stem[0]
        digit = stem[1]
        plain, latex = _SUPERSCRIPTS.get(ending, ("", ""))
        words = subscripted(letter, digit)
        result[vertex] = Words(words.plain + plain, rf"\mathtt{{{letter}}}_{digit}{latex}")
    return result
