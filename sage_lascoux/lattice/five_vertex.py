r"""
The five-vertex models

The uncolored model of K. Motegi and K. Sakai [MS2013]_ has the Grothendieck polynomial
`\mathfrak{G}_\lambda` as its partition function. Coloring its strands splits
this into Lascoux atoms, and two changes to the colored weights give Lascoux
polynomials.

The color `c_k` is the label `k`, so that a smaller label is a larger color. It
enters at the top of column `\lambda_{n+1-k} + k`. Row `w(i)` has the color
`c_{n+1-i}` on its left.
"""

from __future__ import annotations

from typing import cast

from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from .._border import arguments, exactness, permutations, reals, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PartitionLike,
    PermutationLike,
    Reduction,
    UserInput,
    WordLike,
)
from .._border.arguments import Integers
from .._border.specialization import Given
from .._families import sampling
from .._families.member import Member
from .._kernel import budget
from .._kernel.lascoux import divided_differences
from ..tableaux._counting import random_patterns, shape_numbers
from ..tableaux.patterns import MarkedGelfandTsetlinPatterns
from . import _paper_tables
from ._enumerator import BySweeps
from ._paper_tables import Edges, PairRules
from ._transfer.evaluation import Evaluation
from .five_vertex_state import ColoredFiveVertexState, FiveVertexState, UncoloredFiveVertexState
from .marked import MarkedStates
from .vertex_model import VertexModel
from .weights import RMatrix

__all__ = ["ColoredFiveVertexModel", "FiveVertexModel"]


#: What a refusal of the transfer matrix advises.
_ADVICE = (
    "lascoux_polynomial and lascoux_atom, with numbers for variables=, may give the value, "
    "and first() and iteration need no transfer matrix"
)


def _columns(shape: Integers, n: int, columns: UserInput) -> int:
    """Return the number of columns that a user asked for, or else the least that will do."""
    least = max(shape, default=0) + n
    columns = least if columns is None else arguments.integer(columns, "columns")
    if columns < least:
        raise ValueError(
            f"too few columns: the shape {list(shape)} on {n} rows needs {least}, not {columns}"
        )
    budget.check(max(n, 1) * columns, "this grid")
    return columns


class _FiveVertexModels(VertexModel):
    """What the uncolored model and the colored ones share."""

    #: Whether the colors of a state follow from its bottom and left, rather than its top and right.
    _upward = False
    #: The permutation and the colored model that have the same partition function.
    _w: Integers
    _model: str

    def __init__(self, shape: Integers, left: Integers, columns: int, rules: PairRules) -> None:
        n = len(left)
        self._shape = shape
        self._colors = max(left, default=1)
        self._rules = rules
        strands = _paper_tables.entering(arguments.padded(shape, n), columns)
        top = tuple(min(k, self._colors) for k in strands)
        table = _paper_tables.boltzmann_weights(self._colors, *rules)
        super().__init__(table, left, top, (0,) * n, (0,) * columns)

    def _make_enumerator(self) -> BySweeps:
        return BySweeps(self, advice=_ADVICE)

    def _check_expansion(self, values: Evaluation) -> None:
        is_atom = self._model == "atom"
        is_empty = is_atom and not permutations.is_shortest(self._w, self._shape)
        if values.is_expansion and not is_empty:
            alpha = permutations.act(self._w, self._shape)
            has_beta = not exactness.is_zero(values.parameters["beta"])
            divided_differences.check_size(alpha, is_atom, has_beta)

    def _grid_text(self) -> str:
        return "on {} rows and {} columns".format(*self._size)

    def _r_matrix(self, i: int | None, truncated: UserInput) -> RMatrix:
        return _paper_tables.r_matrix(self._colors, *self._rules)

    def _colored_edges(self, vertical: Edges, horizontal: Edges) -> tuple[Edges, Edges] | None:
        """Color the nonzero edges from two of the sides, if the table has vertices for that."""
        table = self.boltzmann_weights()
        sides = cast(Edges, self._description.sides)
        return _paper_tables.color(table, vertical, horizontal, sides, self._upward)

    def _recolored(self, vertical: Edges, horizontal: Edges) -> FiveVertexState:
        """Return the state whose nonzero edges are those given."""
        edges = self._colored_edges(vertical, horizontal)
        try:
            if edges is None:
                raise ValueError("two strands meet where no vertex admits them")
            return self._from_path(self._lift.path_of(self._description.sides, *edges))
        except ValueError as error:
            raise ValueError(f"this state has no coloring in the {self}: {error}") from None

    def _from_pattern(self, rows: UserInput) -> FiveVertexState:
        """Return the state of a Gelfand-Tsetlin pattern."""
        n, columns = self._size
        rows = MarkedGelfandTsetlinPatterns(self._shape, n)(rows, ())._rows()
        return self._recolored(*_paper_tables.edges_of_rows(rows, columns))

    def _element_constructor_(
        self, vertical: UserInput, horizontal: UserInput = None
    ) -> FiveVertexState:
        if isinstance(vertical, GelfandTsetlinPattern):
            return self._from_pattern(vertical)
        return super()._element_constructor_(vertical, horizontal)

    def shape(self) -> Partition:
        r"""
        Return the partition `\lambda`.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([2, 1, 0], 3).shape()
            [2, 1]
        """
        return Partition(list(map(Integer, self._shape)))

    def _ground_weight(self) -> Integers:
        """Return the exponents of the lowest term in the weight of the ground state."""
        return arguments.padded(self._shape, len(self._w))

    def ground_state(self) -> FiveVertexState:
        r"""
        Return the state whose weight has the lowest term `z^{w\lambda}`.

        For the identity, and in the uncolored model, this is the ground state
        of the paper, in which each strand goes straight down and then left.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: S = ColoredFiveVertexModel([2, 2, 1], [1, 2, 3]).ground_state(); S
                      1       2   3
            z1 -3---3-+-3---3-+-3-'
                      1       2
            z2 -2---2-+-2---2-'   .
                      1
            z3 -1---1-'   .   .   .
            sage: S.weight()
            z1^2*z2^2*z3
        """
        alpha = self._ground_weight()
        return self._from_pattern([sorted(alpha[r:], reverse=True) for r in range(len(alpha))])

    def marked_states(
        self, *, excess: IntegerLike | None = None, weight: CompositionLike | None = None
    ) -> MarkedStates:
        r"""
        Return the family of states with some of their ``a2`` vertices marked.

        ``excess`` keeps those with that many marks, and ``weight`` those whose
        monomial has these exponents of `z_1, \ldots, z_n`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1]).marked_states().cardinality()
            10
        """
        return MarkedStates(self, excess, weight)


