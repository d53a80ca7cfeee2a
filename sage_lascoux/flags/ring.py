r"""
The ring of the flag variety

It has a basis of *Schubert classes*, one for each permutation of `1, \ldots, n`.
To multiply two, multiply their double Grothendieck polynomials, expand the product
in such polynomials, and drop the terms of all other permutations. The quantum
product deforms this, by the Monk rule of S. Fomin, S. Gelfand and A. Postnikov,
and with the `y_j` by that of L. Mihalcea.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sage.categories.algebras import Algebras
from sage.categories.pushout import ConstructionFunctor
from sage.combinat.permutation import Permutations
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments, inherited, reader, signatures, specialization, storage
from .._border.aliases import (
    CompositionLike,
    IndexLike,
    IntegerLike,
    Normalized,
    Reduction,
    Ring,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from .._kernel import budget, progress
from ..bases import _indices
from ..bases._conversions import incoming
from ..bases._free_module.packed_module import PackedModule
from ..bases._free_module.scalars import ScalarExtension, Scalars, check_ring
from ..bases.basis import _sorting_key
from ..bases.element import AsymmetricPolynomial
from . import _parameters, _products
from ._parameters import Parameters
from .element import FlagVarietyClass

__all__ = ["FlagVarietyRing"]


def _with_cost(power: int) -> inherited.Check:
    """Return the check for a method that holds this power of the dimension in entries."""

    def check(ring: FlagVarietyRing, *given: object, **options: object) -> None:
        ring._check_dimension(power)

    return check


@inherited.guarded("gens get_order get_order_key", _with_cost(1))
@inherited.guarded("annihilator annihilator_basis ideal_submodule principal_ideal", _with_cost(2))
@inherited.guarded("peirce_summand quotient_module subalgebra", _with_cost(2))
@inherited.guarded("invariant_module twisted_invariant_module", _with_cost(2))
@inherited.guarded("center center_basis to_finite_dimensional_algebra", _with_cost(3))
@inherited.guarded("radical radical_basis semisimple_quotient idempotent_lift", _with_cost(3))
@inherited.guarded("orthogonal_idempotents_central_mod_radical peirce_decomposition", _with_cost(3))
@inherited.guarded("cartan_invariants_matrix isotypic_projective_modules", _with_cost(3))
@inherited.guarded("derivations_basis", _with_cost(5))
class FlagVarietyRing(PackedModule):
    r"""
    The cohomology or the K-theory of the variety of complete flags in dimension `n`.

    INPUT:

    - ``n`` -- the classes are indexed by the permutations of `1, \ldots, n`
    - ``base_ring`` -- an exact ring, to which the parameters are adjoined
    - ``beta`` -- 0 for cohomology, and otherwise K-theory; by default the generator ``beta``
    - ``equivariant`` -- ``True`` for the generators ``y1``, ..., ``yn``, or a list of their values
    - ``quantum`` -- ``True`` for the generators ``q1``, ..., or a list of their `n - 1` values;
      this needs ``beta=0``

    Equivariant K-theory divides by each `1 + \beta y_j`. If the base ring cannot, it is
    replaced by its field of fractions. The bases of :class:`AsymmetricPolynomials` coerce to a
    ring that is neither equivariant nor quantum, and has their `\beta`.

    EXAMPLES::

        sage: from sage_lascoux import FlagVarietyRing
        sage: X = FlagVarietyRing(3, beta=0, equivariant=True, quantum=True)
        sage: X[2, 1, 3]^2
        q1*X[1, 2, 3] + (y1-y2)*X[2, 1, 3] + X[3, 1, 2]
        sage: K = FlagVarietyRing(3, equivariant=True)
        sage: (K[2, 1, 3]^2)[3, 1, 2]
        (beta*y1 + 1)/(beta*y2 + 1)

    TESTS::

        sage: TestSuite(X).run()
    """

    Element = FlagVarietyClass
    _symbol = "X"
    _codes: _indices.SymmetricGroup

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        n: IntegerLike,
        base_ring: Ring = ZZ,
        beta: RingElementLike | None = None,
        equivariant: bool | VariablesLike = False,
        quantum: bool | VariablesLike = False,
    ) -> FlagVarietyRing:
        size = arguments.integer(n, "n", 1)
        values = _parameters.read(size, base_ring, beta, equivariant, quantum)
        return UniqueRepresentation.__classcall__(cls, size, *values)

    def __init__(
        self,
        n: Normalized,
        base_ring: Normalized = ZZ,
        beta: Normalized = None,
        equivariant: Normalized = False,
        quantum: Normalized = False,
    ) -> None:
        # The last four are the fields of a Parameters by now.
        self._size = n
        self._values = Parameters(base_ring, beta, equivariant, quantum)
        super().__init__(
            Scalars(beta),
            _indices.SymmetricGroup(n),
            Permutations(n),
            sorting_key=_sorting_key,
            category=Algebras(base_ring).Commutative().WithBasis().FiniteDimensional(),
        )

    def _repr_(self) -> str:
        base, beta, y, q = self._values
        adjectives = [
            word for word, given in [("equivariant", y), ("quantum", q)] if given is not None
        ]
        title = " ".join([*adjectives, "K-theory" if beta else "cohomology"])
        shown = [] if str(beta) in ("beta", "0") else [f"beta = {beta}"]
        for letter, given in [("y", y), ("q", q)]:
            if any(str(x) != f"{letter}{k}" for k, x in enumerate(given or (), 1)):
                shown.append(f"{letter} = {list(given or ())}")
        values = f" with {' and '.join(shown)}" if shown else ""
        return f"{title[0].upper()}{title[1:]} of Fl({self._size}) over {base}{values}"

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self.base_ring())
        _, *values = self._values.mapped(ring, lambda x: storage.describe(x, ring))
        return storage.reduction("FlagVarietyRing", self._size, ring, *values)

    def _is_ordinary(self) -> bool:
        return not (self._values.has_y() or self._values.has_q())

    def _with(self, values: Parameters) -> FlagVarietyRing:
        return FlagVarietyRing(self._size, *values.arguments())

    def _over(self, R: Ring) -> FlagVarietyRing:
        return self._with(self._values.mapped(R, R))

    def _parameters(self) -> list[object]:
        _, *values = self._values
        return [self._symbol, self._size, *values]

    def _substituted(self, images: Mapping[str, RingElement], ring: Ring) -> FlagVarietyRing:
        return self._with(self._values.mapped(ring, lambda x: reader.substitute(x, images, ring)))

    def change_ring(self, R: Ring) -> FlagVarietyRing:
        r"""
        Return this ring over ``R``, with the same parameters; ``base_extend`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(3, beta=0, quantum=[1, 4]).change_ring(GF(3))
            Quantum cohomology of Fl(3) over Finite Field of size 3 with q = [1, 1]
        """
        check_ring(R)
        names = [name for x in self._values.all() for name in sorted(reader.names_in(x))]
        ring, _ = specialization.assign(R, dict.fromkeys(names), {})
        return self._substituted({}, ring)

    base_extend = change_ring

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        r"""
        Return the functor and the base ring, by which Sage extends the scalars.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(2, beta=0)[2, 1] * (1/2)
            1/2*X[2, 1]
        """
        return ScalarExtension(self), self.base_ring()

    def _coerce_map_from_(self, other: Parent) -> bool:
        if isinstance(other, FlagVarietyRing):
            base = self.base_ring()
            if other._size != self._size or not base.has_coerce_map_from(other.base_ring()):
                return False
            return other._values.mapped(base, base) == self._values
        if incoming.is_basis(other):
            return self._is_ordinary() and self._scalars.accepts(other._scalars)
        return self.base_ring().has_coerce_map_from(other)

    def _pushout_(self, other: Parent) -> Parent | None:
        # Without a common parent, Sage would call equal elements different.
        if not incoming.is_basis(other):
            return None
        larger = incoming.with_scalars_of(self, [other.zero()])
        return larger if larger.has_coerce_map_from(other) else None

    def _truncated(self, x: AsymmetricPolynomial) -> FlagVarietyClass:
        """Return the terms of an element of the Grothendieck basis that lie in S_n."""
        return self._from_codes((code, c) for code, c in x._by_code() if self._codes._fits(code))

    @progress.watched("converting")
    def _element_constructor_(self, x: UserInput) -> FlagVarietyClass:
        base = self.base_ring()
        if isinstance(x, FlagVarietyClass):
            if not self.has_coerce_map_from(x.parent()):
                raise TypeError(f"an element of {x.parent()} does not convert to {self}")
            return self._from_codes((code, base(c)) for code, c in x._by_code())
        if incoming.is_index(x):
            return self[x]
        if base.has_coerce_map_from(parent(x)):
            return self._from_codes([((), base(x))])
        polynomial = self._polynomials.grothendieck()(x)
        if not (self._is_ordinary() or polynomial._is_constant()):
            raise TypeError(
                "to send G[w] to X[w] is no ring map into an equivariant or quantum ring: "
                "write X[w] for a class"
            )
        return self._truncated(polynomial)

    def _an_element_(self) -> FlagVarietyClass:
        one = self.base_ring().one()
        codes = [code for code in [(), (1,), (0, 1)] if self._codes._fits(code)]
        return self._from_codes((code, k * one) for k, code in enumerate(codes, 1))

    def _ordered(self, order: Sequence[IndexLike] | None) -> Sequence[IndexLike]:
        """Return the given order of the basis, or else the usual one."""
        return self.get_order() if order is None else arguments.sequence(order, "order")

    def _check_dimension(self, power: int) -> None:
        """Refuse to list the basis, or to make a table with this power of its size in entries."""
        if power == 1:
            budget.check(budget.OBJECT_COST * self.dimension(), "the list of all permutations")
        budget.check(self.dimension() ** power, "linear algebra on the whole of this ring")

    def set_order(self, order: Sequence[IndexLike]) -> None:
        r"""
        Set the order of the basis, which ``to_vector`` and :meth:`from_vector` use.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: X = FlagVarietyRing(2, GF(11), beta=0)
            sage: X.set_order(list(Permutations(2))[::-1]); X.from_vector([3, 4])
            4*X[1, 2] + 3*X[2, 1]
        """
        super().set_order([self._read_index(w) for w in arguments.sequence(order, "order")])
        # Sage would go on giving the order that it has cached.
        super().get_order.clear_cache()

    def from_vector(
        self,
        vector: Sequence[RingElementLike],
        order: Sequence[IndexLike] | None = None,
        coerce: bool = True,
    ) -> FlagVarietyClass:
        r"""
        Return the element with these coefficients. This inverts ``to_vector``.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(2).from_vector([3, 4])
            3*X[1, 2] + 4*X[2, 1]
        """
        return super().from_vector(vector, self._ordered(order))

    def from_code(self, code: CompositionLike) -> FlagVarietyClass:
        r"""
        Return the class whose permutation has this Lehmer code.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(4).from_code([1, 0, 1])
            X[2, 1, 4, 3]
        """
        parts = arguments.composition(code, "the code")
        if not self._codes._fits(parts):
            raise ValueError(
                f"the code {arguments.brief(list(parts))} does not fit in S_{self._size}"
            )
        return self._from_codes([(parts, self.base_ring().one())])

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Tell whether the ring has no zero divisors. A quantum ring does not say.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(2).is_integral_domain()
            False
        """
        if self._values.has_q():
            raise NotImplementedError("whether a quantum ring has zero divisors depends on its q")
        return self._size == 1 and self.base_ring().is_integral_domain(proof)

    def is_noetherian(self) -> bool:
        r"""
        Tell whether the base ring is Noetherian, since this ring is a finite module over it.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(3, QQ, beta=0).is_noetherian()
            True
        """
        return self.base_ring().is_noetherian()

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Tell whether the ring is a field.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: [FlagVarietyRing(n, QQ, beta=0).is_field() for n in (1, 2)]
            [True, False]
        """
        return self.base_ring().is_field(proof) and self.is_integral_domain(proof)

    def beta(self) -> RingElement:
        r"""
        Return `\beta`, in the base ring.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(3).beta()
            beta
        """
        return self._beta

    @progress.watched("finding the coefficient")
    def structure_constant(
        self, x: RingElementLike | IndexLike, y: RingElementLike | IndexLike, index: IndexLike
    ) -> RingElement:
        r"""
        Return ``(x * y)[index]``. The factors may be elements or permutations.

        Unless the ring is quantum, only the terms below ``index`` in Bruhat order are made.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: X = FlagVarietyRing(3, beta=0, quantum=True)
            sage: X.structure_constant([3, 2, 1], [2, 1, 3], [1, 2, 3])
            q1*q2
        """
        ring = incoming.with_scalars_of(self, [x, y])
        return _products.coefficient(ring(x), ring(y), self._read_code(index))
