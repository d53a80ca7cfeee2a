"""What the rings of the G_lambda and of the g_lambda share: they are dual bialgebras."""

from __future__ import annotations

from collections.abc import Mapping

from sage.arith.power import generic_power
from sage.categories.bialgebras import Bialgebras
from sage.categories.pushout import ConstructionFunctor
from sage.combinat.partition import Partitions
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..._border import arguments, rings, signatures, storage
from ..._border.aliases import (
    IndexLike,
    IntegerLike,
    ModuleElement,
    Normalized,
    Reduction,
    Ring,
    RingElement,
    RingElementLike,
    SageClass,
    UserInput,
    VariablesLike,
)
from ..._border.arguments import Integers
from ..._kernel import budget, progress
from .. import _indices
from .._conversions import incoming
from .packed_element import Inherited
from .packed_module import PackedModule
from .scalars import ScalarExtension, Scalars


class ShapeSum(Inherited):
    """A finite sum of the G_lambda, or of the g_lambda."""

    _kind = "stable"

    def __pow__(self, exponent: UserInput, modulus: None = None) -> ModuleElement:
        exponent = arguments.integer(exponent, "the exponent", None)
        if exponent < 0:
            return (~self) ** -exponent
        self._check_power(exponent)
        if exponent > budget.terms and not self._is_nilpotent_beside_constant():
            raise budget.exceeded("this power")
        return generic_power(self, exponent)

    @progress.watched("taking the coproduct")
    def coproduct(self) -> ModuleElement:
        r"""
        Return the function of two alphabets together, in the tensor square of the ring.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ)[1].coproduct()
            G[] # G[1] + G[1] # G[] + beta*G[1] # G[1]
        """
        ring = self.parent()
        index = ring._codes._index
        total: dict[tuple[Integers, Integers], RingElement] = {}
        for shape, c in self._by_code():
            for (mu, nu), count in ring._coproduct_counts(shape).items():
                value = c * count * ring._beta ** abs(sum(mu) + sum(nu) - sum(shape))
                total[mu, nu] = total[mu, nu] + value if (mu, nu) in total else value
                budget.check(budget.OBJECT_COST * len(total), "this coproduct")
        pairs = (((index(mu), index(nu)), c) for (mu, nu), c in total.items() if c)
        return ring.tensor_square().sum_of_terms(pairs, distinct=True)

    def counit(self) -> RingElement:
        r"""
        Return the constant term.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: (StableGrothendieckFunctions(ZZ)[1] + 3).counit()
            3
        """
        return self.coefficient(())

    @progress.watched("pairing")
    def scalar(self, other: ModuleElement) -> RingElement:
        r"""
        Return the Hall inner product, in which the `G_\lambda` and the `g_\lambda` are dual bases.

        ``other`` is a sum of either, or one of Sage's symmetric functions. Two sums of the
        `G_\lambda` have no inner product, since it would be an infinite sum.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: Gamma = StableGrothendieckFunctions(ZZ); g = Gamma.dual()
            sage: (Gamma[1]^2).scalar(g[2, 1]), g[2, 1].scalar(g[2, 1])
            (beta, beta^2 + 1)
        """
        ring = self.parent()
        theirs = parent(other)
        if incoming.sage_basis(theirs) == "symmetric":
            dual = ring.dual() if ring._is_stable else ring
            base = rings.common_ring([ring.base_ring(), theirs.base_ring()], "the two functions")
            other = dual._over(base)(other)
        elif not isinstance(other, ShapeSum):
            raise TypeError(f"the pairing needs a symmetric function, not {arguments.brief(other)}")
        theirs = other.parent()
        if ring._is_stable and theirs._is_stable:
            raise TypeError("two sums of the G have no inner product: pair one with the dual ring")
        if ring._beta != theirs._beta:
            raise ValueError(f"the two have different betas: {ring._beta} and {theirs._beta}")
        if ring._is_stable or theirs._is_stable:
            # One is a sum of the G and the other of the g, and those bases are dual.
            left = dict(self._by_code())
            right = dict(other._by_code())
        else:
            # Both are sums of the g. The Schur functions are dual to themselves.
            left = self._in_schur()
            right = other._in_schur()
        products = (c * right[shape] for shape, c in left.items() if shape in right)
        # Even an empty sum lies in the ring that holds the coefficients of both.
        zero = ring.base_ring().zero() * theirs.base_ring().zero()
        return sum(products, zero)


