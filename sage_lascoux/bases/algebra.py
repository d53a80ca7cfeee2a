r"""
The polynomial ring and its bases

:class:`AsymmetricPolynomials` is to polynomials what ``SymmetricFunctions`` is
to symmetric ones: one algebra, with bases that coerce to each other.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sage.categories.algebras import Algebras
from sage.categories.realizations import Category_realization_of_parent
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments, host, inherited, signatures, storage
from .._border.aliases import (
    Category,
    IntegerLike,
    Normalized,
    Reduction,
    Ring,
    RingElement,
    RingElementLike,
    UserInput,
)
from ._definitions.grothendieck import GrothendieckBasis, SchubertBasis
from ._definitions.grove import ForestBasis, GroveBasis
from ._definitions.kaon import KaonBasis
from ._definitions.lascoux import DemazureAtomBasis, KeyBasis, LascouxAtomBasis, LascouxBasis
from ._definitions.left_shifts import GlideBasis, QuasiLascouxBasis, SlideBasis
from ._definitions.monomial import MonomialBasis
from ._free_module.ring_methods import PolynomialRingMethods
from ._free_module.scalars import Scalars
from .basis import AsymmetricPolynomialBasis

if TYPE_CHECKING:
    from .element import AsymmetricPolynomial

__all__ = ["AsymmetricPolynomials"]


_BASES = (
    MonomialBasis,
    LascouxBasis,
    LascouxAtomBasis,
    KeyBasis,
    DemazureAtomBasis,
    GrothendieckBasis,
    SchubertBasis,
    QuasiLascouxBasis,
    GlideBasis,
    KaonBasis,
    GroveBasis,
    ForestBasis,
    SlideBasis,
)


class _Bases(Category_realization_of_parent):
    def super_categories(self) -> list[Category]:
        algebra = self.base()
        return [algebra.Realizations(), Algebras(algebra.base_ring()).Commutative().WithBasis()]

    def _repr_(self) -> str:
        return f"Category of bases of {self.base()}"


@inherited.refused("extension", "ask one of its bases")
@inherited.guarded("algebra_generators dimension tensor_square", advice="ask one of its bases")
class AsymmetricPolynomials(PolynomialRingMethods, UniqueRepresentation, Parent):
    r"""
    The ring of polynomials in `z_1, z_2, \ldots`, with thirteen bases.

    INPUT:

    - ``R`` -- a commutative ring
    - ``n`` -- the number of variables; by default any number, and then trailing
      zeros of an index do not matter
    - ``beta`` -- a value for `\beta`; by default the generator ``beta``, which is
      adjoined to ``R`` unless ``R`` has it

    EXAMPLES::

        sage: from sage_lascoux import AsymmetricPolynomials
        sage: A = AsymmetricPolynomials(ZZ); A
        Asymmetric polynomials over Univariate Polynomial Ring in beta over Integer Ring
        sage: L, At, G = A.lascoux(), A.lascoux_atom(), A.grothendieck()
        sage: L(G[2, 1, 4, 3])
        L[1, 0, 1] + L[2] + beta*L[2, 0, 1]
        sage: At(L[0, 1] * L[1])
        At[1, 1] + At[2] + beta*At[2, 1]

    K-theory has `\beta = -1`::

        sage: G = AsymmetricPolynomials(ZZ, beta=-1).grothendieck()
        sage: G[2, 1] * G[1, 3, 2]
        G[2, 3, 1] + G[3, 1, 2] - G[3, 2, 1]

    TESTS::

        sage: TestSuite(A).run()
    """

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type, R: Ring, n: IntegerLike | None = None, beta: RingElementLike | None = None
    ) -> AsymmetricPolynomials:
        scalars = Scalars.read(R, beta)
        n = None if n is None else arguments.integer(n, "n", 1)
        return UniqueRepresentation.__classcall__(cls, scalars, n)

    def __init__(self, R: Normalized, n: Normalized = None, beta: Normalized = None) -> None:
        # The signature is the one that ``?`` shows; R and beta have become the scalars.
        self._set_scalars(R)
        self._n = n
        self._algebra = self
        base = self._scalars.base
        Parent.__init__(self, base=base, category=Algebras(base).Commutative().WithRealizations())

    def _repr_(self) -> str:
        variables = ""
        if self._n is not None:
            variables = " in 1 variable" if self._n == 1 else f" in {self._n} variables"
        return f"Asymmetric polynomials{variables} over {self._scalars}"

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self.base_ring())
        beta = storage.describe(self._beta, ring)
        return storage.reduction("AsymmetricPolynomials", ring, self._n, beta)

    @staticmethod
    def _of(scalars: Scalars, n: int | None = None) -> AsymmetricPolynomials:
        """Return the algebra with these scalars."""
        return UniqueRepresentation.__classcall__(AsymmetricPolynomials, scalars, n)

    def _with_scalars(self, scalars: Scalars) -> AsymmetricPolynomials:
        return self._of(scalars, self._n)

    def _basis_for(self, x: UserInput = None) -> AsymmetricPolynomialBasis:
        is_own = isinstance(parent(x), AsymmetricPolynomialBasis) and x.parent()._algebra is self
        return x.parent() if is_own else self.monomial()

    def _bases_category(self) -> Category:
        return _Bases(self)

    @cached_method
    def _basis(self, cls: type) -> AsymmetricPolynomialBasis:
        return cls(self)

    def _element_constructor_(self, x: UserInput) -> AsymmetricPolynomial:
        is_in_a_basis = parent(x) in self.realizations()
        return x if is_in_a_basis else self.monomial()(x)

    def beta(self) -> RingElement:
        r"""
        Return `\beta`, in the base ring.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(QQ).beta(), AsymmetricPolynomials(GF(3), beta=-1).beta()
            (beta, 2)
        """
        return self._beta

    def inject_shorthands(
        self, shorthands: Iterable[str] | None = None, verbose: bool = True
    ) -> None:
        r"""
        Bind ``beta``, and each basis under the symbol that it prints with.

        ``shorthands`` lists some of those names, if not all are wanted.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).inject_shorthands()
            Defining beta, m, L, At, k, a, G, S, Q, Gl, Ka, Gr, Fo, Sl
            sage: At(L[0, 1] + beta * L[1])
            At[0, 1] + (beta+1)*At[1]
        """
        known = {"beta": self._beta, **{cls._symbol: self._basis(cls) for cls in _BASES}}
        names = list(known) if shorthands in (None, "all") else shorthands
        if isinstance(names, str):
            names = names.replace(",", " ").split()
        given = arguments.collection(names, "shorthands")
        names = [arguments.option(name, "shorthand", list(known)) for name in given]
        host.user_names().update({name: known[name] for name in names})
        if verbose:
            print(f"Defining {', '.join(names)}")

    def number_of_variables(self) -> Integer | None:
        r"""
        Return `n`, or ``None`` if there is no bound.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 4).number_of_variables()
            4
        """
        return None if self._n is None else Integer(self._n)

    def a_realization(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the monomial basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, beta=0).a_realization()
            Asymmetric polynomials over Integer Ring with beta = 0 in the monomial basis
        """
        return self.monomial()

    def monomial(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of monomials `z^\alpha`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.monomial()(A.lascoux()[0, 1])
            m[0, 1] + m[1] + beta*m[1, 1]
        """
        return self._basis(MonomialBasis)

    def lascoux(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of Lascoux polynomials `L_\alpha`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.lascoux()[0, 2].expand()
            beta*z1^2*z2 + beta*z1*z2^2 + z1^2 + z1*z2 + z2^2
        """
        return self._basis(LascouxBasis)

    def lascoux_atom(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of Lascoux atoms `\overline{L}_\alpha`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.lascoux_atom()(A.lascoux()[1, 4, 2])
            At[1, 4, 2] + At[2, 4, 1] + At[4, 1, 2] + At[4, 2, 1]
        """
        return self._basis(LascouxAtomBasis)

    def key(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of key polynomials: the Lascoux polynomials at `\beta = 0`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.key()(A.lascoux()[0, 2])
            k[0, 2] + beta*k[1, 2]
        """
        return self._basis(KeyBasis)

    def demazure_atom(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of Demazure atoms: the Lascoux atoms at `\beta = 0`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.demazure_atom()[0, 2].expand()
            z1*z2 + z2^2
        """
        return self._basis(DemazureAtomBasis)

    def grothendieck(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of Grothendieck polynomials `\mathfrak{G}_w`, indexed by permutations.

        That of the longest element is `z_1^{n-1} \cdots z_{n-1}`, and
        `\mathfrak{G}_{w s_i} = \partial_i ((1 + \beta z_{i+1}) \mathfrak{G}_w)` if
        `w(i) > w(i+1)`. In `n` variables, `w` has no descent after `n`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.grothendieck()[1, 3, 2].expand()
            beta*z1*z2 + z1 + z2
        """
        return self._basis(GrothendieckBasis)

    def schubert(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of Schubert polynomials: the Grothendieck polynomials at `\beta = 0`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.schubert()(A.grothendieck()[1, 3, 2])
            S[1, 3, 2] + beta*S[2, 3, 1]
        """
        return self._basis(SchubertBasis)

    def quasi_lascoux(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the quasi-Lascoux basis: sums of atoms over the left shifts of `\alpha`.

        A left shift moves nonzero parts weakly left, and keeps their order.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.lascoux_atom()(A.quasi_lascoux()[1, 0, 2])
            At[1, 0, 2] + At[1, 2]
        """
        return self._basis(QuasiLascouxBasis)

    def glide(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the glide basis: sums of kaons over the left shifts of `\alpha`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.kaon()(A.glide()[1, 0, 2])
            Ka[1, 0, 2] + Ka[1, 2]
        """
        return self._basis(GlideBasis)

    def kaon(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the kaon basis.

        Cut `\alpha` into blocks that each end at a nonzero part. The kaon is the
        product of the Lascoux atoms of the blocks, each in its own variables.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.kaon()[1, 0, 1].expand()
            beta*z1*z2*z3 + z1*z3
        """
        return self._basis(KaonBasis)

    def grove(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the grove basis, of P. Nadeau, H. Spink and V. Tewari.

        Start with a row of leaves `1, 2, 3, \ldots`. For `i = n, \ldots, 1`, and `\alpha_i` times
        each, join the trees in the places `i` and `i+1` into one. The grove of `\alpha` is the
        product of `F(t, 1)` over the trees. For the leaf `k`, `F(k, m)` is 1 if `k \geq m`, and
        else 0. For a tree that joins `l` and `r`, it is 0 for large `m`, and

        .. MATH::

            F(t, m) = (1 + \beta z_m) F(t, m+1) + z_m F(l, m) F(r, m+1).

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.grove()(A.grothendieck()[2, 1, 4, 3])
            Gr[1, 0, 1]
        """
        return self._basis(GroveBasis)

    def forest(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the basis of forest polynomials, which are the groves at `\beta = 0`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.forest()(A.key()[1, 0, 1])
            Fo[1, 0, 1] - Fo[2]
        """
        return self._basis(ForestBasis)

    def slide(self) -> AsymmetricPolynomialBasis:
        r"""
        Return the slide basis, of S. Assaf and D. Searles: the glides at `\beta = 0`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).slide()[1, 0, 1].expand()
            z1*z2 + z1*z3
        """
        return self._basis(SlideBasis)
