"""The kaons of Monical, Pechenik and Searles."""

from __future__ import annotations

from ..._border.arguments import Integers
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lascoux import divided_differences
from ..basis import AsymmetricPolynomialBasis


def kaon(alpha: Integers, width: int, rule: divided_differences.Rule) -> Terms:
    """Return the monomials of a kaon, given the operator of atoms."""
    f = terms.from_dict({0: 1})
    start = 0
    for place, part in enumerate(alpha):
        if part:
            # The atom of a block comes from a power of its first variable.
            power = part << (width * start)
            f = terms.combine([(f, power, 1)])
            for i in range(start + 1, place + 1):
                f = divided_differences.apply(rule, f, i, width)
            start = place + 1
    return f


class KaonBasis(AsymmetricPolynomialBasis):
    """Kaons: products, over the blocks that end at a nonzero part, of the atom of the block."""

    _name = _title = "kaon"
    _symbol = "Ka"
    _latex_symbol = r"\overline{P}"

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        return kaon(alpha, width, self._rule(divided_differences.ATOM))
