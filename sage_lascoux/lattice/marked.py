r"""
Marked states

The weight `1 + \beta z` of an ``a2`` vertex splits in two by leaving the vertex
plain or marking it. A marked state thus weighs one monomial, and corresponds
to one marked Gelfand-Tsetlin pattern and to one tableau of each sort.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from math import comb
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element

from .._border import arguments, signatures, sizes, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PlainData,
    Reduction,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from .._border.specialization import Given, Specialization
from .._families.family import ExcessFamily, Restriction
from .._families.member import Member, WithContent
from .._families.paths import LEVEL, Label, Node
from .._kernel import progress
from ..drawing._vertices import Grid
from ..tableaux._keyed_family import ByReverseTableaux
from ..tableaux.patterns import MarkedGelfandTsetlinPattern, MarkedGelfandTsetlinPatterns
from ..tableaux.reverse import ReverseSetValuedTableau, ReverseSetValuedTableaux
from ..tableaux.set_valued import SetValuedTableaux
from ..tableaux.skyline import SetValuedSkylineTableau
from . import _table
from ._enumerator import BySweeps, grade_sums
from ._geometry.rectangle import Lattice, kept
from ._transfer.evaluation import Evaluation
from .state import VertexModelState, _Pictured
from .weights import BoltzmannWeights

if TYPE_CHECKING:
    from ..tableaux.set_valued_tableau import SetValuedTableau
    from .five_vertex import _FiveVertexModels
    from .five_vertex_state import FiveVertexState

__all__ = ["MarkedState", "MarkedStates"]


@lru_cache(maxsize=1)
def _weights_by_degree() -> BoltzmannWeights:
    """Return the weights of most vertices (0), of b2 (1) and of a marked one (2)."""
    beta, z = ZZ["beta, z"].gens()
    return BoltzmannWeights({(0,) * 4: 1, (1,) * 4: z, (2,) * 4: beta * z}, z)


class MarkedState(_Pictured, WithContent):
    r"""
    A five-vertex state with some of its ``a2`` vertices marked, shown by ``*``.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel
        sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markings()[1]
                  1       2           3
        z1 -1---1-'   *-3-+-3---3---3-'
                      3   2
        z2 -3---3---3-/-2-'   .   .   .
                      2
        z3 -2---2---2-'   .   .   .   .
    """

    def _plain(self) -> PlainData:
        return self.state()._plain(), self.marks()

    def _state(self) -> FiveVertexState:
        return self.state()

    def _grid(self) -> Grid:
        return self.state()._grid()._replace(marks=set(self.marks()))

    def _content(self) -> tuple[int, ...]:
        family = self.parent()
        return tuple(
            sum(family._degrees[k] for k in row) for row in family._model._lift.split(self._data)
        )

    def state(self) -> FiveVertexState:
        r"""
        Forget the marks.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: S = FiveVertexModel([1], 2).first()
            sage: S.markings()[1].state() == S
            True
        """
        family = self.parent()
        return family._model._from_path(tuple(family._unmarked[k] for k in self._data))

    def marks(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each marked vertex, counted from 1 at the top left.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).marked_states(excess=1).first().marks()
            [(1, 2)]
        """
        model = self.parent()._model
        return [
            (r, c)
            for r, row in enumerate(model._lift.split(self._data), 1)
            for c, k in enumerate(row, 1)
            if k >= len(model._lift.keys)
        ]

    def excess(self) -> Integer:
        r"""
        Return the number of marks.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: [X.excess() for X in FiveVertexModel([1], 2).marked_states()]
            [0, 1, 0]
        """
        return Integer(len(self.marks()))

    @progress.watched("multiplying the weights")
    def weight(
        self, *, beta: RingElementLike | None = None, variables: VariablesLike | None = None
    ) -> RingElement:
        r"""
        Return the monomial in which a marked vertex weighs `\beta z` and a plain ``a2`` weighs 1.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: [X.weight() for X in FiveVertexModel([1], 2).marked_states()]
            [z2, beta*z1*z2, z1]
        """
        family = self.parent()
        is_generic = beta is None and variables is None
        values = family._generic if is_generic else Specialization(family._n, beta, variables)
        pairs = zip([values.beta, *values.variables], [self.excess(), *self._content()])
        return sizes.product([x for x, e in pairs for _ in range(e)], values.ring, "this weight")

    @combinatorial_map(name="P")
    def to_marked_gelfand_tsetlin_pattern(self) -> MarkedGelfandTsetlinPattern:
        r"""
        Return the image under `\mathfrak{P}`, whose weight is the reverse of this one's.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: X = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markings()[1]
            sage: X.to_marked_gelfand_tsetlin_pattern()
            ([[4, 2, 1], [2, 2], [2]], [(2, 3)])
        """
        state = self.state()
        n = self.parent()._n
        vertical = state.vertical_edges()
        marks = []
        for r, c in self.marks():
            strands_from_here = [label for label in vertical[r][c - 1 :] if label]
            marks.append((len(strands_from_here), n + 1 - r))
        return MarkedGelfandTsetlinPattern(state._pattern_rows(), marks)

    @combinatorial_map(name="Lusztig involution after phi after P")
    def to_set_valued_tableau(self) -> SetValuedTableau:
        r"""
        Return `\phi(\mathfrak{P}(X))^*`, which has the same weight.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: X = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markings()[1]
            sage: X.to_set_valued_tableau()
            [[1, 1, 1, 1], [2, {2, 3}], [3]]
        """
        return self.to_marked_gelfand_tsetlin_pattern().to_set_valued_tableau().lusztig_involution()

    @combinatorial_map(name="psi")
    def to_reverse_set_valued_tableau(self) -> ReverseSetValuedTableau:
        r"""
        Return the image under `\psi`, which has the same weight.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: X = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markings()[1]
            sage: X.to_reverse_set_valued_tableau()
            [[3, 3, 1, 1], [2, {2, 1}], [1]]
        """
        tableau = self.to_marked_gelfand_tsetlin_pattern().to_set_valued_tableau()
        return tableau.to_reverse_set_valued_tableau()

    @combinatorial_map(name="eta after psi")
    def to_skyline_tableau(self) -> SetValuedSkylineTableau:
        r"""
        Return the image under `\eta \circ \psi`, which has the same weight.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: X = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markings()[1]
            sage: X.to_skyline_tableau()
            [[1], [2, {2, 1}, 1, 1], [3, 3]]
        """
        return self.to_reverse_set_valued_tableau().to_skyline_tableau()


