r"""
A set-valued tableau

A set-valued tableau fills a Young diagram with nonempty sets of letters, so
that any choice of one letter from each cell is a semistandard tableau.

The crystal operators are those of C. Monical, O. Pechenik and T. Scrimshaw [MPS2018]_.
For the index `i`, a column with `i` but not `i+1` is a `+`, and one with `i+1`
but not `i` is a `-`. Adjacent pairs `-+` cancel. Then `f_i` adds `i+1` to the
cell of the last `+`, and takes `i` from its right neighbour if that has one,
and otherwise from the cell itself.

The square root operators are those of T. Yu. In the reading word, write ")" for
`i` and "(" for `i+1`, and match them. Group each matched pair with all between
them, and group the letters of one cell. If a group has an unmatched bracket of
each sort, `f'_i` takes `i` from its first cell. Otherwise it adds `i+1` to the
last cell of the last group with an unmatched ")". Its square is not always `f_i`.

The K-operators are those of O. Pechenik and T. Scrimshaw [PS2019]_.
They act only where `e_i` does not. The
lowering one adds `i+1` to the cell of the last `+`, unless a later column has a cell with both
letters. The raising one takes `i+1` from the last cell with both, unless a later column has a `+`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import SemistandardTableau
from sage.rings.integer import Integer
from sage.structure.element import Element

from .._border import arguments, signatures
from .._border.aliases import IntegerLike, PlainData, RowsLike, UserInput
from . import _filling, _letter_masks, keys
from ._bijections import anchoring, uncrowding
from ._crystals import crystal_operators, k_operators, square_roots
from ._filling import Filling
from ._letter_masks import Rows

if TYPE_CHECKING:
    from ..lattice.marked import MarkedState
    from .patterns import MarkedGelfandTsetlinPattern
    from .reverse import ReverseSetValuedTableau

__all__ = ["SetValuedTableau"]


#: A function of ``_crystals/``, which takes two masks, a height and a number of times.
_Operator = Callable[[int, int, int, int], tuple[int, int, int]]


def _read(x: UserInput, n: int | None = None) -> tuple[Rows, int | None]:
    """Return the rows of anything that stands for a tableau, and its number of letters if known."""
    from .patterns import MarkedGelfandTsetlinPattern

    x = arguments.unwrapped(x)
    bound = None
    if isinstance(x, GelfandTsetlinPattern):
        x = MarkedGelfandTsetlinPattern(x, ())
    if isinstance(x, MarkedGelfandTsetlinPattern):
        x = x.to_set_valued_tableau()
    if isinstance(x, SetValuedTableau):
        bound = len(x._data)
    elif isinstance(x, Filling):
        raise TypeError(f"{x} is not a set-valued tableau, but lies in {x.parent()}")
    elif hasattr(x, "to_tableau") and hasattr(x, "cartan_type"):
        cartan_type = x.cartan_type()
        if cartan_type.type() != "A" or not cartan_type.is_finite():
            raise ValueError(f"a crystal tableau must be of finite type A, not {cartan_type}")
        x = x.to_tableau()
        bound = cartan_type.rank() + 1
    return _filling.read_rows(x, n, skew=True), bound


def _plain(rows: Rows) -> list[list[PlainData]]:
    """Return rows as a user would type them, with ``None`` for the cells that are left out."""
    return [[cell or None for cell in row] for row in rows]


class SetValuedTableau(Filling):
    r"""
    A set-valued tableau, as an element of :class:`SetValuedTableaux`.

    INPUT:

    - ``rows`` -- rows of cells, each a collection of letters or one letter; or
      a Sage tableau, crystal tableau or Gelfand-Tsetlin pattern. ``None`` is a
      cell that a skew shape leaves out.
    - ``max_entry`` -- the number `n` of letters, by default the greatest that
      occurs; the Lusztig involution and the Key depend on it

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableau
        sage: T = SetValuedTableau([[1, 1, 1, {2, 3}], [2, 2], [3]]); T
        [[1, 1, 1, {2, 3}], [2, 2], [3]]
        sage: T.parent()
        Set-valued tableaux of shape [4, 2, 1] with max entry 3
        sage: SetValuedTableau([[{1, 3}, 2]])
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 1, column 2 breaks the row condition:
        rows must weakly increase, but [2] follows [1, 3]
    """

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type, rows: RowsLike, max_entry: IntegerLike | None = None
    ) -> SetValuedTableau:
        from .set_valued import SetValuedTableaux

        rows, bound = _read(rows)
        max_entry = bound if max_entry is None else max_entry
        shape, n = _filling.shape_and_bound(rows, max_entry)
        inner = _filling.inner_shape(rows)
        family = SetValuedTableaux((shape, inner) if inner else shape, n)
        return family(_plain(rows))

    def _masks(self, i: UserInput) -> tuple[int, int, int]:
        """Return the index that a user gave, and the masks of the letters i and i + 1."""
        i = arguments.integer(i, "the index i", 1)
        if i >= len(self._data):
            raise ValueError(
                f"the index i must be less than n = {len(self._data)}, not {i}: "
                f"for more letters, give max_entry={i + 1} when you make the tableau"
            )
        return i, self._data[i - 1], self._data[i]

    def _step(self, operator: _Operator, i: UserInput) -> SetValuedTableau | None:
        """Apply an operator once, or return ``None`` if it does not act."""
        i, low, high = self._masks(i)
        low, high, acted = operator(low, high, len(self), 1)
        if not acted:
            return None
        return self.parent()._new((*self._data[: i - 1], low, high, *self._data[i + 1 :]))

    def e(self, i: IntegerLike) -> SetValuedTableau | None:
        r"""
        Apply the raising operator `e_i`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[{1, 2}, 2]]).e(1)
            [[1, {1, 2}]]
        """
        return self._step(crystal_operators.raised, i)

    def f(self, i: IntegerLike) -> SetValuedTableau | None:
        r"""
        Apply the lowering operator `f_i`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, {1, 2}]])
            sage: T.f(1), T.f(1).f(1)
            ([[{1, 2}, 2]], None)
        """
        return self._step(crystal_operators.lowered, i)

    def sqrt_e(self, i: IntegerLike) -> SetValuedTableau | None:
        r"""
        Apply `e'_i`, the inverse of :meth:`sqrt_f`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 2]]).sqrt_e(1)
            [[1, {1, 2}]]
        """
        return self._step(square_roots.raised, i)

    def sqrt_f(self, i: IntegerLike) -> SetValuedTableau | None:
        r"""
        Apply `f'_i`, which adds an `i+1` or removes an `i`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, 1]], 2)
            sage: T.sqrt_f(1), T.sqrt_f(1).sqrt_f(1)
            ([[1, {1, 2}]], [[1, 2]])
        """
        return self._step(square_roots.lowered, i)

    def k_e(self, i: IntegerLike) -> SetValuedTableau | None:
        r"""
        Apply the raising K-operator, which removes an `i+1`; return ``None`` if it does not act.

        It undoes :meth:`k_f`. The converse can fail if the cell lies between a `-` and a `+` that
        cancel, which needs three rows.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 1], [2, {2, 3}]]).k_e(2)
            [[1, 1], [2, 2]]
            sage: SetValuedTableau([[1, 1, 3], [2, {3, 4}], [4]]).k_e(3).k_f(3)
            [[1, 1, {3, 4}], [2, 3], [4]]
        """
        return self._step(k_operators.raised, i)

    def k_f(self, i: IntegerLike) -> SetValuedTableau | None:
        r"""
        Apply the lowering K-operator, which adds an `i+1`; return ``None`` if it does not act.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, 1], [2, 2]], 3)
            sage: T.k_f(2), T.k_f(1)
            ([[1, 1], [2, {2, 3}]], None)
        """
        return self._step(k_operators.lowered, i)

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
    ) -> list[SetValuedTableau | list[int]]:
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
    ) -> list[SetValuedTableau | list[int]]:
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
    ) -> list[SetValuedTableau | list[int]]:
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

    def minimum(self) -> SetValuedTableau:
        r"""
        Keep the least letter of each cell. The result lies in the same crystal.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [{2, 4}]]).minimum()
            [[1, 2], [2]]
        """
        return self.parent()._new(_letter_masks.least(self._data))

    def maximum(self) -> SetValuedTableau:
        r"""
        Keep the greatest letter of each cell. The result lies in the same crystal.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [{2, 4}]]).maximum()
            [[1, 3], [4]]
        """
        return self.parent()._new(_letter_masks.greatest(self._data))

    def _involution(self) -> _letter_masks.Letters:
        return crystal_operators.lusztig_involution(self._data, len(self))

    @combinatorial_map(order=2, name="Lusztig involution")
    def lusztig_involution(self) -> SetValuedTableau:
        r"""
        Return `T^*`.

        In each component the involution exchanges the highest and the lowest
        weight element, and `(f_i T)^* = e_{n-i} T^*`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 1, 1, {2, 3}], [2, 2], [3]]).lusztig_involution()
            [[1, 1, {2, 3}, 3], [2, 2], [3]]
        """
        return self.parent()._new(self._involution())

    def _key_weight(self) -> tuple[int, ...]:
        # The right key of S* is the complement of the left key of S, which eta finds in one pass.
        anchors = anchoring.arrange_anchors(self._involution()[::-1], len(self))
        return anchoring.row_lengths(anchors, len(self._data))

    @combinatorial_map(name="right Key")
    def right_key_tableau(self) -> SemistandardTableau:
        r"""
        Return the Key `K(T) = k(\min(T^*)^*)`.

        Here `*` is the Lusztig involution, `\min` keeps the least letter of each cell, and `k` is
        the right key of a semistandard tableau, as Sage's ``right_key_tableau`` gives it.

        OUTPUT: a Sage ``SemistandardTableau``

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 1, 1, {2, 3}], [2, 2], [3]]).right_key_tableau()
            [[1, 2, 2, 2], [2, 3], [3]]
        """
        self.parent()._check_straight("right_key_tableau()")
        return keys._key_tableau(self._key_weight())

    @combinatorial_map(name="greatest right key")
    def greatest_right_key_tableau(self) -> SemistandardTableau:
        r"""
        Return `K_+(T)`, the entrywise greatest right key of a choice of one letter in each cell.

        It belongs with :meth:`sqrt_f`, and is not the Key of the paper.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[{1, 2}], [3]])
            sage: T.greatest_right_key_tableau(), T.right_key_tableau()
            ([[2], [3]], [[1], [3]])
        """
        self.parent()._check_straight("greatest_right_key_tableau()")
        return keys._key_tableau(square_roots.greatest_key(self._data, len(self)))

    def uncrowd(self) -> tuple[SemistandardTableau, SkewTableau]:
        r"""
        Return Buch's semistandard tableau of the same weight, and the record of its new cells.

        From the lowest row `r` with a cell of several letters, the greatest letter of the
        last such cell is inserted into the rows below. The new cell records its row less
        `r`. This commutes with `f_i`, and the ``crowd`` of the family inverts it.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {1, 2}, {2, 3}], [{2, 3}, 4]]).uncrowd()
            ([[1, 1, 2], [2, 2], [3, 3], [4]], [[None, None, None], [None, None], [1, 2], [3]])
        """
        self.parent()._check_straight("uncrowd()")
        rows, record = uncrowding.uncrowd(self._rows())
        record = [[None if x is None else Integer(x) for x in row] for row in record]
        rows = [[Integer(x) for x in row] for row in rows]
        return SemistandardTableau(rows), SkewTableau(record)

    def to_semistandard_tableau(self) -> SemistandardTableau:
        r"""
        Return a tableau of excess 0 as a Sage ``SemistandardTableau``, or ``SkewTableau``.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, {2, 3}], [2]])
            sage: T.minimum().to_semistandard_tableau().parent()
            Semistandard tableaux
        """
        rows = self._rows()
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if len(cell) > 1:
                    raise ValueError(
                        f"{_filling.where(r, c)} has several letters: "
                        "take minimum() or maximum() first"
                    )
        cls = SkewTableau if self.parent()._inner else SemistandardTableau
        return cls([[Integer(cell[0]) if cell else None for cell in row] for row in rows])

    def to_crystal_tableau(self) -> Element:
        r"""
        Return a tableau of excess 0 as an element of ``crystals.Tableaux``.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 3], [2]]).to_crystal_tableau().parent()
            The crystal of tableaux of type ['A', 2] and shape(s) [[2, 1]]
        """
        from sage.combinat.crystals.tensor_product import CrystalOfTableaux

        self.parent()._check_straight("to_crystal_tableau()")
        crystal = CrystalOfTableaux(self.parent().cartan_type(), shape=self.shape())
        return crystal(rows=self.to_semistandard_tableau().to_list())

    def to_gelfand_tsetlin_pattern(self) -> GelfandTsetlinPattern:
        r"""
        Return the Sage ``GelfandTsetlinPattern`` of :meth:`minimum`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 1], [2, 3], [3]]).to_gelfand_tsetlin_pattern()
            [[2, 2, 1], [2, 1], [2]]
        """
        return self.to_marked_gelfand_tsetlin_pattern().to_gelfand_tsetlin_pattern()

    @combinatorial_map(name="inverse of phi")
    def to_marked_gelfand_tsetlin_pattern(self) -> MarkedGelfandTsetlinPattern:
        r"""
        Return `\phi^{-1}(T)`.

        Row `j` of the pattern is the shape of the cells with a letter at most
        `j`. The entry `(i, j)` is marked if `j` is in a cell of row `i` with a
        smaller letter.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {1, 2}], [2, 3], [3]]).to_marked_gelfand_tsetlin_pattern()
            ([[2, 2, 1], [2, 1], [2]], [(1, 2)])
        """
        from .patterns import MarkedGelfandTsetlinPatterns

        self.parent()._check_straight("a Gelfand-Tsetlin pattern")
        patterns = MarkedGelfandTsetlinPatterns(self.parent()._shape, len(self._data))
        return patterns._from_reverse(self._data[::-1])

    @combinatorial_map(name="complement the letters")
    def to_reverse_set_valued_tableau(self) -> ReverseSetValuedTableau:
        r"""
        Replace each letter `i` by `n + 1 - i`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {1, 2}], [3]]).to_reverse_set_valued_tableau()
            [[3, {3, 2}], [1]]
        """
        from .reverse import ReverseSetValuedTableaux

        self.parent()._check_straight("a reverse tableau")
        reverse = ReverseSetValuedTableaux(self.parent()._shape, len(self._data))
        return reverse._new(self._data[::-1])

    @combinatorial_map(name="to marked state")
    def to_marked_state(self) -> MarkedState:
        r"""
        Return the marked state `\mathfrak{P}^{-1} \phi^{-1} (T^*)`, which has the same weight.

        It lies in the atom model that the Key determines.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: X = SetValuedTableau([[1, 1, 1, 1], [2, {2, 3}], [3]]).to_marked_state()
            sage: X.state().parent().permutation(), X.weight()
            ([2, 3, 1], beta*z1^4*z2^2*z3^2)
        """
        self.parent()._check_straight("a marked state")
        return self.lusztig_involution().to_marked_gelfand_tsetlin_pattern().to_marked_state()
