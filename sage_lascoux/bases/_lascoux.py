"""Lascoux polynomials and atoms, and their values at beta = 0. The operators have rules here."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._border.arguments import Integers
from .._border.combination import Combination
from .._kernel import bruhat, expansions, rules, terms
from .._kernel.terms import Terms
from .basis import AsymmetricPolynomialBasis


class _OperatorBasis(AsymmetricPolynomialBasis):
    _is_atom: bool
    #: The basis of the atoms of these polynomials, or of the polynomials of these atoms.
    _partner: str

    def _elements(self, width: int) -> Callable[[int], Terms]:
        rule = self._rule(rules.ATOM if self._is_atom else rules.LASCOUX)
        return expansions.by_operators(rule, width)

    def _expand(self, f: Terms, width: int) -> Terms:
        if len(f) == 1:
            (key,) = terms.to_dict(f)
            rules.check_size(terms.unpack(key, width), self._is_atom, self._has_beta())
        return super()._expand(f, width)

    def _rule_into(self, name: str) -> Callable[[Terms, int], Terms] | None:
        if name != self._partner:
            return None
        return lambda f, width: bruhat.change_basis(f, width, self._is_atom)

    def _operate(self, x: Combination, word: Integers, rule: rules.Rule) -> Any:
        is_own = self._has_beta() or self._grading.is_classical
        if rule is rules.DIVIDED_DIFFERENCE or not is_own:
            return super()._operate(x, word, rule)

        def image(f: Terms) -> Terms:
            for i in reversed(word):
                f = bruhat.act(f, i, x.width, self._is_atom, rule is rules.ATOM)
            return f

        return self._from_packed(x.map(image))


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
