"""The monomial basis."""

from __future__ import annotations

from .._border.arguments import Integers
from .._kernel.terms import Terms
from ._grading import Pieces
from .basis import AsymmetricPolynomialBasis, _Combination


class MonomialBasis(AsymmetricPolynomialBasis):
    """The basis in which every other one is expanded."""

    _name = _title = "monomial"
    _symbol = "m"

    def _expand(self, combination: _Combination, width: int) -> Pieces:
        return self._grading.split(combination, width)

    def _eliminate(self, f: Terms, width: int) -> Terms:
        return f

    def _latex_term(self, index: Integers) -> str:
        return f"z^{{({','.join(map(str, index))})}}"
