r"""
The ring of the stable Grothendieck functions

`G_\lambda` is the sum of `\beta^{\mathrm{excess}} z^{\mathrm{weight}}` over the
set-valued tableaux of shape `\lambda`, with no bound on the letters. It is an
infinite sum of Schur functions, but a product of two is a finite sum of others
(A. Buch [Buc2000]_).
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from sage.structure.element import Element

from ._border import arguments, permutations
from ._border.aliases import (
    IndexLike,
    IntegerLike,
    PartitionLike,
    PermutationLike,
    RingElement,
    RingElementLike,
    ShapeLike,
    VariablesLike,
    WordLike,
)
from ._border.arguments import Integers
from ._kernel import progress
from ._kernel.arithmetic import terms
from ._kernel.arithmetic.terms import Terms
from ._kernel.grothendieck import schubert
from .bases._free_module.shape_ring import ShapeRing, ShapeSum
from .bases.element import AsymmetricPolynomial
from .dual_stable import DualGrothendieckFunctions
from .tableaux import _keyed_family
from .tableaux._counting import buch_rules, dual_rules, shape_numbers

__all__ = ["StableGrothendieckFunctions"]


def _by_buch(f: Terms, g: Terms, width: int, has_beta: bool) -> Terms:
    """Multiply two sums of the G_lambda, whose keys are the shapes."""

    def product(left: int, right: int) -> Terms:
        counts = buch_rules.product(terms.unpack(left, width), terms.unpack(right, width), has_beta)
        return terms.from_dict({terms.pack(shape, width): c for shape, c in counts.items()})

    left_terms = terms.to_dict(f).items()
    right_terms = terms.to_dict(g).items()
    return terms.combine((product(u, v), 0, a * b) for u, a in left_terms for v, b in right_terms)


class StableGrothendieckFunction(ShapeSum):
    r"""
    A finite sum of the `G_\lambda`.

    EXAMPLES::

        sage: from sage_lascoux import StableGrothendieckFunctions
        sage: StableGrothendieckFunctions(ZZ)[1]^2
        G[1, 1] + G[2] + beta*G[2, 1]
    """

    @progress.watched("multiplying")
    def _mul_(self, other: StableGrothendieckFunction) -> StableGrothendieckFunction:
        ring = self.parent()
        left = self._combination()
        right = other._combination()
        longest_row = sum(max(x.degrees(), default=0) for x in (left, right))
        width = terms.width_for(longest_row)
        multiply = partial(_by_buch, has_beta=ring._has_beta())
        return ring._from_packed(left.with_width(width).times(right.with_width(width), multiply))

    def coefficient(self, shape: IndexLike) -> RingElement:
        r"""
        Return the coefficient of `G_\lambda`; ``x[shape]`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: (StableGrothendieckFunctions(ZZ)[2, 1]^2).coefficient([4, 2, 1])
            3*beta
        """
        return super().coefficient(shape)

    @progress.watched("expanding")
    def expand(
        self,
        n: IntegerLike,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return the polynomial in ``n`` variables.

        ``beta`` and ``variables`` are as in :func:`lascoux_polynomial`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ)[1].expand(2)
            beta*z1*z2 + z1 + z2
        """
        n = arguments.integer(n, "n", 1)
        basis = self.parent()._polynomials.lascoux()
        x = basis._from_codes(
            (_keyed_family.increasing(shape, n), c)
            for shape, c in self._by_code()
            if len(shape) <= n
        )
        return x.expand(n, beta=beta, variables=variables)

    @progress.watched("expanding")
    def to_symmetric_function(self, degree: IntegerLike) -> Element:
        r"""
        Return the terms up to ``degree``, in Sage's Schur functions, by Lenart's rule.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ)[1].to_symmetric_function(3)
            s[1] + beta*s[1, 1] + beta^2*s[1, 1, 1]
        """
        from sage.combinat.sf.sf import SymmetricFunctions

        degree = arguments.integer(degree, "the degree")
        ring = self.parent()
        pairs = []
        for shape, c in self._by_code():
            if sum(shape) <= degree:
                most = degree - sum(shape) if ring._has_beta() else 0
                counts = shape_numbers.schur_terms_up_to(
                    shape, len(shape) + most, sum(shape) + most
                )
                pairs += ring._with_powers_of_beta(counts, sum(shape), c)
        schur = SymmetricFunctions(self.base_ring()).schur()
        return schur._from_dict(ring._from_codes(pairs).monomial_coefficients())


class StableGrothendieckFunctions(ShapeRing):
    r"""
    The ring with the basis `G_\lambda`, whose products follow Buch's rule.

    ``R`` and ``beta`` are as in :class:`AsymmetricPolynomials`. Buch has `\beta = -1`. The ring
    is a bialgebra, with no antipode.

    EXAMPLES::

        sage: from sage_lascoux import StableGrothendieckFunctions
        sage: Gamma = StableGrothendieckFunctions(ZZ, beta=-1); Gamma
        Stable Grothendieck functions over Integer Ring with beta = -1
        sage: Gamma[2] * Gamma[1]
        G[2, 1] + G[3] - G[3, 1]

    TESTS::

        sage: TestSuite(Gamma).run()
    """

    Element = StableGrothendieckFunction
    _symbol = "G"
    _kind = "StableGrothendieckFunctions"
    _title = "Stable Grothendieck functions"
    _is_stable = True

    def _coproduct_counts(self, shape: Integers) -> Mapping[tuple[Integers, Integers], int]:
        return dual_rules.stable_coproduct(shape, self._has_beta())

    def _from_symmetric(
        self, x: AsymmetricPolynomial, n: int, names: Mapping[int, str]
    ) -> StableGrothendieckFunction:
        return self._from_codes(self._polynomials.lascoux()(x)._by_shapes(n, names))

    def dual(self) -> DualGrothendieckFunctions:
        r"""
        Return the ring of the dual functions `g_\lambda`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: g = StableGrothendieckFunctions(ZZ).dual()
            sage: g[1]^2
            beta*g[1] + g[1, 1] + g[2]
        """
        return DualGrothendieckFunctions(self.base_ring(), self._beta)

    def _with_powers_of_beta(
        self, counts: Mapping[Integers, int], degree: int, factor: RingElement
    ) -> list[tuple[Integers, RingElement]]:
        """Return a multiple of the counts, each with beta to its shape's size less ``degree``."""
        sizes = {sum(shape) for shape in counts}
        factors = {size: factor * self._beta ** (size - degree) for size in sizes}
        return [(shape, factors[sum(shape)] * count) for shape, count in counts.items()]

    def _of_counts(self, counts: Mapping[Integers, int], degree: int) -> StableGrothendieckFunction:
        """Return the sum of the G_lambda with these counts, made homogeneous of this degree."""
        return self._from_codes(self._with_powers_of_beta(counts, degree, self.base_ring().one()))

    @progress.watched("expanding")
    def skew(
        self, outer: ShapeLike, inner: PartitionLike | None = None
    ) -> StableGrothendieckFunction:
        r"""
        Return the sum over the set-valued tableaux of a skew shape.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).skew([3, 2], [1])
            G[2, 2] + G[3, 1] + beta*G[3, 2]
        """
        a, b = arguments.skew_shape(outer) if inner is None else arguments.nested(outer, inner)
        return self._of_counts(
            buch_rules.lattice_fillings(a, b, sets=self._has_beta()), sum(a) - sum(b)
        )

    @progress.watched("expanding")
    def from_permutation(
        self, w: PermutationLike | None = None, *, word: WordLike | None = None
    ) -> StableGrothendieckFunction:
        r"""
        Return the limit of the Grothendieck polynomials of `1^k \times w`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).from_permutation([2, 1, 4, 3])
            G[1, 1] + G[2] + beta*G[2, 1]
        """
        w = permutations.permutation_or_word(w, word)
        return self._of_counts(buch_rules.stable_limit(w), sum(schubert.lehmer_code(w)))
