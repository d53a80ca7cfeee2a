r"""
A triangular basis of the polynomial ring

Each basis element is homogeneous when `\beta` has degree `-1`, and has a lead
term `z^\alpha`: of the least degree, and in that degree the greatest when
exponents are compared from `z_n` down. Products and changes of basis expand
into monomials and remove lead terms one by one, unless a rule is known.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule

from .._border import storage
from .._border.arguments import Integers
from .._kernel import budget, expansions, rules, terms
from .._kernel.terms import Terms
from . import _grading, _indices, _sources
from ._grading import Pieces
from .element import AsymmetricPolynomial

__all__ = ["AsymmetricPolynomialBasis"]

_Combination = Sequence[tuple[Integers, Any]]


def _length(combination: _Combination) -> int:
    return max((len(code) for code, _ in combination), default=0)


def _sorting_key(index: Any) -> tuple[int, Integers]:
    code = index if type(index) is tuple else _indices.lehmer_code(tuple(index))
    return sum(code), code


class AsymmetricPolynomialBasis(CombinatorialFreeModule):
    r"""
    A basis of :class:`AsymmetricPolynomials`.

    Index it to get a basis element. Call it on an element of another basis, on
    a Sage polynomial, on one of Sage's Schubert, key or atom polynomials, or,
    if the number of variables is fixed, on a symmetric function.

    The variables of a polynomial are the generators other than ``beta`` and
    those of the base ring. They are taken by their numbers if they are named
    ``z1``, ``z2``, ..., and otherwise in order. A polynomial with
    those names also coerces, so it mixes with basis elements in arithmetic.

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
    _symbol: str
    _latex_symbol: str
    _index_set: type[_indices.Compositions] = _indices.Compositions
    #: Whether the basis is that of beta = 0, whatever beta is in the algebra.
    _is_classical = False

    def __init__(self, algebra: Any) -> None:
        self._algebra, self._n = algebra, algebra._n
        self._beta, self._grading = algebra._beta, algebra._grading
        CombinatorialFreeModule.__init__(
            self,
            algebra.base_ring(),
            self._index_set(self._n),
            category=algebra._bases_category(),
            prefix=self._symbol,
            sorting_key=_sorting_key,
        )

    # What a basis defines.

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        """Return the terms of the element whose lead exponent is ``alpha``."""
        raise NotImplementedError

    def _growth(self, n: int) -> int:
        """Return by how much exponents in n variables may pass those of their lead terms."""
        return 0

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        """Return a known map to the named basis, of combinations keyed by code, and their width."""
        return None

    # What it inherits.

    def _has_beta(self) -> bool:
        return not (self._is_classical or self._grading.is_classical)

    def _rule(self, rule: rules.Rule) -> rules.Rule:
        """Return the operator as this basis uses it."""
        return rule if self._has_beta() else rules.at_beta_zero(rule)

    def _elements(self, width: int) -> Callable[[int], Terms]:
        """Return the map from the key of a lead exponent to the terms of its element."""
        return expansions.cached(
            (self._name, self._has_beta(), width),
            lambda key: self._expansion(terms.unpack(key, width), width),
        )

    def _bound(self, combination: _Combination) -> int:
        """Return a bound on the exponents in an expansion."""
        greatest = max((max(code, default=0) for code, _ in combination), default=0)
        return greatest + self._growth(_length(combination))

    def _width(self, bound: int, n: int) -> int:
        width = terms.width_for(bound)
        # Small cases share one width, and so one part of the cache.
        return max(width, 4) if 4 * n <= terms.KEY_BITS else width

    def _expand(self, combination: _Combination, width: int) -> Pieces:
        element = self._elements(width)
        return {
            place: terms.combine((element(key), 0, c) for key, c in terms.to_dict(f).items())
            for place, f in self._grading.split(combination, width).items()
        }

    def _eliminate(self, f: Terms, width: int) -> Terms:
        return terms.from_dict(terms.eliminate(f, width, self._elements(width)))

    def _assemble(self, pieces: Pieces, width: int, n: int) -> AsymmetricPolynomial:
        """Return the element with these pieces in this basis, in n variables."""
        size = sum(map(len, pieces.values()))
        budget.check(budget.OBJECT_COST * size, "this linear combination")
        index = self._indices._index
        coefficients = {index(code): c for code, c in self._grading.join(pieces, width, n).items()}
        return self._from_dict(coefficients, remove_zeros=False)

    def _collect(self, pieces: Pieces, width: int, n: int) -> AsymmetricPolynomial:
        """Return the element with these pieces in the monomial basis."""
        eliminated = {place: self._eliminate(f, width) for place, f in pieces.items()}
        return self._assemble(eliminated, width, n)

    def _by_rule(
        self, combination: _Combination, rule: Callable[[Terms, int], Terms], n: int = 0
    ) -> AsymmetricPolynomial:
        """Return the image, in at least n variables, under a rule that only moves parts."""
        width = terms.width_for(self._bound(combination))
        pieces = self._grading.split(combination, width)
        images = {place: rule(f, width) for place, f in pieces.items()}
        return self._assemble(images, width, max(n, _length(combination)))

    def _from_codes(self, combination: Iterable[tuple[Integers, Any]]) -> AsymmetricPolynomial:
        """Return the sum of pairs (code, coefficient in the base ring)."""
        total: dict[Any, Any] = {}
        for code, coefficient in combination:
            index = self._indices._checked_index(code, list(code))
            total[index] = total[index] + coefficient if index in total else coefficient
        return self._from_dict(total)

    def _from_basis(self, x: AsymmetricPolynomial) -> AsymmetricPolynomial:
        """Return an element of any basis of the same algebra."""
        source = x.parent()
        if source is self:
            return x
        combination, rule = x._by_code(), source._rule_into(self._name)
        if rule is not None:
            return self._by_rule(combination, rule)
        n = _length(combination)
        width = self._width(source._bound(combination) + self._growth(n), n)
        return self._collect(source._expand(combination, width), width, n)

    def _product(self, x: Any, y: Any) -> AsymmetricPolynomial:
        left, right = x._by_code(), y._by_code()
        n = _length(left + right)
        width = self._width(self._bound(left) + self._bound(right) + self._growth(n), n)
        pieces = _grading.product(self._expand(left, width), self._expand(right, width))
        return self._collect(pieces, width, n)

    def _operate(self, x: Any, word: Integers, atom: bool) -> AsymmetricPolynomial:
        combination = x._by_code()
        n = max(_length(combination), max(word, default=0) + 1)
        width = self._width(self._bound(combination) + self._growth(n), n)
        rule = rules.ATOM if atom else rules.LASCOUX
        if self._grading.is_classical:
            rule = rules.at_beta_zero(rule)
        pieces = self._expand(combination, width)
        for i in reversed(word):
            pieces = {place: rules.apply(rule, f, i, width) for place, f in pieces.items()}
        return self._collect(pieces, width, n)

    def _repr_(self) -> str:
        return f"{self._algebra} in the {self._title} basis"

    def _repr_term(self, index: Any) -> str:
        return f"{self._symbol}{list(index)}"

    def _latex_term(self, index: Any) -> str:
        return f"{self._latex_symbol}_{{({','.join(map(str, index))})}}"

    def __reduce__(self) -> tuple[Any, ...]:
        return storage.reduction("basis", self._algebra, self._name)

    def __getitem__(self, index: Any) -> AsymmetricPolynomial:
        return self._monomial(index)

    def _monomial(self, index: Any) -> AsymmetricPolynomial:
        return self.term(index)

    def _an_element_(self) -> AsymmetricPolynomial:
        one, code = self.base_ring().one(), (2,) if self._n == 1 else (0, 1)
        return self._from_codes([((1,), 2 * one), (code, one)])

    def _coerce_map_from_(self, parent: Any) -> Any:
        if _sources.coerces(parent, self._algebra):
            return SetMorphism(Hom(parent, self, Rings()), self._element_constructor_)
        return None

    def _element_constructor_(self, x: Any) -> AsymmetricPolynomial:
        if _sources.is_index(x):
            return self._monomial(x)
        if not (isinstance(x, AsymmetricPolynomial) and x.parent()._algebra is self._algebra):
            name, combination = _sources.read(x, self._algebra)
            x = getattr(self._algebra, name)()._from_codes(combination)
        return self._from_basis(x)

    def term(self, index: Any, coeff: Any = None) -> AsymmetricPolynomial:
        r"""
        Return a multiple of a basis element.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().term([0, 2, 0], 5)
            5*L[0, 2]
        """
        coefficient = self.base_ring()(1 if coeff is None else coeff)
        return self._from_dict({self._indices(index): coefficient})

    def sum_of_terms(self, terms: Any, distinct: bool = False) -> AsymmetricPolynomial:
        r"""
        Return the sum of pairs (index, coefficient). ``distinct`` has no effect.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().sum_of_terms([([0, 2], 1), ([0, 2, 0], 2)])
            3*L[0, 2]
        """
        indices, base = self._indices, self.base_ring()
        return self._from_codes((indices._code(indices(index)), base(c)) for index, c in terms)

    def sum_of_monomials(self, indices: Any) -> AsymmetricPolynomial:
        r"""
        Return the sum of the basis elements with these indices.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).key().sum_of_monomials(IntegerVectors(2, 2))
            k[0, 2] + k[1, 1] + k[2]
        """
        return self.sum_of_terms((index, 1) for index in indices)

    def some_elements(self) -> list[AsymmetricPolynomial]:
        r"""
        Return a few small elements.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().some_elements()
            [L[], L[0, 1] + 2*L[1], beta*L[2]]
        """
        return [self.one(), self.an_element(), self._from_codes([((2,), self._beta)])]

    def one_basis(self) -> Any:
        r"""
        Return the index of 1.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 3).lascoux().one_basis()
            (0, 0, 0)
        """
        return self._indices._index(())

    def product_on_basis(self, left: Any, right: Any) -> AsymmetricPolynomial:
        r"""
        Return the product of the basis elements with these indices.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux().product_on_basis([0, 2], [0, 1])
            L[0, 3] + L[1, 2] + beta*L[1, 3]
        """
        return self._product(self[left], self[right])


storage.readers["basis"] = lambda algebra, name: getattr(algebra, name)()
