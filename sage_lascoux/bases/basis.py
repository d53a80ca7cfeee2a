r"""
A triangular basis of the polynomial ring

Each basis element is homogeneous when `\beta` has degree `-1`, and has a lead
term `z^\alpha`: of the least degree, and in that degree the greatest when
exponents are compared from `z_n` down. Products and changes of basis expand
into monomials and remove lead terms one by one, unless a rule is known.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .._border import internals, rings, storage
from .._border.aliases import IndexLike, Reduction, RingElement, RingElementLike, SageMap, UserInput
from .._border.arguments import Integers
from .._border.combination import Combination, Pairs
from .._kernel import progress
from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from .._kernel.grothendieck import schubert
from .._kernel.lascoux import divided_differences, expansions
from .._kernel.lascoux.branching_rule import Window
from . import _indices, _recent_monomials, _structure_constants
from ._conversions import incoming, mixing, outgoing
from ._conversions.incoming import Coercion
from ._free_module.packed_module import PackedModule
from ._free_module.ring_methods import PolynomialRingMethods
from ._free_module.scalars import Scalars
from ._structure_constants import Windows
from .element import AsymmetricPolynomial

if TYPE_CHECKING:
    from .algebra import AsymmetricPolynomials

__all__ = ["AsymmetricPolynomialBasis"]

#: A whole product has no windows.
NO_WINDOWS = Windows()
#: Small cases all have fields of this width, so that they share one part of the cache.
_COMMON_WIDTH = 4
#: A combination with fewer terms follows a known rule, even if its monomials are at hand.
_FEW_TERMS = 100


def _sorting_key(index: _indices.Index) -> tuple[int, Integers]:
    """Return the key by which terms are printed: the degree, and then the code."""
    code = index if type(index) is tuple else schubert.lehmer_code(tuple(index))
    return sum(code), code


class AsymmetricPolynomialBasis(PolynomialRingMethods, PackedModule):
    r"""
    A basis of :class:`AsymmetricPolynomials`.

    Index it to get a basis element. Call it on an element of another basis, on
    a Sage polynomial, on one of Sage's Schubert, key or atom polynomials, or,
    if the number of variables is fixed, on a symmetric function.

    The variables of a polynomial are its generators ``z1``, ``z2``, ..., taken by
    their numbers. If it has none of those, they are its generators in order,
    other than ``beta`` and those of the base ring. Arithmetic and ``==`` go by
    names alone. A generator that has no place is an error.

    EXAMPLES::

        sage: from sage_lascoux import AsymmetricPolynomials
        sage: L = AsymmetricPolynomials(ZZ, 2).lascoux()
        sage: R.<x, y> = ZZ[]
        sage: L(x + y)
        L[0, 1] - beta*L[1, 1]
        sage: L(SymmetricFunctions(ZZ).schur()[1])
        L[0, 1] - beta*L[1, 1]

    TESTS::

        sage: TestSuite(L).run()
    """

    Element = AsymmetricPolynomial

    #: The method of the algebra that gives this basis, its name in words, and its symbols.
    _name: str
    _title: str
    _latex_symbol: str
    _index_set: type[_indices.Compositions] = _indices.Compositions
    #: Whether the basis is that of beta = 0, whatever beta is in the algebra.
    _is_classical = False

    def __init__(self, algebra: AsymmetricPolynomials) -> None:
        self._algebra = algebra
        self._n = algebra._n
        indices = self._index_set(algebra._n)
        category = algebra._bases_category()
        PackedModule.__init__(
            self, algebra._scalars, indices, indices, category=category, sorting_key=_sorting_key
        )
        base_rings = ZZ, QQ, self._grading.ground, self.base_ring()
        self._taught = internals.teach_sage(self, base_rings, outgoing.to_sage)

    # What a basis defines. Only the first is required.

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        """
        Return the monomials of the element with the code ``alpha``, in fields of this ``width``.

        The code has no trailing zeros. The powers of beta are left out, and if ``_has_beta()`` is
        false, so are the terms that have one.
        """
        raise NotImplementedError

    def _growth(self, n: int) -> int:
        """Return by how much an exponent may pass the greatest part of a code of length ``n``."""
        return 0

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        """
        Return a known expansion in the basis of this name, or ``None`` to go by way of monomials.

        It is a function that takes a combination, as packed terms keyed by code, and their width.
        """
        return None

    def _rule_pays(self, x: AsymmetricPolynomial) -> bool:
        """Tell whether that expansion is quicker for an element than the way by monomials."""
        return True

    def _top_code(self, code: Integers) -> Integers | None:
        """
        Return the exponent of the lead term among those of greatest degree, if a rule gives it.

        The element must then have no negative coefficient.
        """
        return None

    # What it inherits.

    def _has_beta(self) -> bool:
        """Tell whether the elements of this basis have terms with beta."""
        return not (self._is_classical or self._grading.is_classical)

    def _rule(self, rule: divided_differences.Rule) -> divided_differences.Rule:
        """Return the operator as this basis uses it."""
        return rule if self._has_beta() else divided_differences.at_beta_zero(rule)

    def _elements(self, width: int) -> Callable[[int], Terms]:
        """Return the map from the key of a lead exponent to the terms of its element."""
        return expansions.cached(
            (self._name, self._has_beta(), width),
            lambda key: self._expansion(terms.unpack(key, width), width),
        )

    def _bound(self, x: AsymmetricPolynomial) -> tuple[int, int]:
        """Return a bound on the exponents in an expansion, and the number of its variables."""
        degrees = x._combination().degrees()
        return max(degrees, default=0) + self._growth(len(degrees)), len(degrees)

    def _width(self, bound: int, n: int) -> int:
        """Return a width for the basis elements that occur in monomials with bounded exponents."""
        width = terms.width_for(bound + self._growth(n))
        return max(width, _COMMON_WIDTH) if _COMMON_WIDTH * n <= terms.KEY_BITS else width

    def _expand(self, f: Terms, width: int, window: Window = None) -> Terms:
        """Return the monomials of a combination of basis elements, or those in a window."""
        element = self._elements(width)
        f = terms.within(f, width, window)
        return terms.combine(
            (terms.within(element(key), width, window), 0, c) for key, c in terms.to_dict(f).items()
        )

    def _eliminate(self, f: Terms, width: int, window: Window = None) -> Terms:
        """Invert ``_expand``."""
        whole = self._elements(width)
        element = whole if window is None else lambda key: terms.within(whole(key), width, window)
        return terms.from_dict(terms.eliminate(f, width, element))

    def _monomials(self, x: AsymmetricPolynomial, width: int, window: Window = None) -> Combination:
        """Return the monomials of an element of this basis, or those in a window."""
        known = _recent_monomials.find(x._ticket)
        if known is not None:
            return known.with_width(width).map(lambda f: terms.within(f, width, window))
        return x._combination().with_width(width).map(lambda f: self._expand(f, width, window))

    def _from_monomials(self, x: Combination) -> AsymmetricPolynomial:
        """Return the element that has these monomials."""
        # The fields stay as they are, since they were chosen to hold the indices too.
        monomials = self._grading.normal_form(x).with_width(x.width)
        result = self._from_packed(monomials.map(lambda f: self._eliminate(f, x.width)))
        result._ticket = _recent_monomials.keep(monomials)
        return result

    @progress.watched("changing the basis")
    def _from_basis(self, x: AsymmetricPolynomial) -> AsymmetricPolynomial:
        """Return an element of any basis of the same algebra."""
        source = x.parent()
        if source is self:
            return x
        packed = x._combination()
        rule = source._rule_into(self._name)
        has_monomials = _recent_monomials.find(x._ticket) is not None
        is_quicker = not has_monomials or packed.size() < _FEW_TERMS
        if rule is not None and is_quicker and source._rule_pays(x):
            if source._growth(len(packed.degrees())):
                # The indices of the result are among the exponents of the monomials.
                packed = packed.with_width(self._width(*source._bound(x)))
            return self._from_packed(packed.map(lambda f: rule(f, packed.width)))
        width = self._width(*source._bound(x))
        return self._from_monomials(source._monomials(x, width))

    def _multiply(
        self, x: AsymmetricPolynomial, y: AsymmetricPolynomial, windows: Windows = NO_WINDOWS
    ) -> AsymmetricPolynomial:
        """
        Return the product of elements of any bases, in this one.

        With ``windows``, only the terms in that of the product are right.
        """
        left, m = x.parent()._bound(x)
        right, n = y.parent()._bound(y)
        width = self._width(left + right, max(m, n))
        f = x.parent()._monomials(x, width, windows.left)
        g = y.parent()._monomials(y, width, windows.right)
        if windows.product is None:
            return self._from_monomials(f.times(g))
        part = f.times(g).map(lambda h: terms.within(h, width, windows.product))
        return self._from_packed(part.map(lambda h: self._eliminate(h, width, windows.product)))

    def _power(self, x: AsymmetricPolynomial, exponent: int) -> AsymmetricPolynomial:
        """Return a nonnegative power. It squares monomials, and comes back to this basis once."""
        if exponent < 2:
            return x if exponent else self.one()
        bound, n = self._bound(x)
        monomials = self._monomials(x, self._width(bound * exponent, n))
        return self._from_monomials(self._grading.power(monomials, exponent))

    def _evaluate(
        self, pairs: Pairs, beta: RingElement, variables: Sequence[RingElement]
    ) -> RingElement | None:
        """Return the value of pairs (code, coefficient) without expanding; or ``None``."""
        return None

    def _operate(
        self, x: AsymmetricPolynomial, word: Integers, rule: divided_differences.Rule
    ) -> AsymmetricPolynomial:
        """Apply the operators of a word, the rightmost first, by way of monomials."""
        bound, n = self._bound(x)
        width = self._width(bound, max(n, max(word, default=0) + 1))
        lowering = len(word) if rule is divided_differences.DIVIDED_DIFFERENCE else 0
        if self._grading.is_classical:
            rule = divided_differences.at_beta_zero(rule)
        image = self._monomials(x, width).map(
            lambda f: divided_differences.apply_word(rule, f, word[::-1], width), lowering
        )
        return self._from_monomials(image)

    def _times_scalar(self, x: AsymmetricPolynomial, scalar: RingElement) -> AsymmetricPolynomial:
        base = self.base_ring()
        if rings.is_symbolic(rings.tower(base).ground):
            # Everything coerces to the symbolic ring, the variables and beta too.
            factor = self._read(scalar, by_name=True)
            if not factor._is_constant():
                return x * factor
            scalar = factor[self.one_basis()]
        return x._scaled(base(scalar))

    def _with_scalars(self, scalars: Scalars) -> AsymmetricPolynomialBasis:
        return getattr(self._algebra._with_scalars(scalars), self._name)()

    def _repr_(self) -> str:
        return f"{self._algebra} in the {self._title} basis"

    def __reduce__(self) -> Reduction:
        return storage.reduction("basis", self._algebra, self._name)

    def _an_element_(self) -> AsymmetricPolynomial:
        one = self.base_ring().one()
        code = (2,) if self._n == 1 else (0, 1)
        return self._from_codes([((1,), 2 * one), (code, one)])

    def _coerce_map_from_(self, parent: Parent) -> SageMap | None:
        is_symbolic = rings.is_symbolic(parent) and self.base_ring().has_coerce_map_from(parent)
        if is_symbolic or mixing.coerces(parent, self._algebra):
            return Coercion(parent, self)
        return None

    def _pushout_(self, other: Parent) -> Parent | None:
        return mixing.common_parent(self, other)

    def _get_action_(
        self, other: Parent, op: Callable[..., object], self_on_left: bool
    ) -> SageMap | None:
        return mixing.action(self, other, op, self_on_left)

    @progress.watched("converting")
    def _read(self, x: UserInput, by_name: bool = False) -> AsymmetricPolynomial:
        """Return anything that converts. With ``by_name``, only z1, z2, ... are variables."""
        algebra = self._algebra
        if isinstance(x, AsymmetricPolynomial) and x.parent()._algebra is algebra:
            return self._from_basis(x)
        name, pairs = incoming.read(x, algebra, by_name)
        return self._from_basis(getattr(algebra, name)()._from_codes(pairs))

    def _element_constructor_(self, x: UserInput) -> AsymmetricPolynomial:
        return self._monomial(x) if incoming.is_index(x) else self._read(x)

    def some_elements(self) -> list[AsymmetricPolynomial]:
        r"""
        Return a few small elements.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().some_elements()
            [L[], L[0, 1] + 2*L[1], beta*L[2]]
        """
        return [self.one(), self.an_element(), self._from_codes([((2,), self._beta)])]

    @progress.watched("finding the coefficient")
    def structure_constant(
        self, x: RingElementLike | IndexLike, y: RingElementLike | IndexLike, index: IndexLike
    ) -> RingElement:
        r"""
        Return ``self(x * y)[index]``, without the rest of the product.

        ``x`` and ``y`` lie in any bases, or convert into this one. Only the
        terms whose prefix sums are at most those of ``index`` are made, or for
        Schubert and Grothendieck polynomials those below it in Bruhat order. For an
        atom of the least degree in a product of keys or Lascoux polynomials,
        the formula of R. Hodges [Hod2026]_ is used where its hypothesis holds.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ); L, At = A.lascoux(), A.lascoux_atom()
            sage: x, y = L[0, 2, 1, 0, 3], L[1, 0, 3, 0, 2]
            sage: At.structure_constant(x, y, [3, 4, 4, 1, 2]) == At(x * y)[3, 4, 4, 1, 2] != 0
            True
        """
        code = self._read_code(index)
        basis = incoming.with_scalars_of(self, [x, y])
        factors = basis._factor(x), basis._factor(y)
        return _structure_constants.structure_constant(basis, *factors, code)

    def _factor(self, x: UserInput) -> AsymmetricPolynomial:
        """Return ``x`` in this algebra: in the basis that it has, or else in this one."""
        if isinstance(x, AsymmetricPolynomial):
            return getattr(self._algebra, x.parent()._name)()(x)
        return self(x)
