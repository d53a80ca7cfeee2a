"""Glide, slide and quasi-Lascoux polynomials: sums of kaons, or of atoms, over left shifts."""

from __future__ import annotations

from collections.abc import Callable

from ..._border.arguments import Integers
from ..._kernel import budget
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lascoux import divided_differences
from ..basis import AsymmetricPolynomialBasis
from .kaon import kaon


def _left_shifts(alpha: Integers) -> list[Integers]:
    """Move the nonzero parts weakly left in every way that keeps their order."""
    shifts: list[Integers] = [()]
    for place, part in enumerate(alpha):
        if part:
            size = sum(place + 1 - len(start) for start in shifts)
            budget.check(budget.OBJECT_COST * size, "the set of left shifts")
            shifts = [
                start + (0,) * gap + (part,)
                for start in shifts
                for gap in range(place + 1 - len(start))
            ]
    return shifts


def _over_left_shifts(f: Terms, width: int) -> Terms:
    """Replace each index of a combination by the sum of its left shifts."""

    def shifts(key: int) -> Terms:
        keys = (terms.pack(gamma, width) for gamma in _left_shifts(terms.unpack(key, width)))
        return terms.from_dict(dict.fromkeys(keys, 1))

    return terms.combine((shifts(key), 0, c) for key, c in terms.to_dict(f).items())


class _LeftShiftBasis(AsymmetricPolynomialBasis):
    #: The basis whose elements are summed.
    _summand: str

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        element = getattr(self._algebra, self._summand)()._elements(width)
        return terms.combine((element(terms.pack(g, width)), 0, 1) for g in _left_shifts(alpha))

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        return _over_left_shifts if name == self._summand else None


class GlideBasis(_LeftShiftBasis):
    """Glide polynomials."""

    _name = "glide"
    _title = "glide"
    _summand = "kaon"
    _symbol = "Gl"
    _latex_symbol = r"\mathcal{G}"


class SlideBasis(AsymmetricPolynomialBasis):
    """Slide polynomials, which are the glide polynomials at beta = 0."""

    _name = _title = "slide"
    _symbol = "Sl"
    _latex_symbol = r"\mathfrak{F}"
    _is_classical = True

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        rule = self._rule(divided_differences.ATOM)
        return terms.combine((kaon(gamma, width, rule), 0, 1) for gamma in _left_shifts(alpha))


class QuasiLascouxBasis(_LeftShiftBasis):
    """Quasi-Lascoux polynomials."""

    _name = "quasi_lascoux"
    _title = "quasi-Lascoux"
    _summand = "lascoux_atom"
    _symbol = _latex_symbol = "Q"
