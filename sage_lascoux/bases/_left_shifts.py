"""Glide and quasi-Lascoux polynomials: sums of kaons, and of atoms, over left shifts."""

from __future__ import annotations

from typing import Any

from .._arguments import Integers
from .._kernel import limits, terms
from .._kernel.terms import Terms
from .basis import AsymmetricPolynomialBasis


def _left_shifts(alpha: Integers) -> list[Integers]:
    """Move the nonzero parts weakly left in every way that keeps their order."""
    shifts: list[Integers] = [()]
    for place, part in enumerate(alpha):
        if part:
            size = sum(place + 1 - len(start) for start in shifts)
            limits.check(limits.OBJECT_COST * size, "the set of left shifts")
            shifts = [
                (*start, *(0,) * gap, part)
                for start in shifts
                for gap in range(place + 1 - len(start))
            ]
    return shifts


class _LeftShiftBasis(AsymmetricPolynomialBasis):
    #: The basis whose elements are summed.
    _summand: str

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        element = getattr(self._algebra, self._summand)()._elements(width)
        return terms.combine((element(terms.pack(g, width)), 0, 1) for g in _left_shifts(alpha))

    def _rule_into(self, name: str) -> Any:
        if name != self._summand:
            return None
        return lambda combination: ((g, c) for code, c in combination for g in _left_shifts(code))


class GlideBasis(_LeftShiftBasis):
    """Glide polynomials."""

    _name, _title, _summand = "glide", "glide", "kaon"
    _symbol, _latex_symbol = "Gl", r"\mathcal{G}"


class QuasiLascouxBasis(_LeftShiftBasis):
    """Quasi-Lascoux polynomials."""

    _name, _title, _summand = "quasi_lascoux", "quasi-Lascoux", "lascoux_atom"
    _symbol = _latex_symbol = "Q"
