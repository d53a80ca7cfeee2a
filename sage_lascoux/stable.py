r"""
The ring of the stable Grothendieck functions

`G_\lambda` is the sum of `\beta^{\mathrm{excess}} z^{\mathrm{weight}}` over the
set-valued tableaux of shape `\lambda`, with no bound on the letters. It is an
infinite sum of Schur functions, but a product of two is a finite sum of others
(A. Buch, *A Littlewood-Richardson rule for the K-theory of Grassmannians*).
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sage.categories.algebras import Algebras
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition, Partitions
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer import Integer
from sage.structure.element import Element, parent
from sage.structure.unique_representation import UniqueRepresentation

from ._border import arguments, permutations, storage
from ._border.aliases import (
    IndexLike,
    IntegerLike,
    PartitionLike,
    PermutationLike,
    Ring,
    RingElement,
    RingElementLike,
    ShapeLike,
    VariablesLike,
)
from ._border.arguments import Integers
from ._kernel import progress, schubert
from .bases.algebra import AsymmetricPolynomials
from .tableaux import _buch, _keyed_family, _shapes

__all__ = ["StableGrothendieckFunctions"]

_PARTITIONS = Partitions()


def _index(shape: Integers) -> Partition:
    return _PARTITIONS.element_class(_PARTITIONS, list(map(Integer, shape)))


def _read(shape: Any) -> Partition:
    return _index(arguments.partition([shape] if arguments.is_integer(shape) else shape))


class StableGrothendieckFunction(IndexedFreeModuleElement):
    r"""
    A finite sum of the `G_\lambda`.

    EXAMPLES::

        sage: from sage_lascoux import StableGrothendieckFunctions
        sage: StableGrothendieckFunctions(ZZ)[1]^2
        G[1, 1] + G[2] + beta*G[2, 1]
    """

    def _by_shape(self) -> list[tuple[Integers, Any]]:
        return [(tuple(map(int, shape)), c) for shape, c in self.monomial_coefficients().items()]

    def __reduce__(self) -> tuple[Any, ...]:
        ring = storage.describe_ring(self.base_ring())
        data = [(shape, storage.describe(c, ring)) for shape, c in self._by_shape()]
        return storage.reduction("stable", self.parent(), ring, data)

    def __getitem__(self, shape: IndexLike) -> RingElement:
        return self.coefficient(shape)

    def coefficient(self, shape: IndexLike) -> RingElement:
        r"""
        Return the coefficient of `G_\lambda`; ``x[shape]`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: (StableGrothendieckFunctions(ZZ)[2, 1]^2).coefficient([4, 2, 1])
            3*beta
        """
        return self.monomial_coefficients(copy=False).get(_read(shape), self.base_ring().zero())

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
        n, basis = arguments.integer(n, "n", 1), self.parent()._polynomials.lascoux()
        x = basis.sum(
            c * basis[_keyed_family.increasing(shape, n)]
            for shape, c in self._by_shape()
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

        degree, ring = arguments.integer(degree, "the degree"), self.parent()
        terms: dict[Integers, Any] = {}
        for shape, c in self._by_shape():
            if (most := degree - sum(shape)) >= 0:
                most *= bool(ring._beta)
                counts = _shapes.schur_terms_up_to(shape, len(shape) + most, sum(shape) + most)
                ring._add(terms, counts, sum(shape), c)
        schur = SymmetricFunctions(self.base_ring()).schur()
        return schur._from_dict({_index(shape): c for shape, c in terms.items() if c})


class _Functor(ConstructionFunctor):
    rank = 10

    def __init__(self, beta: Any) -> None:
        self._beta = beta
        super().__init__(Rings(), Rings())

    def _apply_functor(self, R: Any) -> StableGrothendieckFunctions:
        # Other symmetric functions or bases would be taken for coefficients.
        inner = R
        while inner.base_ring() is not inner:
            if isinstance(inner, CombinatorialFreeModule):
                raise TypeError(f"the elements of {inner} are not scalars")
            inner = inner.base_ring()
        return StableGrothendieckFunctions(R, R(self._beta))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Functor) and bool(self._beta == other._beta)

    def __hash__(self) -> int:
        return self.rank


class StableGrothendieckFunctions(CombinatorialFreeModule):
    r"""
    The ring with the basis `G_\lambda`, whose products follow Buch's rule.

    ``R`` and ``beta`` are as in :class:`AsymmetricPolynomials`. Buch has `\beta = -1`.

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

    @staticmethod
    def __classcall_private__(
        cls: type, R: Ring, beta: RingElementLike | None = None
    ) -> StableGrothendieckFunctions:
        return UniqueRepresentation.__classcall__(cls, AsymmetricPolynomials(R, beta=beta))

    def __init__(self, R: Any, beta: Any = None) -> None:
        self._polynomials, self._beta, base = R, R.beta(), R.base_ring()
        category = Algebras(base).Commutative().WithBasis()
        super().__init__(base, _PARTITIONS, prefix="G", bracket=False, category=category)

    def _repr_(self) -> str:
        beta = "" if str(self._beta) == "beta" else f" with beta = {self._beta}"
        return f"Stable Grothendieck functions over {self.base_ring()}{beta}"

    def _latex_term(self, shape: Partition) -> str:
        return f"G_{{({','.join(map(str, shape))})}}"

    def __reduce__(self) -> tuple[Any, ...]:
        return storage.reduction("StableGrothendieckFunctions", self._polynomials)

    def __getitem__(self, shape: IndexLike) -> StableGrothendieckFunction:
        return self.monomial(_read(shape))

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        r"""
        Return the functor and the base ring, by which Sage extends the scalars.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ, beta=-1)[1] * (1/2)
            1/2*G[1]
        """
        return _Functor(self._beta), self.base_ring()

    def change_ring(self, R: Ring) -> StableGrothendieckFunctions:
        r"""
        Return this ring over ``R``, with the same `\beta`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ, beta=-1).change_ring(QQ)
            Stable Grothendieck functions over Rational Field with beta = -1
        """
        return StableGrothendieckFunctions(R, None if str(self._beta) == "beta" else self._beta)

    def _coerce_map_from_(self, other: Any) -> Any:
        base = self.base_ring()
        if isinstance(other, StableGrothendieckFunctions):
            return base.has_coerce_map_from(other.base_ring()) and bool(
                base(other._beta) == self._beta
            )
        return base.has_coerce_map_from(other)

    def _element_constructor_(self, x: Any) -> StableGrothendieckFunction:
        base = self.base_ring()
        if isinstance(x, StableGrothendieckFunction):
            if not self.has_coerce_map_from(x.parent()):
                raise TypeError(f"an element of {x.parent()} does not convert to {self}")
            return self._from_dict({k: base(c) for k, c in x.monomial_coefficients().items()})
        if isinstance(x, (list, tuple, Partition)):
            return self[x]
        if not base.has_coerce_map_from(parent(x)):
            raise TypeError(f"{arguments.brief(x)} is neither a partition nor in {base}")
        return self.term(self.one_basis(), base(x)) if x else self.zero()

    def _add(
        self, terms: dict[Integers, Any], counts: Mapping[Integers, int], degree: int, factor: Any
    ) -> dict[Integers, Any]:
        """Add a multiple of the counts, each with beta to the size of its shape less ``degree``."""
        factors = {k: factor * self._beta ** (k - degree) for k in set(map(sum, counts))}
        for shape, count in counts.items():
            value = factors[sum(shape)] * count
            terms[shape] = terms[shape] + value if shape in terms else value
        return terms

    def _of_terms(self, terms: Mapping[Integers, Any]) -> StableGrothendieckFunction:
        return self._from_dict({_index(shape): c for shape, c in terms.items() if c})

    def _of_counts(self, counts: Mapping[Integers, int], degree: int) -> Any:
        return self._of_terms(self._add({}, counts, degree, self.base_ring().one()))

    def _an_element_(self) -> StableGrothendieckFunction:
        return self._of_counts({(2,): 2, (1, 1): 1}, 2)

    def one_basis(self) -> Partition:
        r"""
        Return the empty partition, the index of 1.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).one()
            G[]
        """
        return _index(())

    def beta(self) -> RingElement:
        r"""
        Return `\beta`, in the base ring.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).beta()
            beta
        """
        return self._beta

    @progress.watched("multiplying")
    def product_on_basis(
        self, left: PartitionLike, right: PartitionLike
    ) -> StableGrothendieckFunction:
        r"""
        Return `G_\lambda G_\mu`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).product_on_basis([1, 1], [1])
            G[1, 1, 1] + G[2, 1] + beta*G[2, 1, 1]
        """
        left, right = arguments.partition(left), arguments.partition(right)
        return self._of_counts(_buch.product(left, right, bool(self._beta)), sum(left) + sum(right))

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
        return self._of_counts(_buch.lattice_fillings(a, b, sets=bool(self._beta)), sum(a) - sum(b))

    @progress.watched("expanding")
    def from_permutation(self, w: PermutationLike) -> StableGrothendieckFunction:
        r"""
        Return the limit of the Grothendieck polynomials of `1^k \times w`.

        EXAMPLES::

            sage: from sage_lascoux import StableGrothendieckFunctions
            sage: StableGrothendieckFunctions(ZZ).from_permutation([2, 1, 4, 3])
            G[1, 1] + G[2] + beta*G[2, 1]
        """
        w = permutations.permutation(w)
        return self._of_counts(_buch.stable_limit(w), sum(schubert.lehmer_code(w)))


storage.readers["StableGrothendieckFunctions"] = lambda A: StableGrothendieckFunctions(
    A.base_ring(), A.beta()
)
storage.readers["stable"] = lambda functions, ring, data: functions._of_terms(
    {shape: storage.read(c, ring) for shape, c in data}
)
