"""The monomial basis."""

from __future__ import annotations

from ..._border.arguments import Integers
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lascoux.branching_rule import Window
from ..basis import AsymmetricPolynomialBasis


class MonomialBasis(AsymmetricPolynomialBasis):
    """The basis in which every other one is expanded."""

    _name = _title = "monomial"
    _symbol = "m"

    def _expand(self, f: Terms, width: int, window: Window = None) -> Terms:
        return terms.within(f, width, window)

    _eliminate = _expand

    def _width(self, bound: int, n: int) -> int:
        return terms.width_for(bound)

    def _latex_term(self, index: Integers) -> str:
        return f"z^{{({','.join(map(str, index))})}}"
