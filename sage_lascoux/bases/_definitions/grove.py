"""
The grove and forest polynomials of P. Nadeau, H. Spink and V. Tewari.

The docstring of ``AsymmetricPolynomials.grove`` defines the trees of a composition, and their
polynomials F(t, m). Those are 0 once m passes the leftmost leaf of the tree.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..._border.arguments import Integers
from ..._kernel import budget
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..basis import AsymmetricPolynomialBasis

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial

#: A tree is known by the list of F(t, 1), F(t, 2), ..., up to its leftmost leaf.
_Tree = list[Terms]


def _joined(left: _Tree, right: _Tree, width: int, has_beta: bool) -> _Tree:
    """Return the tree that has these two below its root."""
    later = terms.from_dict({})
    result = []
    for k in reversed(range(len(left))):
        z = 1 << (k * width)
        summands = [(later, 0, 1), (terms.multiply(left[k], right[k + 1]), z, 1)]
        if has_beta:
            summands.append((later, z, 1))
        later = terms.combine(summands)
        result.append(later)
    return result[::-1]


class GroveBasis(AsymmetricPolynomialBasis):
    """Grove polynomials."""

    _name = _title = "grove"
    _symbol = "Gr"
    _latex_symbol = r"\widetilde{\mathfrak{P}}"

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        budget.check(sum(alpha), "a forest with this many nodes")
        one = terms.from_dict({0: 1})
        later_leaf = [one] * (len(alpha) + 1)
        # These are the trees in the places after the one at hand, the nearest last.
        trees: list[_Tree] = []
        for place in range(len(alpha), 0, -1):
            tree = [one] * place
            for _ in range(alpha[place - 1]):
                tree = _joined(tree, trees.pop() if trees else later_leaf, width, self._has_beta())
            trees.append(tree)
        product = one
        for tree in trees:
            product = terms.multiply(product, tree[0])
        return product

    def _bound(self, x: AsymmetricPolynomial) -> tuple[int, int]:
        # Each node of a forest has a variable at most once.
        degrees = x._combination().degrees()
        return sum(degrees), len(degrees)

    def _growth(self, n: int) -> int:
        # A Grothendieck polynomial is a positive sum of groves. So the groves that some monomials
        # need have no greater exponents than the Grothendieck polynomials that they need.
        return max(n - 1, 0)


class ForestBasis(GroveBasis):
    """Forest polynomials."""

    _name = _title = "forest"
    _symbol = "Fo"
    _latex_symbol = r"\mathfrak{P}"
    _is_classical = True
