"""The operators on combinations of Lascoux polynomials or atoms, keyed by their indices."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from . import divided_differences


def _add_image(
    total: dict[int, Any], f: dict[int, Any], i: int, width: int, on_atoms: bool, by_atom: bool
) -> None:
    # The operator that builds a basis exchanges the parts of a descent. Otherwise it fixes a
    # polynomial; it kills an atom with equal parts, and negates an atom with an ascent.
    descent = on_atoms - by_atom
    level, ascent = (descent, descent - 1) if on_atoms else (descent + 1, descent + 1)
    low, mask = (i - 1) * width, (1 << width) - 1
    high, step = low + width, mask << low
    for key, coefficient in f.items():
        drop = (key >> low & mask) - (key >> high & mask)
        if drop > 0:
            image = key + drop * step
            total[image] = total.get(image, 0) + coefficient
        factor = descent if drop > 0 else ascent if drop else level
        if factor:
            total[key] = total.get(key, 0) + factor * coefficient
    budget.check(budget.OBJECT_COST * len(total), "this linear combination")


def _nonzero(f: dict[int, Any]) -> Terms:
    return terms.from_dict({key: coefficient for key, coefficient in f.items() if coefficient})


def act(f: Terms, i: int, width: int, on_atoms: bool, by_atom: bool) -> Terms:
    """Apply the operator i, or its atom operator, to a combination of polynomials or of atoms."""
    total: dict[int, Any] = {}
    _add_image(total, terms.to_dict(f), i, width, on_atoms, by_atom)
    return _nonzero(total)


def least_below(alpha: Sequence[int]) -> int:
    """
    Return a lower bound on the size of the interval below ``alpha``.

    From the right, each part not met before may change places with any greater value after it.
    """
    bound, later = 1, set()
    for part in reversed(alpha):
        if part not in later:
            later.add(part)
            bound *= 1 + sum(other > part for other in later)
    return bound


def change_basis(f: Terms, width: int, from_atoms: bool) -> Terms:
    """
    Write Lascoux polynomials in atoms, or atoms in Lascoux polynomials.

    Each element is built from its partition, with its operators acting on the other basis. For
    one polynomial this walks its Bruhat interval. Words that end alike share the work.
    """
    waiting: dict[tuple[int, ...], dict[int, Any]] = {(): {}}
    for key, coefficient in terms.to_dict(f).items():
        alpha = terms.unpack(key, width)
        if len(f) == 1 and not from_atoms:
            budget.check(budget.OBJECT_COST * least_below(alpha), "this linear combination")
        word = divided_differences.narrow_word(divided_differences.places_by_size(alpha))
        waiting.setdefault(word, {})[terms.pack(sorted(alpha, reverse=True), width)] = coefficient
    for length in range(max(map(len, waiting)), 0, -1):
        for word in [word for word in waiting if len(word) == length]:
            total = waiting.setdefault(word[1:], {})
            _add_image(total, waiting.pop(word), word[0], width, not from_atoms, from_atoms)
    return _nonzero(waiting[()])


def interval(alpha: Sequence[int]) -> list[tuple[int, ...]]:
    """Return the rearrangements of ``alpha`` that are at most ``alpha`` in Bruhat order."""
    width = terms.width_for(max(alpha, default=0))
    atoms = change_basis({terms.pack(alpha, width): 1}, width, from_atoms=False)
    return [tuple(row) for row in terms.arrays(atoms, [width] * len(alpha))[0].tolist()]
