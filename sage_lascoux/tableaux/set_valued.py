r"""
Families of set-valued tableaux

The set-valued tableaux of a shape `\lambda` with letters at most `n` form a
crystal of type `A_{n-1}`, whose character, graded by the excess, is the
Grothendieck polynomial `\mathfrak{G}_\lambda`. Those with the Key `K_\alpha`
give the Lascoux atom of `\alpha`, and those with a Key at most `K_\alpha` the
Lascoux polynomial.
"""

from __future__ import annotations

from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import Tableau

from .._border import arguments, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PlainData,
    Reduction,
    RowsLike,
    ShapeLike,
    UserInput,
)
from .._families import directory, of_weight
from ..drawing._scene import Scene
from . import _keyed_family, keys
from ._bijections import anchoring, uncrowding
from ._crystals import crystal_graphs, crystal_operators
from ._encoding import letter_masks, typed_rows
from ._encoding.letter_masks import Letters
from ._keyed_family import KeyedFamily
from .set_valued_tableau import SetValuedTableau, _read

__all__ = ["SetValuedTableaux"]


def _read_flag(flag: UserInput, rows: int, n: int) -> tuple[int, ...]:
    """Return the bound of each row. A bound above the greatest letter says no more than that."""
    bounds = arguments.composition(flag, "the flag")
    if len(bounds) < rows:
        raise ValueError(f"the flag has {len(bounds)} bounds, but the shape has {rows} rows")
    return tuple(min(bound, n) for bound in bounds[:rows])


