r"""
The ring of the dual Grothendieck functions

`g_\lambda` sums over the fillings of `\lambda` that increase weakly along rows and
columns. The exponent of `z_i` is the number of columns that hold `i`, and the
coefficient is `-\beta` to the number of cells less the degree. These symmetric
functions are dual to the `G_\lambda` (T. Lam and P. Pylyavskyy [LP2007]_).
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ._border import arguments, rings
from ._border.aliases import (
    IntegerLike,
    Normalized,
    PartitionLike,
    RingElement,
    RingElementLike,
    ShapeLike,
    UserInput,
    VariablesLike,
)
from ._border.arguments import Integers
from ._kernel import budget, progress
from .bases._conversions import incoming
from .bases._free_module.shape_ring import ShapeRing, ShapeSum
from .bases.element import AsymmetricPolynomial
from .tableaux import _keyed_family
from .tableaux._counting import dual_rules

__all__ = ["DualGrothendieckFunction", "DualGrothendieckFunctions"]


class DualGrothendieckFunction(ShapeSum):
    r"""
    A finite sum of the `g_\lambda`.

    EXAMPLES::

        sage: from sage_lascoux import StableGrothendieckFunctions
        sage: g = StableGrothendieckFunctions(ZZ).dual()
        sage: g[2] * g[1]
        beta*g[2] + g[2, 1] + g[3]
    """

    @progress.watched("multiplying")
    def _mul_(self, other: DualGrothendieckFunction) -> DualGrothendieckFunction:
        ring = self.parent()
        total: dict[Integers, RingElement] = {}
        for (mu, a), (nu, b) in product(self._by_code(), other._by_code()):
            counts = dual_rules.dual_product(mu, nu, ring._has_beta())
            sizes = {sum(shape) for shape in counts}
            factors = {size: a * b * ring._beta ** (sum(mu) + sum(nu) - size) for size in sizes}
            for shape, count in counts.items():
                value = factors[sum(shape)] * count
                total[shape] = total[shape] + value if shape in total else value
            budget.check(budget.OBJECT_COST * len(total), "this product")
        return ring._from_terms(ring._codes._by_index(total))

    def _in_schur(self) -> dict[Integers, RingElement]:
        """Return the coefficients in the Schur basis."""
        return dual_rules.dual_to_schur(dict(self._by_code()), self.parent()._beta)

    @progress.watched("expanding")
    def to_symmetric_function(self) -> Element:
        r"""
        Return this in Sage's Schur functions. Calling the ring on those is the inverse.

        Sage's bases over the same base ring also take this element directly.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: g = StableGrothendieckFunctions(ZZ).dual()
            sage: g[2, 2].to_symmetric_function()
            beta^2*s[2] - beta*s[2, 1] + s[2, 2]
            sage: g(_)
            g[2, 2]
        """
        ring = self.parent()
        coefficients = ring._codes._by_index(self._in_schur())
        return ring._schur.sum_of_terms((x for x in coefficients.items() if x[1]), distinct=True)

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
            sage: StableGrothendieckFunctions(ZZ).dual()[1, 1].expand(2)
            -beta*z1 - beta*z2 + z1*z2
        """
        n = arguments.integer(n, "n", 1)
        # A Schur polynomial is the key polynomial of its increasing rearrangement.
        pairs = [
            (_keyed_family.increasing(shape, n), c)
            for shape, c in self._in_schur().items()
            if len(shape) <= n
        ]
        in_keys = self.parent()._polynomials.key()._from_codes(pairs)
        return in_keys.expand(n, beta=beta, variables=variables)


class DualGrothendieckFunctions(ShapeRing):
    r"""
    The symmetric functions with the basis `g_\lambda`, as ``dual()`` gives them.

    EXAMPLES::

        sage: from sage_lascoux import StableGrothendieckFunctions
        sage: g = StableGrothendieckFunctions(ZZ, beta=-1).dual(); g
        Dual Grothendieck functions over Integer Ring with beta = -1
        sage: e = SymmetricFunctions(ZZ).elementary()
        sage: g(e[2]), e(g[1, 1])
        (-g[1] + g[1, 1], e[1] + e[2])

    TESTS::

        sage: TestSuite(g).run()
    """

    Element = DualGrothendieckFunction
    _symbol = "g"
    _kind = "DualGrothendieckFunctions"
    _title = "Dual Grothendieck functions"
    _is_stable = False

    def __init__(self, R: Normalized, beta: Normalized = None) -> None:
        # This import is slow, so only those who use this ring wait for it.
        from sage.combinat.sf.sf import SymmetricFunctions

        super().__init__(R)
        self._schur = SymmetricFunctions(self.base_ring()).schur()
        maps = Hom(self, self._schur, Rings())
        SetMorphism(maps, DualGrothendieckFunction.to_symmetric_function).register_as_coercion()

    def _pushout_(self, other: Parent) -> Parent | None:
        # Without a common parent, Sage would call equal elements different.
        if incoming.sage_basis(other) != "symmetric":
            return None
        base = rings.common_ring([self.base_ring(), other.base_ring()], "the two functions")
        return self._over(base)._schur

    def _coproduct_counts(self, shape: Integers) -> Mapping[tuple[Integers, Integers], int]:
        return dual_rules.dual_coproduct(shape, self._has_beta())

    @progress.watched("converting")
    def _element_constructor_(self, x: UserInput) -> DualGrothendieckFunction:
        if incoming.sage_basis(parent(x)) != "symmetric":
            return super()._element_constructor_(x)
        in_schur = x.parent().realization_of().schur()(x)
        coefficients = {self._codes._code(shape): self._scalar(c) for shape, c in in_schur}
        return self._from_schur(coefficients)

    def _from_schur(self, coefficients: Mapping[Integers, RingElement]) -> DualGrothendieckFunction:
        in_dual = dual_rules.schur_to_dual(coefficients, self._beta)
        return self._from_terms(self._codes._by_index(in_dual))

    def _from_symmetric(
        self, x: AsymmetricPolynomial, n: int, names: Mapping[int, str]
    ) -> DualGrothendieckFunction:
        return self._from_schur(dict(self._polynomials.key()(x)._by_shapes(n, names)))

    @progress.watched("expanding")
    def skew(
        self, outer: ShapeLike, inner: PartitionLike | None = None
    ) -> DualGrothendieckFunction:
        r"""
        Return the sum over the fillings of a skew shape.

        It is the factor of `g_\mu` in the coproduct of `g_\lambda`, for the shape `\lambda / \mu`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).dual().skew([3, 2, 1], [2])
            2*beta*g[2, 1] + g[2, 1, 1] + g[2, 2] + g[3, 1]
        """
        a, b = arguments.skew_shape(outer) if inner is None else arguments.nested(outer, inner)
        counts = dual_rules.dual_skew(a, b, self._has_beta())
        size = sum(a) - sum(b)
        return self._from_codes(
            (shape, count * self._beta ** (size - sum(shape))) for shape, count in counts.items()
        )

    def dual(self) -> Parent:
        r"""
        Return the ring of the `G_\lambda`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: Gamma = StableGrothendieckFunctions(ZZ)
            sage: Gamma.dual().dual() is Gamma
            True
        """
        from .stable import StableGrothendieckFunctions

        return StableGrothendieckFunctions(self.base_ring(), self._beta)
