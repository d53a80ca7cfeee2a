"""Lascoux polynomials and atoms, and their values at beta = 0. The operators have rules here."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..._border import arguments, sizes
from ..._border.arguments import Integers
from ..._border.grading import Pairs
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lascoux import branching_rule, divided_differences, index_operators
from ..._kernel.lascoux.branching_rule import Window
from ..basis import AsymmetricPolynomialBasis


class _OperatorBasis(AsymmetricPolynomialBasis):
    _is_atom: bool
    #: The basis of the atoms of these polynomials, or of the polynomials of these atoms.
    _partner: str

    def _kind(self) -> branching_rule.Kind:
        return branching_rule.Kind(self._is_atom, self._has_beta())

    def _expansion(self, alpha: Integers, width: int) -> Terms:
        divided_differences.check_size(alpha, *self._kind())
        return terms.repack(*divided_differences.fastest(self._kind(), alpha), width)

    def _expand(self, f: Terms, width: int, window: Window = None) -> Terms:
        if len(f) == 1 and window is None:
            return super()._expand(f, width)
        return branching_rule.expand(f, width, self._kind(), window)

    def _eliminate(self, f: Terms, width: int, window: Window = None) -> Terms:
        return branching_rule.collect(f, width, self._kind(), window)

    def _width(self, bound: int, n: int) -> int:
        return terms.width_for(bound)

    def _evaluate(self, pairs: Pairs, beta: Any, variables: Sequence[Any]) -> Any:
        indices = [
            (arguments.padded(arguments.trimmed(code), len(variables)), c) for code, c in pairs
        ]
        return branching_rule.evaluate(indices, self._kind(), beta, variables, sizes.size)

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        return self._to_partner if name == self._partner else None

    def _to_partner(self, f: Terms, width: int) -> Terms:
        sides = branching_rule.sides(f, width)
        if type(f) is dict or not terms.fits_box(sides, width, 1000 * (len(f) - 16)):
            return index_operators.change_basis(f, width, self._is_atom)
        # Both are related as they are at beta = 0, where the passes are shorter.
        monomials = branching_rule.expand(f, width, branching_rule.Kind(self._is_atom, False))
        return branching_rule.collect(
            monomials, width, branching_rule.Kind(not self._is_atom, False)
        )

    def _operate(self, x: Any, word: Integers, rule: divided_differences.Rule) -> Any:
        is_own = self._has_beta() or self._grading.is_classical
        if rule is divided_differences.DIVIDED_DIFFERENCE or not is_own:
            return super()._operate(x, word, rule)

        packed = x._combination()

        def image(f: Terms) -> Terms:
            for i in reversed(word):
                f = index_operators.act(
                    f, i, packed.width, self._is_atom, rule is divided_differences.ATOM
                )
            return f

        return self._from_packed(packed.map(image))


class LascouxBasis(_OperatorBasis):
    """Lascoux polynomials."""

    _name, _title, _partner = "lascoux", "Lascoux", "lascoux_atom"
    _symbol = _latex_symbol = "L"
    _is_atom = False


class LascouxAtomBasis(_OperatorBasis):
    """Lascoux atoms."""

    _name, _title, _partner = "lascoux_atom", "Lascoux atom", "lascoux"
    _symbol, _latex_symbol = "At", r"\overline{L}"
    _is_atom = True


class KeyBasis(_OperatorBasis):
    """Key polynomials."""

    _name, _title, _partner = "key", "key", "demazure_atom"
    _symbol, _latex_symbol = "k", r"\kappa"
    _is_atom, _is_classical = False, True


class DemazureAtomBasis(_OperatorBasis):
    """Demazure atoms."""

    _name, _title, _partner = "demazure_atom", "Demazure atom", "key"
    _symbol, _latex_symbol = "a", r"\overline{\kappa}"
    _is_atom, _is_classical = True, True
