"""The monomial basis."""

from __future__ import annotations

from .._border.arguments import Integers
from .._kernel.terms import Terms
from .basis import AsymmetricPolynomialBasis


class MonomialBasis(AsymmetricPolynomialBasis):
    """The basis in which every other one is expanded."""

    _name = _title = "monomial"
    _symbol = "m"

    def _expand(self, f: Terms, width: int) -> Terms:
        return f

    def _eliminate(self, f: Terms, width: int) -> Terms:
        return f

    def _latex_term(self, index: Integers) -> str:
        return f"z^{{({','.join(map(str, index))})}}"
