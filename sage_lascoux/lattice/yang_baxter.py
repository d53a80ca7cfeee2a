r"""
The Yang-Baxter equation

The RLL relation asks that these two small models have the same partition
function, whatever their boundary labels `a, \ldots, f`::

                c                   c
                |                   |
    b --\ /---(z_i)-- d       b --(z_j)---\ /-- d
         R      |         =         |      R
    a --/ \---(z_j)-- e       a --(z_i)---/ \-- e
                |                   |
                f                   f
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from sage.structure.sage_object import SageObject

from .._border import arguments, rings, storage
from .._border.aliases import PlainData, Reduction, Ring, RingElement, TruncatedLike
from .._kernel import progress
from ..drawing import _relations, _scene, _weights
from ..drawing._display import Drawable
from ._integrability import rll_states
from ._integrability.rll_states import ON_LEFT, ON_RIGHT, Labels
from ._tables.edge_labels import Alphabet
from .weights import BoltzmannWeights, RMatrix

__all__ = ["YangBaxterFailure", "yang_baxter_failures"]

#: The inner labels and the weight of a state.
_State = tuple[Labels, RingElement]
#: The states of the left and of the right side.
_Sides = Sequence[Sequence[_State]]


class YangBaxterFailure(Drawable, SageObject):
    r"""
    Boundary labels at which the two sides of the RLL relation differ.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
        sage: U = FiveVertexModel([], 1); R = U.r_matrix()
        sage: wrong = RMatrix({**R.to_dict(), (0, 1, 0, 1): 0}, *R.row_parameters())
        sage: failure = yang_baxter_failures(wrong, U.boltzmann_weights())[0]; failure
        RLL fails at (0, 1, 0, 1, 0, 0): beta*zi^2*zj + zi*zj != beta*zi*zj^2 + zj^2
        sage: failure.pp()
        RLL fails at (a, b, c, d, e, f) = (0, 1, 0, 1, 0, 0)
        left side: beta*zi^2*zj + zi*zj
          inner edges (1, 0, 0): beta*zi^2*zj + zi*zj
        right side: beta*zi*zj^2 + zj^2
          inner edges (1, 0, 0): beta*zi*zj^2 + zj^2
    """

    def __init__(self, boundary: Labels, sides: _Sides, ring: Ring, alphabet: Alphabet) -> None:
        self._boundary = boundary
        self._ring = ring
        self._alphabet = alphabet
        self._sides = tuple(map(tuple, sides))

    def _total(self, side: int) -> RingElement:
        return sum((weight for _, weight in self._sides[side]), self._ring.zero())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, YangBaxterFailure) and (
            (self._boundary, self._sides) == (other._boundary, other._sides)
        )

    def __hash__(self) -> int:
        return hash(self._boundary)

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self._ring)
        sides = [[(inner, storage.describe(x, ring)) for inner, x in side] for side in self._sides]
        labels = self._alphabet.labels
        empty = self._alphabet.stored_empty()
        return storage.reduction("YangBaxterFailure", self._boundary, sides, ring, labels, *empty)

    def _repr_(self) -> str:
        return f"RLL fails at {self._boundary}: {self._total(ON_LEFT)} != {self._total(ON_RIGHT)}"

    def _text(self, unicode: bool) -> list[str]:
        lines = [f"RLL fails at (a, b, c, d, e, f) = {self._boundary}"]
        for side, name in enumerate(("left", "right")):
            lines.append(f"{name} side: {self._total(side)}")
            lines += [f"  inner edges {inner}: {weight}" for inner, weight in self._sides[side]]
        return lines

    def _scene(self, labels: bool | None = None) -> _scene.Scene:
        def sign(plain: str, latex: str) -> _scene.Scene:
            return _scene.caption(_scene.Words(plain, latex))

        drawn = self._alphabet.drawn
        lines = []
        outer = drawn(self._boundary)
        alphabet = drawn(self._alphabet.labels)
        for side, states in enumerate(self._sides):
            scenes = [sign("≠", r"\neq")] if side == ON_RIGHT else []
            if not states:
                scenes.append(sign("0", "0"))
            for k, (inner, weight) in enumerate(states):
                state = _relations.yang_baxter_state(
                    outer, drawn(inner), alphabet, side == ON_LEFT, labels is not False
                )
                if k > 0:
                    scenes.append(sign("+", "+"))
                scenes.append(_scene.stack([state, _scene.caption(_weights.factored(weight))]))
            lines.append(_scene.flow(scenes, width=16, gap=0.4, centered=True))
        return _scene.flow(lines, width=16, centered=True)

    def boundary(self) -> Labels:
        r"""
        Return the labels `(a, b, c, d, e, f)`, clockwise from the lower left.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
            sage: L = FiveVertexModel([], 1).boltzmann_weights(); P.<u, v> = ZZ[]
            sage: yang_baxter_failures(RMatrix({(0, 0, 0, 0): 1}, u, v), L)[0].boundary()
            (0, 0, 0, 0, 1, 1)
        """
        return self._boundary

    def sides(self) -> tuple[RingElement, RingElement]:
        r"""
        Return the partition functions with the R-vertex on the left, and on the right.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
            sage: L = FiveVertexModel([], 1).boltzmann_weights(); P.<u, v> = ZZ[]
            sage: yang_baxter_failures(RMatrix({(0, 0, 0, 0): 1}, u, v), L)[0].sides()
            (beta*v + 1, 0)
        """
        return self._total(ON_LEFT), self._total(ON_RIGHT)

    def states(self, side: str) -> list[tuple[Labels, RingElement]]:
        r"""
        Return the states of the ``'left'`` or ``'right'`` side, with their weights.

        A state is given by its inner edges: the upper horizontal one, the
        vertical one, and the lower horizontal one.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
            sage: L = FiveVertexModel([], 1).boltzmann_weights(); P.<u, v> = ZZ[]
            sage: yang_baxter_failures(RMatrix({(0, 0, 0, 0): 1}, u, v), L)[0].states('left')
            [((0, 0, 0), beta*v + 1)]
        """
        is_left = arguments.option(side, "side", ("left", "right")) == "left"
        return list(self._sides[ON_LEFT if is_left else ON_RIGHT])


def _read_failure(
    boundary: Labels,
    sides: PlainData,
    ring: storage.RingDescription,
    labels: Labels,
    empty: PlainData = 0,
) -> YangBaxterFailure:
    sides = [[(inner, storage.read(x, ring)) for inner, x in side] for side in sides]
    return YangBaxterFailure(
        boundary, sides, storage.read_ring(ring), Alphabet(labels).with_empty(empty)
    )


storage.readers["YangBaxterFailure"] = _read_failure


@progress.watched("yang_baxter_failures")
def yang_baxter_failures(
    R: RMatrix,
    L: BoltzmannWeights,
    other: BoltzmannWeights | None = None,
    *,
    truncated: TruncatedLike | None = None,
) -> list[YangBaxterFailure]:
    r"""
    Return the boundaries at which the RLL relation fails: an empty list if it holds.

    The row with `z_i` has the weights ``L``. The row with `z_j` has the weights
    ``other``, by default ``L`` too. Parameters of the tables are matched by name.
    ``truncated`` lists the vertical labels at which a table was cut off, or is a
    function that is true for them. Boundaries with one of them at the top or the
    bottom are left out.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel, yang_baxter_failures
        sage: atom = ColoredFiveVertexModel([], [2, 1, 3], 'atom')
        sage: yang_baxter_failures(atom.r_matrix(), atom.boltzmann_weights())
        []
        sage: lascoux = ColoredFiveVertexModel([], [2, 1, 3], 'lascoux')
        sage: len(yang_baxter_failures(atom.r_matrix(), lascoux.boltzmann_weights()))
        17
    """
    if not isinstance(R, RMatrix):
        raise TypeError(f"R must be an RMatrix, not {type(R).__name__}")
    rows = rll_states.two_rows(L, other)
    cut = rll_states.cut_labels(truncated, rows)
    parameters = rll_states.parameter_names(rows)
    clashes = [name for name in R._names if name in parameters]
    if clashes:
        raise ValueError(f"{clashes[0]} is a row parameter of R, but a further parameter of L")
    own = rings.tower(R._ring).names
    names = [name for name in parameters if name not in own] + own
    ring = rings.flat_ring([R._ring, *(table._ring for table in rows)], "R and L", names)
    r_weights = rll_states.mapped(R, {}, ring)

    found: dict[Labels, tuple[list[_State], list[_State]]] = defaultdict(lambda: ([], []))
    rising, falling = rll_states.rows_at(rows, R._names, ring)
    for boundary, side, inner, vertex, weight in rll_states.states(rising, falling, r_weights, cut):
        found[boundary][side].append((inner, r_weights[vertex] * weight))
    alphabet = Alphabet.of([*rows, R])
    failures = [
        YangBaxterFailure(boundary, (left, right), ring, alphabet)
        for boundary, (left, right) in found.items()
        if sum(weight for _, weight in left) != sum(weight for _, weight in right)
    ]
    return sorted(failures, key=lambda failure: [alphabet.index[x] for x in failure._boundary])