class ShapeRing(PackedModule):
    """A ring with a basis that is indexed by partitions."""

    #: The name under which it is stored, the words that name it, and whether it has the G_lambda.
    _kind: str
    _title: str
    _is_stable: bool

    @staticmethod
    @signatures.constructor
    def __classcall__(cls: type, R: Ring, beta: RingElementLike | None = None) -> ShapeRing:
        return UniqueRepresentation.__classcall__(cls, Scalars.read(R, beta))

    def __init__(self, R: Normalized, beta: Normalized = None) -> None:
        # The signature is the one that ``?`` shows; R and beta have become the scalars.
        self._class: SageClass = type(self)  # before Sage replaces it by a subclass
        category = Bialgebras(R.base).Commutative().WithBasis()
        super().__init__(R, _indices.Shapes(None), Partitions(), category=category)

    def _coproduct_counts(self, shape: Integers) -> Mapping[tuple[Integers, Integers], int]:
        """Return the coproduct of a basis element, without its powers of beta."""
        raise NotImplementedError

    def _with_scalars(self, scalars: Scalars) -> ShapeRing:
        return UniqueRepresentation.__classcall__(self._class, scalars)

    def _over(self, R: Ring) -> ShapeRing:
        return self._with_scalars(self._scalars.over(R))

    def _parameters(self) -> list[object]:
        return [self._symbol, self._beta]

    def _has_beta(self) -> bool:
        return not self._grading.is_classical

    def _repr_(self) -> str:
        return f"{self._title} over {self._scalars}"

    def __reduce__(self) -> Reduction:
        return storage.reduction(self._kind, self._polynomials)

    def _an_element_(self) -> ModuleElement:
        one = self.base_ring().one()
        return self._from_codes([((2,), 2 * one), ((1, 1), one)])

    def _coerce_map_from_(self, other: Parent) -> bool:
        if isinstance(other, ShapeRing):
            return other._class is self._class and self._scalars.accepts(other._scalars)
        return self.base_ring().has_coerce_map_from(other)

    def _element_constructor_(self, x: UserInput) -> ModuleElement:
        base = self.base_ring()
        if isinstance(x, ShapeSum):
            if not self.has_coerce_map_from(x.parent()):
                raise TypeError(f"an element of {x.parent()} does not convert to {self}")
            return self._from_codes((shape, base(c)) for shape, c in x._by_code())
        if incoming.is_index(x):
            return self[x]
        if not base.has_coerce_map_from(parent(x)):
            raise TypeError(
                f"{arguments.brief(x)} is neither a partition nor in {base}{self._advice(x)}"
            )
        return self._from_codes([((), base(x))])

    def _advice(self, x: UserInput) -> str:
        """Return the end of the error for what does not convert, if there is another way."""
        if incoming.sage_basis(parent(x)) == "symmetric":
            return (
                ". A symmetric function f is an infinite sum of the G: in n variables, "
                "use from_polynomial(f.expand(n))"
            )
        ring = parent(x)
        is_ring = isinstance(ring, Parent)
        if is_ring and (
            incoming.is_basis(ring) or rings.tower(ring).names or rings.is_symbolic(ring)
        ):
            return ". For a symmetric polynomial f, use from_polynomial(f)"
        return ""

    def _from_symmetric(self, x: ModuleElement, n: int, names: Mapping[int, str]) -> ModuleElement:
        """Return a polynomial of the algebra, with the rest that ``with_variables`` gave."""
        raise NotImplementedError

    @progress.watched("converting")
    def from_polynomial(
        self, f: RingElement, variables: VariablesLike | IntegerLike | None = None
    ) -> ModuleElement:
        r"""
        Return a symmetric polynomial in `n` variables as a sum over shapes of at most `n` rows.

        ``f`` is a Sage polynomial, or an element of a basis of :class:`AsymmetricPolynomials`. The
        variables are those of its ring, by the rules of :doc:`/rings`; an element of a basis has
        as many as its ``expand()``. ``variables`` may list them instead, or give their number.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials, StableGrothendieckFunctions
            sage: Gamma = StableGrothendieckFunctions(ZZ)
            sage: x, y = ZZ['x, y'].gens()
            sage: Gamma.from_polynomial(x + y)
            G[1] - beta*G[1, 1]
            sage: Gamma.dual().from_polynomial(x * y)
            beta*g[1] + g[1, 1]
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: Gamma.from_polynomial(L[0, 0, 1] * L[0, 1, 1])
            G[1, 1, 1] + G[2, 1] + beta*G[2, 1, 1]
            sage: Gamma.from_polynomial(x)
            Traceback (most recent call last):
            ...
            ValueError: the polynomial is not symmetric: it changes if x and y are exchanged
        """
        return self._from_symmetric(*incoming.with_variables(f, variables, self._polynomials))

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        r"""
        Return the functor and the base ring, by which Sage extends the scalars.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ, beta=-1)[1] * (1/2)
            1/2*G[1]
        """
        return ScalarExtension(self), self.base_ring()

    def beta(self) -> RingElement:
        r"""
        Return `\beta`, in the base ring.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).beta()
            beta
        """
        return self._beta

    def coproduct_on_basis(self, shape: IndexLike) -> ModuleElement:
        r"""
        Return the coproduct of a basis element.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).dual().coproduct_on_basis([1])
            g[] # g[1] + g[1] # g[]
        """
        return self[shape].coproduct()

    def counit_on_basis(self, shape: IndexLike) -> RingElement:
        r"""
        Return 1 for the empty shape, and otherwise 0.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).counit_on_basis([2])
            0
        """
        return self[shape].counit()