class _ByTableaux(BySweeps):
    """
    The enumerator of the marked states of the uncolored model, of one excess or of all.

    Their images under psi are all reverse tableaux of the shape, which have determinants.
    """

    @cached_property
    def _tableaux(self) -> ByReverseTableaux:
        family = self.family
        images = ReverseSetValuedTableaux(family._model._shape, family._n, excess=family._excess)
        return images._enumerator

    def count(self) -> int:
        return self._tableaux.count()

    def known_count(self) -> int | None:
        return self._tableaux.known_count()

    def sample(self, given: Given | None, algorithm: str | None = None) -> Member:
        if algorithm is None and self._tableaux.is_large():
            return self.family(self._tableaux.sample(given))
        return super().sample(given, algorithm)


class MarkedStates(ExcessFamily):
    r"""
    The marked states of a five-vertex model, as its ``marked_states`` gives them.

    Call the family on a state and its marks. Call it on a pattern, or on a
    set-valued, reverse or skyline tableau, to invert the map to that object.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel, SetValuedTableau
        sage: F = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1]).marked_states()
        sage: X = F(SetValuedTableau([[1, 1, 1, 1], [2, {2, 3}], [3]]))
        sage: X.marks(), F(X.state(), [(1, 3)]) == X
        ([(1, 3)], True)

    TESTS::

        sage: TestSuite(F).run()
    """

    Element = MarkedState

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        model: _FiveVertexModels,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
    ) -> MarkedStates:
        restriction = Restriction.read(excess, weight, len(model._w))
        return ExcessFamily.__classcall__(cls, model, restriction.excess, restriction.weight)

    def __init__(
        self, model: Normalized, excess: Normalized = None, weight: Normalized = None
    ) -> None:
        self._model = model
        names = [_table.vertex_name(vertex, colored=False) for vertex in model._lift.keys]
        # A marked vertex is a second copy of its plain vertex, numbered after all the plain ones.
        markable = [k for k, name in enumerate(names) if name == "a2"]
        #: For each vertex: its plain vertex, its power of z, and its number of marks.
        self._unmarked = [*range(len(names)), *markable]
        self._degrees = [1 if name == "b2" else 0 for name in names] + [1] * len(markable)
        self._marks = [0] * len(names) + [1] * len(markable)
        super().__init__(len(model._w), sum(model._shape), Restriction(excess, weight))

    def _restricted(self, restriction: Restriction) -> MarkedStates:
        return MarkedStates(self._model, **restriction.options())

    def _name(self) -> str:
        return f"Marked states{self._excess_text('with')} of the {self._model}"

    def _repr_option(self, key: str) -> bool:
        return self._model._repr_option(key)

    def _stored(self) -> Reduction:
        return storage.reduction("MarkedStates", self._model, self._excess)

    @lazy_attribute
    def _generic(self) -> Specialization:
        return Specialization(self._n)

    @lazy_attribute
    def _lattice(self) -> Lattice:
        plain = self._model._lattice
        vertices = [plain.vertices[k] for k in self._unmarked]
        table = range(len(vertices))
        return Lattice(vertices, [table], plain.layout, plain.boundary, plain.from_right)

    def _make_enumerator(self) -> BySweeps:
        from .five_vertex import FiveVertexModel

        n, columns = self._model._size

        def room(node: Node) -> int:
            # Each strand that goes on below a row may have one mark in that row.
            rows_done = node[LEVEL] // columns
            return comb(n - rows_done, 2)

        sums = grade_sums(self, self._marks, self._degrees)
        if isinstance(self._model, FiveVertexModel) and self._restriction.weight is None:
            return _ByTableaux(self, sums, room)
        return BySweeps(self, sums, room)

    def _from_path(self, path: Label) -> MarkedState:
        return self._new(kept(path))

    def _weights_at(self, given: Given) -> Evaluation:
        beta, z = self._values(given)
        keys = [(degree + marks,) * 4 for degree, marks in zip(self._degrees, self._marks)]
        return Evaluation.of_one_table(
            _weights_by_degree(), keys, self._model._size, Given(beta, z)
        )

    def _marked(self, state: FiveVertexState, marks: Iterable[tuple[int, int]]) -> MarkedState:
        """Return a state with marks at these places, unchecked."""
        rows = [list(row) for row in self._model._lift.split(state._data)]
        first_marked = len(self._model._lift.keys)
        for r, c in marks:
            rows[r - 1][c - 1] = self._unmarked.index(rows[r - 1][c - 1], first_marked)
        return self._from_path(self._model._lift.join(rows))

    def _read_pattern(self, x: UserInput) -> MarkedGelfandTsetlinPattern:
        """Undo the map from marked states to the sort of object that ``x`` is."""
        shape = self._model._shape
        n = self._n
        if isinstance(x, SetValuedSkylineTableau):
            x = x.to_reverse_set_valued_tableau()
        if isinstance(x, ReverseSetValuedTableau):
            x = ReverseSetValuedTableau(x, n).to_set_valued_tableau()
        elif not isinstance(x, (GelfandTsetlinPattern, MarkedGelfandTsetlinPattern)):
            x = SetValuedTableaux(shape, n)(x).lusztig_involution()
        return MarkedGelfandTsetlinPatterns(shape, n)(x)

    def _element_constructor_(self, x: UserInput, marks: UserInput = None) -> MarkedState:
        if isinstance(x, MarkedState):
            marks = x.marks() if marks is None else marks
            x = x.state()
        elif isinstance(x, Element) and not isinstance(x, VertexModelState):
            rows, entries = self._read_pattern(x)._data
            x = self._model._from_pattern(rows)
            marks = [(self._n + 1 - j, rows[self._n + 1 - j][i - 1] + j - i) for i, j in entries]
        elif marks is None and not isinstance(x, VertexModelState):
            pair = arguments.sequence(x, "a marked state")
            if len(pair) != 2:
                raise ValueError("a marked state is given by a state and its marks")
            x, marks = pair
        state = self._model(x)
        chosen = arguments.places(() if marks is None else marks, "the marks")
        wrong = chosen.difference(state.markable_vertices())
        if wrong:
            r, c = min(wrong)
            raise ValueError(
                f"the vertex in row {r}, column {c} cannot be marked: only a2 vertices can"
            )
        return self._checked(self._marked(state, chosen))
