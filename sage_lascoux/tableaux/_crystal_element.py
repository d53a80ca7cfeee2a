r"""
The crystal operators of a set-valued tableau

The crystal operators are those of C. Monical, O. Pechenik and T. Scrimshaw.
For the index `i`, a column with `i` but not `i+1` is a `+`, and one with `i+1`
but not `i` is a `-`. Adjacent pairs `-+` cancel. Then `f_i` adds `i+1` to the
cell of the last `+`, and takes `i` from its right neighbour if that has one,
and otherwise from the cell itself.

The square root operators are those of T. Yu. In the reading word, write ")" for
`i` and "(" for `i+1`, and match them. Group each matched pair with all between
them, and group the letters of one cell. If a group has an unmatched bracket of
each kind, `f'_i` takes `i` from its first cell. Otherwise it adds `i+1` to the
last cell of the last group with an unmatched ")". Its square is not always `f_i`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.rings.integer import Integer
from sage.structure.element import Element

from .._border import arguments
from .._border.aliases import IntegerLike, UserInput
from ._crystals import crystal_operators, square_roots
from ._filling import Filling

#: A function of ``_crystals/``, which takes two masks, a height and a number of times.
_Operator = Callable[[int, int, int, int], tuple[int, int, int]]


class CrystalElement(Filling):
    """A set-valued tableau, as far as the operators see it."""

    def _masks(self, i: UserInput) -> tuple[int, int, int]:
        """Return the index that a user gave, and the masks of the letters i and i + 1."""
        i = arguments.integer(i, "the index i", 1)
        if i >= len(self._data):
            raise ValueError(
                f"the index i must be less than n = {len(self._data)}, not {i}: "
                f"for more letters, give max_entry={i + 1} when you make the tableau"
            )
        return i, self._data[i - 1], self._data[i]

    def _step(self, operator: _Operator, i: UserInput) -> CrystalElement | None:
        """Apply an operator once, or return ``None`` if it does not act."""
        i, low, high = self._masks(i)
        low, high, acted = operator(low, high, len(self), 1)
        if not acted:
            return None
        return self.parent()._new((*self._data[: i - 1], low, high, *self._data[i + 1 :]))

    def e(self, i: IntegerLike) -> CrystalElement | None:
        r"""
        Apply the raising operator `e_i`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[{1, 2}, 2]]).e(1)
            [[1, {1, 2}]]
        """
        return self._step(crystal_operators.raised, i)

    def f(self, i: IntegerLike) -> CrystalElement | None:
        r"""
        Apply the lowering operator `f_i`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, {1, 2}]])
            sage: T.f(1), T.f(1).f(1)
            ([[{1, 2}, 2]], None)
        """
        return self._step(crystal_operators.lowered, i)

    def sqrt_e(self, i: IntegerLike) -> CrystalElement | None:
        r"""
        Apply `e'_i`, the inverse of :meth:`sqrt_f`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 2]]).sqrt_e(1)
            [[1, {1, 2}]]
        """
        return self._step(square_roots.raised, i)

    def sqrt_f(self, i: IntegerLike) -> CrystalElement | None:
        r"""
        Apply `f'_i`, which adds an `i+1` or removes an `i`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, 1]], 2)
            sage: T.sqrt_f(1), T.sqrt_f(1).sqrt_f(1)
            ([[1, {1, 2}]], [[1, 2]])
        """
        return self._step(square_roots.lowered, i)

    def epsilon(self, i: IntegerLike) -> Integer:
        r"""
        Return how many times `e_i` acts.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[{1, 2}, 2, 2]]).epsilon(1)
            2
        """
        _, low, high = self._masks(i)
        return Integer(len(crystal_operators.signature(low, high).minuses))

    def phi(self, i: IntegerLike) -> Integer:
        r"""
        Return how many times `f_i` acts.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {1, 2}, 2]]).phi(1)
            1
        """
        _, low, high = self._masks(i)
        return Integer(len(crystal_operators.signature(low, high).pluses))

    def _to_end(
        self, operator: _Operator, index_set: UserInput
    ) -> list[CrystalElement | list[int]]:
        """Apply the first operator that acts until none does. Return the end and the indices."""
        indices = list(self.index_set() if index_set is None else index_set)
        path = []
        x = self
        while True:
            for i in indices:
                image = x._step(operator, i)
                if image is not None:
                    path.append(i)
                    x = image
                    break
            else:
                return [x, path]

    def to_highest_weight(
        self, index_set: Iterable[IntegerLike] | None = None
    ) -> list[CrystalElement | list[int]]:
        r"""
        Return the highest weight element above this one, and the indices of the `e_i` on the way.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[{1, 2}, 3]]).to_highest_weight()
            [[[1, {1, 2}]], [2, 1]]
        """
        return self._to_end(crystal_operators.raised, index_set)

    def to_lowest_weight(
        self, index_set: Iterable[IntegerLike] | None = None
    ) -> list[CrystalElement | list[int]]:
        r"""
        Return the lowest weight element below this one, and the indices of the `f_i` on the way.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[{1, 2}, 3]]).to_lowest_weight()
            [[[{2, 3}, 3]], [2, 1]]
        """
        return self._to_end(crystal_operators.lowered, index_set)

    def weight(self) -> Element:
        r"""
        Return how often each letter occurs, as a weight of the crystal.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 1, 1, {2, 3}], [2, 2], [3]]).weight()
            (3, 3, 2)
        """
        space = self.parent().weight_lattice_realization()
        return space._from_dict(dict(enumerate(self._content())), coerce=True)