class SetValuedTableaux(KeyedFamily):
    r"""
    The set-valued tableaux of a shape, with letters at most ``max_entry``.

    INPUT:

    - ``shape`` -- a partition, or a skew shape: ``[outer, inner]`` or a ``SkewPartition``
    - ``max_entry`` -- the number `n` of letters
    - ``key``, ``key_at_most`` -- a rearrangement `\alpha` of the shape, or its
      key tableau: keep the `T` with `K(T) = K_\alpha`, or `K(T) \leq K_\alpha`
    - ``excess`` -- keep the tableaux of this excess
    - ``weight`` -- keep those that have each letter so many times
    - ``flag`` -- a bound for each row: keep those whose row `i` has no letter above entry `i`

    Without a flag or a condition on the Key or the weight, the family is a classical crystal. The
    elements of a restricted family are those of the whole crystal.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux, lascoux_atom
        sage: B = SetValuedTableaux([2, 1], 3)
        sage: B.cardinality(), len(B.connected_components())
        (27, 7)
        sage: B([[1, {1, 2}], [2]]).f(2)
        [[1, {1, 3}], [2]]
        sage: SetValuedTableaux([10, 7, 7, 3, 1], 12).cardinality()
        2006601151932011128711425

    The Key theorem of the paper::

        sage: F = SetValuedTableaux([4, 2, 1], 3, key=[1, 4, 2])
        sage: F.generating_polynomial() == lascoux_atom([1, 4, 2])
        True

    TESTS::

        sage: TestSuite(B).run()
        sage: TestSuite(F).run()
    """

    Element = SetValuedTableau

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        shape: ShapeLike,
        max_entry: IntegerLike,
        *,
        key: CompositionLike | None = None,
        key_at_most: CompositionLike | None = None,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
        flag: CompositionLike | None = None,
    ) -> SetValuedTableaux:
        if weight is not None:
            family = SetValuedTableaux(
                shape, max_entry, key=key, key_at_most=key_at_most, excess=excess, flag=flag
            )
            return of_weight.part(family, weight)
        n = arguments.integer(max_entry, "max_entry")
        shape, inner = arguments.skew_shape(shape)
        excess = arguments.optional_integer(excess, "the excess")
        if flag is not None:
            if key is not None or key_at_most is not None:
                raise ValueError("a flag cannot be combined with a condition on the Key")
            bounds = _read_flag(flag, len(shape), n)
            return directory.classes["SetValuedTableaux_flagged"](shape, inner, n, excess, bounds)
        if inner:
            if key is not None or key_at_most is not None:
                raise ValueError("a condition on the Key is defined only for straight shapes")
            return directory.classes["SetValuedTableaux_skew"](shape, inner, n, excess)
        if key is None and key_at_most is None:
            return directory.classes["SetValuedTableaux_crystal"](shape, n, excess=excess)
        if key is not None and key_at_most is not None:
            raise ValueError("give key= or key_at_most=, not both")
        name = "key_at_most" if key is None else "key"
        alpha = keys._rearrangement(key_at_most if key is None else key, name, shape, n)
        return SetValuedTableaux_key(shape, n, excess=excess, **{name: alpha})

    def __init__(
        self,
        shape: Normalized,
        max_entry: Normalized,
        *,
        key: Normalized = None,
        key_at_most: Normalized = None,
        excess: Normalized = None,
        flag: Normalized = None,
    ) -> None:
        # The signature is the one that ``?`` shows. A family with a flag has its own class.
        conditions = {"key": key, "key_at_most": key_at_most}
        self._conditions = {name: alpha for name, alpha in conditions.items() if alpha is not None}
        is_whole = excess is None and not self._conditions
        super().__init__(
            alpha=key or key_at_most or _keyed_family.increasing(shape, max_entry),
            exact=key is not None,
            excess=excess,
            whole=None if is_whole else SetValuedTableaux(shape, max_entry),
            category=None if self._conditions else ClassicalCrystals(),
            n=max_entry,
        )

    def _plain_shape(self) -> PlainData:
        return (self._shape, self._inner) if self._inner else self._shape

    def _with_excess(self, excess: int) -> SetValuedTableaux:
        return SetValuedTableaux(self._plain_shape(), self._n, excess=excess, **self._conditions)

    def _repr_(self) -> str:
        conditions = "".join(
            f" and {name.replace('_', ' ')} {list(alpha)}"
            for name, alpha in self._conditions.items()
        )
        inner = f" / {list(self._inner)}" if self._inner else ""
        return (
            f"Set-valued tableaux of shape {list(self._shape)}{inner} with max entry {self._n}"
            f"{conditions}{self._excess_text()}"
        )

    def __reduce__(self) -> Reduction:
        options = {"excess": self._excess, **self._conditions}
        return storage.reduction("SetValuedTableaux", self._plain_shape(), self._n, options)

    def _scene(self, labels: bool | None = None) -> Scene:
        return crystal_graphs.scene(crystal_graphs.vertices_of(self), False, labels)

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, (Tableau, SkewTableau)) or super()._may_be_member(x)

    def _element_constructor_(self, x: UserInput) -> SetValuedTableau:
        if not (isinstance(x, SetValuedTableau) and x.parent() is self._whole):
            rows, _ = _read(x, self._n)
            rows = typed_rows.fit_shape(rows, self._shape)
            if (inner := typed_rows.inner_shape(rows)) != self._inner:
                raise ValueError(f"the inner shape is {list(inner)}, not {list(self._inner)}")
            typed_rows.check_rows(rows, increasing=True)
            typed_rows.check_columns(rows, increasing=True)
            x = self._new(letter_masks.encode(rows, self._n))
        return self._check_excess(x)

    def crowd(self, tableau: RowsLike, record: RowsLike) -> SetValuedTableau:
        r"""
        Return the element whose ``uncrowd()`` is this semistandard tableau and record.

        The record fills the cells of the tableau outside the shape of this family. Its
        rows and columns strictly increase, and an entry is less than the number of its row.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2], 3).crowd([[1, 2], [3]], [[None, None], [1]])
            [[1, {2, 3}]]
        """
        self._check_straight("crowd()")
        rows = SetValuedTableau(tableau, self._n)
        rows.parent()._check_straight("crowd()")
        return self(uncrowding.crowd(rows.to_semistandard_tableau(), record, self._shape))


class SetValuedTableaux_key(SetValuedTableaux):
    r"""
    The set-valued tableaux with a condition on the Key.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: SetValuedTableaux([1], 3, key=[0, 1, 0]).list()
        [[[2]], [[{1, 2}]]]
    """

    def _from_reverse(self, letters: Letters) -> SetValuedTableau:
        return self._new(crystal_operators.lusztig_involution(letters[::-1], len(self._shape)))

    def _to_reverse(self, x: SetValuedTableau) -> Letters:
        return x._involution()[::-1]

    def _element_constructor_(self, x: UserInput) -> SetValuedTableau:
        x = super()._element_constructor_(x)
        weight = x._key_weight()
        fits = weight == self._alpha if self._exact else anchoring.is_at_most(weight, self._alpha)
        if not fits:
            raise ValueError(
                f"the Key of {x} has the weight {list(weight)}, which is not "
                f"{'' if self._exact else 'at most '}{list(self._alpha)}"
            )
        return x


directory.enter(SetValuedTableaux)
