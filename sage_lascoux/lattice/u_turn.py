r"""
Demazure atoms and characters of types B and C

This is the model of V. Buciumas and T. Scrimshaw [BS2021]_. It has `n` pairs of rows
with U-turns on the right, and `2n` colors. Write `d' = 2n + 1 - d`. The lower row
of a pair has the weights of a colored five-vertex model at `\beta = 0`. The upper
row has their mirror image, with each color `d` replaced by `d'`.
"""

from __future__ import annotations

from collections.abc import Hashable

from sage.combinat.partition import Partition
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._border import arguments, permutations, signatures, storage
from .._border.aliases import (
    Normalized,
    PartitionLike,
    PermutationLike,
    Reduction,
    WordLike,
)
from .._families.family import Family
from .._kernel import budget
from . import _paper_tables
from .k_matrix import KMatrix
from .vertex_model import VertexModel
from .weights import BoltzmannWeights

__all__ = ["ColoredUTurnModel"]

#: The five-vertex model whose weights the lower rows have.
_LOWER_ROWS = {"atom": "atom", "character": "lascoux_prime"}


def _weights(n: int, cartan_type: str, model: str) -> tuple[list[BoltzmannWeights], KMatrix]:
    """Return the tables of the upper and of the lower rows, and the K-matrix."""
    colors = range(1, 2 * n + 1)
    primed: dict[Hashable, int] = {d: 2 * n + 1 - d for d in colors}
    primed[0] = 0
    z = PolynomialRing(ZZ, 1, "z").gen()
    rules = _paper_tables.pair_rules(_LOWER_ROWS[model], colors)
    five_vertex = _paper_tables.boltzmann_weights(len(colors), *rules)
    lower = five_vertex._mapped({"beta": z.parent().zero()}, z.parent())
    upper = {
        (primed[right], primed[top], primed[left], primed[bottom]): weight
        for (left, top, right, bottom), weight in lower.items()
    }
    turn = {(0, 0): 1 + z if cartan_type == "B" else 1}
    for k in range(1, n + 1):
        kept = primed[k] if model == "atom" else k
        turn[k, primed[k]] = turn[kept, kept] = 1
    return [BoltzmannWeights(upper, z), BoltzmannWeights(lower, z)], KMatrix(turn, z)


class ColoredUTurnModel(VertexModel):
    r"""
    The colored model for a Demazure atom or character of type B or C.

    INPUT:

    - ``shape`` -- a partition `\lambda` with at most `n` parts
    - ``w`` -- a signed permutation of `1, \ldots, n`, which moves part `k` to the place
      `|w(k)|` and gives it the sign of `w(k)`; or an element of a Weyl group of type B or C
    - ``word`` -- indices in place of ``w``, of which `n` changes the last sign; then `n` is the
      length of ``shape`` with its zeros, or the greatest index if that is greater
    - ``cartan_type`` -- ``'B'`` or ``'C'``; the last simple root is `e_n` or `2 e_n`
    - ``model`` -- ``'atom'`` or ``'character'``

    The partition function is the Demazure atom or character of `w\lambda`, times
    the product of the `z_i^{\lambda_1 + i}`. Where several `w` give the same
    `w\lambda`, only one of them has states in the atom model.

    EXAMPLES::

        sage: from sage_lascoux import ColoredUTurnModel
        sage: M = ColoredUTurnModel([1], [-1, 2], 'C', 'character'); M
        Colored U-turn model 'character' of type C, shape [1] and w = [-1, 2]
        on 4 rows and 3 columns
        sage: Z = M.partition_function(); Z
        z1^3*z2^3 + z1^2*z2^4 + z1^2*z2^2 + z1*z2^3
        sage: ColoredUTurnModel([2, 1], [2, -1], 'B').partition_function(variables=[1, 1])
        5

    TESTS::

        sage: TestSuite(M).run()
    """

    @staticmethod
    @signatures.constructor
    def __classcall_private__(  # type: ignore[override]
        cls: type,
        shape: PartitionLike,
        w: PermutationLike | None = None,
        cartan_type: str | None = None,
        model: str = "atom",
        *,
        word: WordLike | None = None,
    ) -> ColoredUTurnModel:
        given = arguments.composition(shape, "the shape")
        entries = permutations.signed_permutation(w, word, len(given))
        parts = arguments.partition(given, len(entries))
        cartan_type = arguments.option(cartan_type, "cartan_type", ("B", "C"))
        model = arguments.option(model, "model", tuple(_LOWER_ROWS))
        return Family.__classcall__(cls, parts, entries, cartan_type, model)

    def __init__(
        self,
        shape: Normalized,
        w: Normalized = None,
        cartan_type: Normalized = None,
        model: Normalized = "atom",
        *,
        word: Normalized = None,
    ) -> None:
        # The signature is the one that ``?`` shows; a word has already become w.
        self._shape = shape
        self._w = w
        self._cartan_type = cartan_type
        self._model = model
        n = len(w)
        longest = max(shape, default=0)
        columns = longest + n
        budget.check(2 * n * columns, "this grid")
        top = [0] * columns
        left = [0] * (2 * n)
        for k, (part, place) in enumerate(zip(arguments.padded(shape, n), w), 1):
            top[longest - part + k - 1] = k
            left[2 * abs(place) - 1] = 2 * n + 1 - k if place > 0 else k
        tables, K = _weights(n, cartan_type, model)
        super().__init__(tables * n, left, top, K, [0] * columns)

    def _repr_(self) -> str:
        rows, columns = self._size
        return (
            f"Colored U-turn model {self._model!r} of type {self._cartan_type}, shape "
            f"{list(self._shape)} and w = {list(self._w)} on {rows} rows and {columns} columns"
        )

    def __reduce__(self) -> Reduction:
        data = self._shape, self._w, self._cartan_type, self._model
        return storage.reduction("ColoredUTurnModel", *data)

    def shape(self) -> Partition:
        r"""
        Return the partition `\lambda`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredUTurnModel
            sage: ColoredUTurnModel([2, 1], [2, -1], 'B').shape()
            [2, 1]
        """
        return Partition([Integer(part) for part in self._shape])
