"""The kaons of Monical, Pechenik and Searles."""

from __future__ import annotations

from ..._border.arguments import Integers
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lascoux import divided_differences
from ..basis import AsymmetricPolynomialBasis


class KaonBasis(AsymmetricPolynomialBasis):
    """Kaons: products, over the blocks that end at a nonzero part, of the atom of the block."""

    _name = _title = "kaon"
    _symbol, _latex_symbol = "Ka", r"\overline{P}"

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        f, start, rule = terms.from_dict({0: 1}), 0, self._rule(divided_differences.ATOM)
        for place, part in enumerate(alpha):
            if part:
                f = terms.combine([(f, part << width * start, 1)])
                for i in range(start + 1, place + 1):
                    f = divided_differences.apply(rule, f, i, width)
                start = place + 1
        return f
