"""Grothendieck and Schubert polynomials, whose lead exponents are Lehmer codes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import prod
from typing import TYPE_CHECKING

from sage.arith.power import generic_power

from ..._border import arguments, conversion, sizes
from ..._border.aliases import CompositionLike, RingElement
from ..._border.arguments import Integers
from ..._border.combination import Pairs
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.grothendieck import hecke, schubert
from ..._kernel.lascoux import rajchgot
from ..._kernel.lascoux.branching_rule import Window
from .. import _indices
from ..basis import NO_WINDOWS, AsymmetricPolynomialBasis, Windows

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial

#: The rule runs in Python, once for each term. So monomials are quicker, unless they may be more
#: than this many for each term.
_MONOMIALS_PER_TERM = 100_000


class GrothendieckBasis(AsymmetricPolynomialBasis):
    """Grothendieck polynomials. That of a weakly decreasing code is a monomial."""

    _name = "grothendieck"
    _title = "Grothendieck"
    _symbol = "G"
    _latex_symbol = r"\mathfrak{G}"
    _index_set = _indices.Permutations
    #: The basis in which the rule of Shimozono and Yu expands this one.
    _by_hecke_tableaux = "lascoux"

    def _elements(self, width: int) -> Callable[[int], Terms]:
        return schubert.elements(width, self._has_beta())

    def _expand(self, f: Terms, width: int, window: Window = None) -> Terms:
        if len(f) == 1:
            (key,) = terms.to_dict(f)
            schubert.check_size(terms.unpack(key, width), False, self._has_beta())
        return super()._expand(f, width, window)

    def _multiply(
        self, x: AsymmetricPolynomial, y: AsymmetricPolynomial, windows: Windows = NO_WINDOWS
    ) -> AsymmetricPolynomial:
        if not (x.parent() is y.parent() is self):
            return super()._multiply(x, y, windows)
        left = x._combination()
        right = y._combination()
        width = schubert.product_width(left.degrees(), right.degrees())
        multiply = partial(schubert.multiply, has_beta=self._has_beta(), ceiling=windows.ceiling)
        try:
            product = left.with_width(width).times(right.with_width(width), multiply)
            return self._from_packed(product)
        except OverflowError:
            return super()._multiply(x, y, windows)

    def _power(self, x: AsymmetricPolynomial, exponent: int) -> AsymmetricPolynomial:
        return generic_power(x, exponent)  # Monk's rule needs no monomials

    def _evaluate(
        self, pairs: Pairs, beta: RingElement, variables: Sequence[RingElement]
    ) -> RingElement:
        beta, *z = conversion.plain_integers([beta, *variables])
        codes = [arguments.trimmed(code) for code, _ in pairs]
        values = schubert.values(codes, beta if self._has_beta() else 0, z, sizes.held)
        return sum(c * value for (_, c), value in zip(pairs, values))

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        if name != self._by_hecke_tableaux:
            return None
        return partial(hecke.in_lascoux_basis, has_beta=self._has_beta())

    def _rule_pays(self, x: AsymmetricPolynomial) -> bool:
        packed = x._combination()
        degrees = packed.degrees()
        # With N letters, the exponent of z_k is at most N - k.
        letters = max([k + entry for k, entry in enumerate(degrees, 1)], default=0)
        monomials = prod(letters - k for k in range(len(degrees)))
        return monomials > _MONOMIALS_PER_TERM * packed.size()

    def _top_code(self, code: Integers) -> Integers:
        return rajchgot.of_permutation(schubert.from_lehmer_code(code))

    def from_code(self, code: CompositionLike) -> AsymmetricPolynomial:
        r"""
        Return the basis element whose permutation has this Lehmer code.

        The entry `i` of the code counts the places `j > i` with `w(j) < w(i)`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).grothendieck().from_code([1, 0, 1])
            G[2, 1, 4, 3]
        """
        return self._from_codes([(arguments.composition(code, "the code"), self.base_ring().one())])

    def _growth(self, n: int) -> int:
        # The permutations of 1, ..., N span the monomials with exponents at most N - 1, N - 2, ...
        return max(n - 1, 0)


class SchubertBasis(GrothendieckBasis):
    """Schubert polynomials."""

    _name = "schubert"
    _title = "Schubert"
    _symbol = "S"
    _latex_symbol = r"\mathfrak{S}"
    _is_classical = True
    _by_hecke_tableaux = "key"