class _ByPatterns(BySweeps):
    """The enumerator of the uncolored model, whose states are all Gelfand-Tsetlin patterns."""

    def count(self) -> int:
        return shape_numbers.semistandard(self.family._shape, len(self.family._w))

    def known_count(self) -> int:
        return self.count()

    def uniform(self) -> Member:
        model = self.family
        if shape_numbers.is_small(model._shape):
            return super().uniform()
        return model._from_pattern(random_patterns.uniform(model._shape, len(model._w)))

    def weighted(self, given: Given) -> Member:
        model = self.family
        if shape_numbers.is_small(model._shape):
            return super().weighted(given)
        given_beta, *given_z = model._weights_at(given).values()
        beta = reals.read(given_beta, "a value")
        z = [reals.read(x, "a value") for x in given_z]
        bumps = [reals.read(1 + given_beta * x, "1 + beta*z") for x in given_z]
        for row, (x, bump) in enumerate(zip(z, bumps), 1):
            if reals.rounded_up(x) < 0 or (reals.rounded_up(bump) < 0 and row < len(z)):
                raise ValueError(f"z or 1 + beta*z is negative in row {row}: none can be drawn")
        # The sampler needs rational values, at which neither z nor 1 + beta z is any smaller.
        rounded_z = [reals.rounded_up(x) for x in z]
        needed = [(reals.rounded_up(bump) - 1) / x for bump, x in zip(bumps, rounded_z) if x]
        rounded_beta = max(needed, default=QQ.zero())
        is_rounded = not all(reals.is_rational(x) for x in [beta, *z])

        def draw() -> Member:
            rows = random_patterns.weighted(model._shape, rounded_beta, rounded_z)
            return model._from_pattern(rows)

        def roundings(state: Member) -> list[sampling.Rounding]:
            factors = []
            rows = state.vertex_types()
            for names, x, rounded, bump in zip(rows, z, rounded_z, bumps):
                factors.append(sampling.Rounding(x, rounded, names.count("b2")))
                rounded_bump = 1 + rounded_beta * rounded
                factors.append(sampling.Rounding(bump, rounded_bump, names.count("a2")))
            return [factor for factor in factors if factor.exponent]

        return sampling.by_rejection(draw, roundings) if is_rounded else draw()


