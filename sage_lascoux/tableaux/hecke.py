r"""
Hecke tableaux

The *Demazure product* of a word multiplies its simple transpositions in order, but
skips each one that would shorten the product. A Hecke tableau of `w` increases strictly
along its rows and columns, and its rows, read downwards and each from the right, have
the Demazure product `w`. By a theorem of M. Shimozono and T. Yu [SY]_,
`\mathfrak{G}_w` is the sum over these tableaux of `\beta^{\mathrm{excess}}`
times the Lascoux polynomial of the weight of the left key.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.combinat.tableau import IncreasingTableau, SemistandardTableau, Tableau
from sage.rings.integer import Integer

from .._border import arguments, permutations, reals, signatures, storage
from .._border.aliases import (
    IntegerLike,
    Normalized,
    PermutationLike,
    PlainData,
    RealNumber,
    Reduction,
    UserInput,
    WordLike,
)
from .._border.specialization import Given
from .._families import sampling
from .._families.enumerators import ByPaths
from .._families.family import Family
from .._families.member import Member
from .._families.paths import END, Label, Node, Paths, Steps
from .._kernel import budget
from .._kernel.grothendieck import hecke, schubert
from ..drawing import _fillings, _text
from ..drawing._captions import Markup
from ..drawing._scene import Scene
from ._bijections import hecke_insertion

__all__ = ["HeckeTableau", "HeckeTableaux"]

#: With more letters than this, the columns that may come next can be too many to list.
_FEW_LETTERS = 10


class HeckeTableau(Member):
    r"""
    An element of :class:`HeckeTableaux`.

    EXAMPLES::

        sage: from sage_lascoux import HeckeTableaux
        sage: T = HeckeTableaux([3, 1, 5, 2, 4])([[1, 2, 4], [3, 4]])
        sage: T.pp()
        +---+---+---+
        | 1 | 2 | 4 |
        +---+---+---+
        | 3 | 4 |
        +---+---+
    """

    def _plain(self) -> PlainData:
        return hecke_insertion.transposed(self._data)

    def _repr_(self) -> str:
        return str(self._plain())

    def _cell_texts(self) -> list[list[str]]:
        return [[str(x) for x in row] for row in self._plain()]

    def _text(self, unicode: bool) -> list[str]:
        return _text.boxes(self._cell_texts(), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        return _fillings.tableau(self._cell_texts(), numbered=False)

    def _caption(self) -> Markup:
        weight = ",".join(map(str, self.left_key_tableau().weight()))
        return Markup(f"L[{weight}]", f"L_{{({weight})}}")

    def __len__(self) -> int:
        return len(self._plain())

    def __iter__(self) -> Iterator[list[Integer]]:
        return iter(self.to_list())

    def __getitem__(self, row: int | slice) -> PlainData:
        return self.to_list()[row]

    def to_list(self) -> list[list[Integer]]:
        r"""
        Return the rows.

        EXAMPLES::

            sage: from sage_lascoux import HeckeTableaux
            sage: HeckeTableaux([3, 2, 1]).first().to_list()
            [[1, 2], [2]]
        """
        return hecke_insertion.sage_rows(self._data)

    def to_increasing_tableau(self) -> IncreasingTableau:
        r"""
        Return Sage's increasing tableau; ``IncreasingTableau(T)`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import HeckeTableaux
            sage: HeckeTableaux([3, 2, 1]).first().to_increasing_tableau().parent()
            Increasing tableaux
        """
        return IncreasingTableau(self.to_list())

    def shape(self) -> Partition:
        r"""
        Return the lengths of the rows.

        EXAMPLES::

            sage: from sage_lascoux import HeckeTableaux
            sage: HeckeTableaux([3, 2, 1]).first().shape()
            [2, 1]
        """
        return Partition([Integer(len(row)) for row in self._plain()])

    def excess(self) -> Integer:
        r"""
        Return the number of cells, less the length of `w`.

        EXAMPLES::

            sage: from sage_lascoux import HeckeTableaux
            sage: HeckeTableaux([3, 1, 5, 2, 4])([[1, 2, 4], [3, 4]]).excess()
            1
        """
        length = sum(schubert.lehmer_code(self.parent()._w))
        return Integer(sum(len(column) for column in self._data) - length)

    def left_key_tableau(self) -> SemistandardTableau:
        r"""
        Return the left key.

        Its column `j` is found by pulling column `j` through the columns on its left. In each of
        those, the letters, the largest first, take the largest unused entry that is strictly
        smaller. Sage's method of this name is for semistandard tableaux, and gives other results.

        EXAMPLES::

            sage: from sage_lascoux import HeckeTableaux
            sage: K = HeckeTableaux([3, 1, 5, 2, 4])([[1, 2, 4], [3, 4]]).left_key_tableau(); K
            [[1, 1, 1], [3, 3]]
            sage: K.weight()
            [3, 0, 2]
        """
        columns = self._data
        key = [hecke.key_column(columns[:j]) for j in range(1, len(columns) + 1)]
        return SemistandardTableau(hecke_insertion.sage_rows(key))


class _ByColumns(ByPaths):
    """The enumerator of Hecke tableaux. A path lists the columns of a tableau."""

    @cached_property
    def paths(self) -> Paths:
        # A node is the number of columns so far, with their stage. A step adds one column.
        builder = hecke.Builder(self.family._w, self.family._excess)

        def steps(node: Node) -> Steps:
            level, stage = node
            result: list[tuple[Label, Node]] = [((), END)] if builder.is_finished(stage) else []
            return result + [((x.last,), (level + 1, x)) for x in builder.following(stage)]

        return Paths((0, builder.start), steps)

    def __iter__(self) -> Iterator[Member]:
        family = self.family
        if len(family._w) <= _FEW_LETTERS:
            return super().__iter__()
        return map(family._new, hecke.Builder(family._w, family._excess).tableaux())

    def weighted(self, given: Given) -> Member:
        parameters = given.named()
        beta = parameters.pop("beta", Integer(1))
        if parameters or given.variables is not None or given.column_variables is not None:
            raise ValueError("the weight of a Hecke tableau has only beta")
        if beta < 0:
            raise ValueError(f"beta = {beta} gives negative weights: none can be drawn")
        if not beta:
            if self.family._excess:
                raise sampling.no_weight()
            return HeckeTableaux(self.family._w, 0)._enumerator.uniform()
        rounded = reals.rounded_up(beta)

        def weight(level: int, label: Label) -> RealNumber:
            # Every tableau has the same number of cells beside its excess.
            return rounded ** sum(len(column) for column in label)

        def roundings(x: Member) -> list[sampling.Rounding]:
            return [sampling.Rounding(beta, rounded, int(x.excess()))]

        def draw() -> Member:
            return self.by_steps(weight, rounded)

        return draw() if reals.is_rational(beta) else sampling.by_rejection(draw, roundings)


class HeckeTableaux(Family):
    r"""
    The Hecke tableaux of a permutation ``w``; ``excess=0`` keeps the reduced ones.

    ``word`` may stand for ``w``. Call the family on the rows of a tableau. In a random choice by
    weight, a tableau weighs `\beta^{\mathrm{excess}}`.

    EXAMPLES::

        sage: from sage_lascoux import AsymmetricPolynomials, HeckeTableaux
        sage: H = HeckeTableaux([3, 1, 5, 2, 4])
        sage: sorted(T.left_key_tableau().weight() for T in H)
        [[2, 0, 2], [3, 0, 1], [3, 0, 2]]
        sage: A = AsymmetricPolynomials(ZZ)
        sage: A.lascoux()(A.grothendieck()[3, 1, 5, 2, 4])
        L[2, 0, 2] + L[3, 0, 1] + beta*L[3, 0, 2]

    TESTS::

        sage: TestSuite(H).run()
    """

    Element = HeckeTableau

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        w: PermutationLike | None = None,
        excess: IntegerLike | None = None,
        *,
        word: WordLike | None = None,
    ) -> HeckeTableaux:
        line = permutations.permutation_or_word(w, word)
        budget.check(len(line) ** 2, "a tableau for this many letters")
        return Family.__classcall__(cls, line, arguments.optional_integer(excess, "the excess"))

    def __init__(
        self, w: Normalized = None, excess: Normalized = None, *, word: Normalized = None
    ) -> None:
        # The signature is the one that ``?`` shows; a word has already become w.
        self._w = w
        self._excess = excess
        super().__init__(None if excess is None else HeckeTableaux(w))

    def _repr_(self) -> str:
        excess = "" if self._excess is None else f" with excess {self._excess}"
        return f"Hecke tableaux of {list(self._w)}{excess}"

    def __reduce__(self) -> Reduction:
        return storage.reduction("HeckeTableaux", self._w, self._excess)

    def _make_enumerator(self) -> _ByColumns:
        return _ByColumns(self)

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, Tableau) or super()._may_be_member(x)

    def _element_constructor_(self, x: UserInput) -> Member:
        rows = hecke_insertion.strict_rows(x, "the tableau", is_increasing=True)
        word = [letter for row in rows for letter in reversed(row)]
        hecke_insertion.check_product(word, self._w, "the tableau")
        result = self._new(tuple(tuple(column) for column in hecke_insertion.transposed(rows)))
        if self._excess not in (None, result.excess()):
            raise ValueError(f"the excess is {result.excess()}, not {self._excess}")
        return result

    def permutation(self) -> Permutation:
        r"""
        Return `w`.

        EXAMPLES::

            sage: from sage_lascoux import HeckeTableaux
            sage: HeckeTableaux(word=[1, 2]).permutation()
            [2, 3, 1]
        """
        return Permutation([Integer(value) for value in self._w])
