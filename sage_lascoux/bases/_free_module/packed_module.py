"""
A ring with one basis, whose elements are packed.

Each basis of the polynomial ring is one, and so is the ring of the G_lambda. Every index and every
scalar that a user gives them is read here.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NoReturn

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.permutation import Permutation
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.misc_c import balanced_sum
from sage.structure.element import ModuleElement
from sage.structure.parent import Parent
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ..._border import arguments, exactness, reader
from ..._border.aliases import IndexLike, Ring, RingElement, RingElementLike, UserInput
from ..._border.arguments import Integers
from ..._border.combination import Combination
from ..._kernel import progress
from .. import _indices
from .._conversions import incoming
from .._indices import Index
from .ring_methods import RingMethods
from .scalars import Scalars

if TYPE_CHECKING:
    from ..algebra import AsymmetricPolynomials


def _for_art(index: Index) -> object:
    """Return an index as text pictures take it. A permutation is in one-line notation."""
    return str(list(index)) if isinstance(index, Permutation) else index


class PackedModule(RingMethods, CombinatorialFreeModule):
    """
    The linear structure of such a ring.

    A *code* is the tuple of integers that stands for an index inside the package, and ``codes``
    passes between the two.
    """

    #: The name with which a basis element prints, and that in LaTeX if it is another.
    _symbol: str
    _latex_symbol = ""

    def __init__(
        self,
        scalars: Scalars,
        codes: _indices.Compositions,
        indices: Parent,
        **options: object,
    ) -> None:
        self._set_scalars(scalars)
        self._codes = codes
        CombinatorialFreeModule.__init__(
            self, scalars.base, indices, prefix=self._symbol, bracket=False, **options
        )
        # On seeing ``summation`` and ``product``, Sage has sent + and * through them.
        self.element_class._add_ = self.Element._add_
        self.element_class._mul_ = self.Element._mul_

    @lazy_attribute
    def _polynomials(self) -> AsymmetricPolynomials:
        """The polynomials with the same scalars, in any number of variables."""
        from ..algebra import AsymmetricPolynomials

        return AsymmetricPolynomials._of(self._scalars)

    def __iter__(self) -> NoReturn:
        # Python would otherwise list self[0], self[1], ...
        raise TypeError("the elements of this ring cannot be listed: its basis() can")

    # An index is printed as a list, since Sage's options change how its own objects print.

    def _repr_term(self, index: Index) -> str:
        return super()._repr_term(list(index))

    def _ascii_art_term(self, index: Index) -> AsciiArt:
        return super()._ascii_art_term(_for_art(index))

    def _unicode_art_term(self, index: Index) -> UnicodeArt:
        return super()._unicode_art_term(_for_art(index))

    def _latex_term(self, index: Index) -> str:
        options = self.print_options()
        if options["latex_prefix"] is not None or options["latex_bracket"]:
            return super()._latex_term(tuple(index))
        is_renamed = options["prefix"] != self._symbol
        symbol = options["prefix"] if is_renamed else self._latex_symbol or self._symbol
        return f"{symbol}_{{({','.join(map(str, index))})}}"

    def _read_index(self, index: UserInput) -> Index:
        """Return the index that a user means."""
        try:
            return self._codes(index)
        except ValueError:
            # L[142] was probably meant as L[1, 4, 2].
            if not arguments.is_integer(index) or len(str(index)) < 2 or index < 0:
                raise
            digits = [int(digit) for digit in str(index)]
            if digits not in self._codes:
                raise
            raise ValueError(
                f"the index {index} was read as one number: "
                f"write {self._symbol}[{','.join(str(index))}]"
            ) from None

    def _read_code(self, index: UserInput) -> Integers:
        """Return the code of the index that a user means."""
        return self._codes._code(self._read_index(index))

    def _scalar(self, value: UserInput, by_name: bool = False) -> RingElement:
        """Return the element of the base ring that a user means."""
        return incoming.coefficient(value, self._scalars, by_name)

    def _times_scalar(self, x: ModuleElement, scalar: RingElement) -> ModuleElement:
        """Return the product with an element that coerces to the base ring."""
        return x._scaled(self.base_ring()(scalar))

    def _substituted(self, images: Mapping[str, RingElement], ring: Ring) -> Ring:
        """Return the counterpart of this ring when its parameters have these values in ``ring``."""
        return self._with_scalars(Scalars(reader.substitute(self._beta, images, ring)))

    def _from_packed(self, x: Combination) -> ModuleElement:
        """Return the element with these packed terms."""
        return self.element_class._on_demand(self, {"_packed": self._grading.normal_form(x)})

    def _from_terms(self, terms: dict[Index, RingElement]) -> ModuleElement:
        """Return the element with these coefficients in the base ring, by index."""
        element = self._from_dict(terms)
        if not self.base_ring().is_exact():
            # The dict has dropped any coefficient such as O(5^2), which the packed terms keep.
            code = self._codes._code
            known = [(code(k), c) for k, c in terms.items() if not exactness.is_zero(c)]
            element._packed = self._grading.split(known)
        return element

    @progress.watched("adding")
    def _from_codes(self, combination: Iterable[tuple[Integers, RingElement]]) -> ModuleElement:
        """Return the sum of pairs (code, coefficient in the base ring)."""
        total: dict[Index, RingElement] = {}
        for code, coefficient in combination:
            index = self._codes._checked_index(code, list(code))
            total[index] = total[index] + coefficient if index in total else coefficient
        return self._from_terms(total)

    @progress.watched("adding")
    def _sum(self, summands: list[ModuleElement]) -> ModuleElement:
        """Return the sum of elements of this basis."""
        if any(x._stays_packed() for x in summands):
            return balanced_sum(summands)
        return self._from_codes(pair for x in summands for pair in x._by_code())

    def __getitem__(self, index: UserInput) -> ModuleElement:
        return self._monomial(index)

    def _monomial(self, index: UserInput) -> ModuleElement:
        return self.term(index)

    def term(self, index: IndexLike, coeff: RingElementLike | None = None) -> ModuleElement:
        r"""
        Return a multiple of a basis element.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().term([0, 2, 0], 5)
            5*L[0, 2]
        """
        coefficient = self.base_ring().one() if coeff is None else self._scalar(coeff)
        return self._from_terms({self._read_index(index): coefficient})

    def sum_of_terms(
        self, terms: Iterable[tuple[IndexLike, RingElementLike]], distinct: bool = False
    ) -> ModuleElement:
        r"""
        Return the sum of pairs (index, coefficient). ``distinct`` has no effect.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().sum_of_terms([([0, 2], 1), ([0, 2, 0], 2)])
            3*L[0, 2]
        """
        pairs = [(self._read_code(index), self._scalar(c)) for index, c in terms]
        return self._from_codes(pairs)

    def sum_of_monomials(self, indices: Iterable[IndexLike]) -> ModuleElement:
        r"""
        Return the sum of the basis elements with these indices.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).key().sum_of_monomials(IntegerVectors(2, 2))
            k[0, 2] + k[1, 1] + k[2]
        """
        return self.sum_of_terms((index, 1) for index in indices)

    def from_vector(
        self,
        vector: Sequence[RingElementLike],
        order: Sequence[IndexLike] | None = None,
        coerce: bool = True,
    ) -> ModuleElement:
        r"""
        Return the element with these coefficients at the indices in ``order``.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().from_vector([2, 3], [[1, 0], [0, 1]])
            3*L[0, 1] + 2*L[1]
        """
        entries = arguments.sequence(vector, "the vector")
        if order is None:
            raise ValueError("the basis is infinite: give order=, with an index for each entry")
        indices = arguments.sequence(order, "order")
        if len(indices) != len(entries):
            raise ValueError(f"the vector must have {len(indices)} entries, not {len(entries)}")
        return self.sum_of_terms(zip(indices, entries))

    def one_basis(self) -> IndexLike:
        r"""
        Return the index of 1.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 3).lascoux().one_basis()
            (0, 0, 0)
        """
        return self._codes._index(())

    def product_on_basis(self, left: IndexLike, right: IndexLike) -> ModuleElement:
        r"""
        Return the product of the basis elements with these indices.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().product_on_basis([0, 2], [0, 1])
            L[0, 3] + L[1, 2] + beta*L[1, 3]
        """
        return self[left] * self[right]
