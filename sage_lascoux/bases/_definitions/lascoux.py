"""Lascoux polynomials and atoms, and their values at beta = 0. The operators have rules here."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ..._border import arguments
from ..._border.aliases import RingElement
from ..._border.arguments import Integers
from ..._border.combination import Pairs
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lascoux import branching_rule, divided_differences, index_operators, rajchgot
from ..._kernel.lascoux.branching_rule import Window
from ...operators import _evaluation
from ..basis import AsymmetricPolynomialBasis

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial

#: Between polynomials and atoms, a box pays if it has at most so many places for each term
_PLACES_PER_TERM = 1000
#: after the first few.
_FEW_TERMS = 16


class _OperatorBasis(AsymmetricPolynomialBasis):
    """A basis that the Demazure-Lascoux operators, or their atom operators, build."""

    _is_atom: bool
    #: The basis of the atoms of these polynomials, or of the polynomials of these atoms.
    _partner: str

    def _variant(self) -> branching_rule.Variant:
        return branching_rule.Variant(self._is_atom, self._has_beta())

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        divided_differences.check_size(alpha, *self._variant())
        f, own_width = divided_differences.fastest(self._variant(), alpha)
        return terms.repack(f, own_width, width)

    def _expand(self, f: Terms, width: int, window: Window = None) -> Terms:
        if len(f) == 1 and window is None:
            return super()._expand(f, width)
        return branching_rule.expand(f, width, self._variant(), window)

    def _eliminate(self, f: Terms, width: int, window: Window = None) -> Terms:
        return branching_rule.collect(f, width, self._variant(), window)

    def _width(self, bound: int, n: int) -> int:
        return terms.width_for(bound)

    def _evaluate(
        self, pairs: Pairs, beta: RingElement, variables: Sequence[RingElement]
    ) -> RingElement:
        indices = [
            (arguments.padded(arguments.trimmed(code), len(variables)), c) for code, c in pairs
        ]
        return _evaluation.evaluate(indices, self._variant(), beta, variables)

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        return self._to_partner if name == self._partner else None

    def _to_partner(self, f: Terms, width: int) -> Terms:
        """Write a combination of polynomials in atoms, or one of atoms in polynomials."""
        sides = branching_rule.sides(f, width)
        most = _PLACES_PER_TERM * (len(f) - _FEW_TERMS)
        if type(f) is dict or not terms.fits_box(sides, width, most):
            return index_operators.change_basis(f, width, self._is_atom)
        # Both are related as they are at beta = 0, where the passes are shorter.
        own = branching_rule.Variant(self._is_atom, has_beta=False)
        partner = branching_rule.Variant(not self._is_atom, has_beta=False)
        return branching_rule.collect(branching_rule.expand(f, width, own), width, partner)

    def _operate(
        self, x: AsymmetricPolynomial, word: Integers, rule: divided_differences.Rule
    ) -> AsymmetricPolynomial:
        is_own = self._has_beta() or self._grading.is_classical
        if rule is divided_differences.DIVIDED_DIFFERENCE or not is_own:
            return super()._operate(x, word, rule)

        packed = x._combination()
        by_atom = rule is divided_differences.ATOM

        def image(f: Terms) -> Terms:
            for i in reversed(word):
                f = index_operators.act(f, i, packed.width, self._is_atom, by_atom)
            return f

        return self._from_packed(packed.map(image))


class LascouxBasis(_OperatorBasis):
    """Lascoux polynomials."""

    _name = "lascoux"
    _title = "Lascoux"
    _partner = "lascoux_atom"
    _symbol = _latex_symbol = "L"
    _is_atom = False

    def _top_code(self, code: Integers) -> Integers:
        return rajchgot.of_composition(code)


class LascouxAtomBasis(_OperatorBasis):
    """Lascoux atoms."""

    _name = "lascoux_atom"
    _title = "Lascoux atom"
    _partner = "lascoux"
    _symbol = "At"
    _latex_symbol = r"\overline{L}"
    _is_atom = True


class KeyBasis(_OperatorBasis):
    """Key polynomials."""

    _name = "key"
    _title = "key"
    _partner = "demazure_atom"
    _symbol = "k"
    _latex_symbol = r"\kappa"
    _is_atom = False
    _is_classical = True


class DemazureAtomBasis(_OperatorBasis):
    """Demazure atoms."""

    _name = "demazure_atom"
    _title = "Demazure atom"
    _partner = "key"
    _symbol = "a"
    _latex_symbol = r"\overline{\kappa}"
    _is_atom = True
    _is_classical = True