class FiveVertexModel(_FiveVertexModels):
    r"""
    The uncolored five-vertex model of a shape, on ``n`` rows.

    ``columns`` is at least, and by default, `\lambda_1 + n`. Call the model on a
    Sage ``GelfandTsetlinPattern`` for the inverse of `\mathfrak{P}`.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel
        sage: U = FiveVertexModel([2, 2, 1], 3)
        sage: S = U(GelfandTsetlinPattern([[2, 2, 1], [2, 1], [2]])); S
                  1       1   1
        z1 -1---1-/-1---1-/-1-'
                  1       1
        z2 -1---1-'   ,-1-'   .
                      1
        z3 -1---1---1-'   .   .
        sage: S.weight()
        beta*z1^2*z2^2*z3^2 + z1^2*z2*z3^2

    TESTS::

        sage: TestSuite(U).run()
    """

    Element = UncoloredFiveVertexState

    @staticmethod
    @signatures.constructor
    def __classcall_private__(  # type: ignore[override]
        cls: type, shape: PartitionLike, n: IntegerLike, columns: IntegerLike | None = None
    ) -> FiveVertexModel:
        n = arguments.integer(n, "n")
        shape = arguments.partition(shape, n)
        return VertexModel.__classcall__(cls, shape, n, _columns(shape, n, columns))

    def __init__(self, shape: Normalized, n: Normalized, columns: Normalized = None) -> None:
        self._w = tuple(range(n, 0, -1))
        self._model = "lascoux"
        super().__init__(shape, (1,) * n, columns, PairRules(frozenset(), frozenset()))

    def _make_enumerator(self) -> BySweeps:
        return _ByPatterns(self, advice=_ADVICE)

    def _repr_(self) -> str:
        return f"Five-vertex model of shape {list(self._shape)} {self._grid_text()}"

    def __reduce__(self) -> Reduction:
        return storage.reduction("FiveVertexModel", self._shape, *self._size)


class ColoredFiveVertexModel(_FiveVertexModels):
    r"""
    A colored five-vertex model of a shape and a permutation.

    INPUT:

    - ``shape`` -- a partition `\lambda`; or, with neither ``w`` nor ``word``, the
      weak composition `w\lambda`
    - ``w`` -- a permutation of `1, \ldots, n`; or give ``word``
    - ``model`` -- ``'atom'`` for the Lascoux atom of `w\lambda`; ``'lascoux'``
      or ``'lascoux_prime'`` for the Lascoux polynomial
    - ``columns`` -- at least, and by default, `\lambda_1 + n`

    The atom model is empty unless `w` is the shortest permutation with its
    action on `\lambda`.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel, lascoux_atom
        sage: M = ColoredFiveVertexModel([4, 2, 1], word=[1, 2]); M
        Colored five-vertex model 'atom' of shape [4, 2, 1] and w = [2, 3, 1]
        on 3 rows and 7 columns
        sage: M.cardinality(), M.partition_function() == lascoux_atom([1, 4, 2])
        (3, True)
        sage: ColoredFiveVertexModel([1, 4, 2]) is M
        True

    TESTS::

        sage: TestSuite(M).run()
    """

    Element = ColoredFiveVertexState

    @staticmethod
    @signatures.constructor
    def __classcall_private__(  # type: ignore[override]
        cls: type,
        shape: PartitionLike,
        w: PermutationLike | None = None,
        model: str = "atom",
        columns: IntegerLike | None = None,
        *,
        word: WordLike | None = None,
    ) -> ColoredFiveVertexModel:
        # In the call ColoredFiveVertexModel(alpha, 'lascoux'), the model stands in the place of w.
        if isinstance(w, str) and w.isidentifier() and model == "atom":
            model = w
            w = None
        shape, w = permutations.shape_and_place(shape, w, word)
        model = arguments.option(model, "model", ("atom", "lascoux", "lascoux_prime"))
        return VertexModel.__classcall__(cls, shape, w, model, _columns(shape, len(w), columns))

    def __init__(
        self,
        shape: Normalized,
        w: Normalized = None,
        model: Normalized = "atom",
        columns: Normalized = None,
        *,
        word: Normalized = None,
    ) -> None:
        # The signature is the one that ``?`` shows; a word has already become w.
        self._w = w
        self._model = model
        self._upward = model == "lascoux_prime"
        left = permutations.act(w, range(len(w), 0, -1))
        super().__init__(shape, left, columns, _paper_tables.pair_rules(model, left))

    def _repr_(self) -> str:
        return (
            f"Colored five-vertex model {self._model!r} of shape {list(self._shape)} "
            f"and w = {list(self._w)} {self._grid_text()}"
        )

    def __reduce__(self) -> Reduction:
        _, columns = self._size
        data = self._shape, self._w, self._model, columns
        return storage.reduction("ColoredFiveVertexModel", *data)

    def _ground_weight(self) -> Integers:
        if self._model == "atom" and not permutations.is_shortest(self._w, self._shape):
            raise ValueError(f"the {self} has no state: w is not the shortest with its action")
        return permutations.act(self._w, self._shape)

    def permutation(self) -> Permutation:
        r"""
        Return `w`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], word=[1, 2]).permutation()
            [2, 3, 1]
        """
        return Permutation(list(map(Integer, self._w)))

    def model(self) -> str:
        r"""
        Return ``'atom'``, ``'lascoux'`` or ``'lascoux_prime'``.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [2, 1]).model()
            'atom'
        """
        return self._model
