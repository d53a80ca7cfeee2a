"""Lascoux polynomials and atoms, and their values at beta = 0. The operators have rules here."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from .. import _arguments
from .._arguments import Integers
from .._kernel import expansions, limits, rules
from .._kernel.terms import Terms
from .basis import AsymmetricPolynomialBasis, _Combination


def _act(
    combination: dict[Integers, Any], word: Iterable[int], on_atoms: bool, by_atom: bool
) -> dict[Integers, Any]:
    """
    Apply operators, the first one first, to a combination of polynomials or of atoms.

    The operator that builds the basis exchanges the parts of a descent. Otherwise it fixes a
    polynomial; it kills an atom with equal parts, and negates an atom with an ascent.
    """
    for i in word:
        result: dict[Integers, Any] = {}
        for code, coefficient in combination.items():
            code = _arguments.padded(code, i + 1)
            a, b = code[i - 1 : i + 1]
            kept = on_atoms - by_atom + (0 if a > b else -(a < b) if on_atoms else 1)
            swapped = (*code[: i - 1], b, a, *code[i + 1 :])
            for image, factor in ((code, kept), (swapped, int(a > b))):
                if factor:
                    image = _arguments.trimmed(image)
                    result[image] = result.get(image, 0) + factor * coefficient
        combination = {code: coefficient for code, coefficient in result.items() if coefficient}
        limits.check(limits.OBJECT_COST * len(combination), "this linear combination")
    return combination


class _OperatorBasis(AsymmetricPolynomialBasis):
    _is_atom: bool
    #: The basis of the atoms of these polynomials, or of the polynomials of these atoms.
    _partner: str

    def _elements(self, width: int) -> Callable[[int], Terms]:
        rule = self._rule(rules.ATOM if self._is_atom else rules.LASCOUX)
        return expansions.by_operators(rule, width)

    def _in_partner(self, combination: _Combination) -> Iterable[tuple[Integers, Any]]:
        """
        Build each element from its partition, with the operators acting on the partner basis.

        For one polynomial this walks its Bruhat interval. Words that end alike share the work.
        """
        waiting: dict[Integers, dict[Integers, Any]] = {(): {}}

        def add(word: Integers, terms: dict[Integers, Any]) -> None:
            total = waiting.setdefault(word, {})
            for code, coefficient in terms.items():
                total[code] = total.get(code, 0) + coefficient

        for code, coefficient in combination:
            add(tuple(rules.narrow_word(code)), {_arguments.sorted_shape(code): coefficient})
        for length in range(max(map(len, waiting)), 0, -1):
            for word in [word for word in waiting if len(word) == length]:
                add(word[1:], _act(waiting.pop(word), word[:1], not self._is_atom, self._is_atom))
        return waiting[()].items()

    def _rule_into(self, name: str) -> Any:
        return self._in_partner if name == self._partner else None

    def _operate(self, x: Any, word: Integers, atom: bool) -> Any:
        if self._is_classical and not self._grading.is_classical:
            return super()._operate(x, word, atom)
        return self._from_codes(_act(dict(x._by_code()), word[::-1], self._is_atom, atom).items())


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
