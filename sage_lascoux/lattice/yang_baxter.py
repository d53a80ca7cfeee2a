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
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from typing import Any

from sage.structure.sage_object import SageObject

from .._border import arguments, reader, rings, storage
from .._border.aliases import RingElement, TruncatedLike
from .._kernel import budget, progress
from ..drawing import _scene, _vertices, _weights
from ..drawing._display import Drawable
from ._tables.edge_labels import Alphabet
from .weights import BoltzmannWeights, RMatrix

__all__ = ["YangBaxterFailure", "yang_baxter_failures"]

_Labels = tuple[Hashable, ...]
_Weights = dict[_Labels, Any]
#: For the left and for the right side, the inner labels and the weight of each state.
_Sides = Sequence[Sequence[tuple[_Labels, Any]]]


def _states(
    rising: _Weights, falling: _Weights, r_vertices: Iterable[_Labels], cut: Collection[Hashable]
) -> Iterator[tuple[_Labels, int, _Labels, _Labels, Any]]:
    """Yield boundary, side (0 is left), inner labels, R-vertex and the weight of the L-vertices."""
    by_right, by_left, held = defaultdict(list), defaultdict(list), 0
    for vertex in r_vertices:
        by_right[vertex[2:]].append(vertex)
        by_left[vertex[1], vertex[0]].append(vertex)
    for side, (upper_row, lower_row) in enumerate([(rising, falling), (falling, rising)]):
        by_top = defaultdict(list)
        for vertex, weight in lower_row.items():
            by_top[vertex[1]].append((vertex, weight))
        for (x, c, u, middle), upper_weight in upper_row.items():
            held += len(by_top[middle])
            budget.check(budget.OBJECT_COST * held, "the set of states of the RLL relation")
            for (y, _, v, f), lower_weight in by_top[middle]:
                if c in cut or f in cut:
                    continue
                weight = upper_weight * lower_weight
                if side == 0:
                    for vertex in by_right[x, y]:
                        yield (*vertex[:2], c, u, v, f), 0, (x, middle, y), vertex, weight
                else:
                    for vertex in by_left[u, v]:
                        yield (y, x, c, *vertex[2:], f), 1, (u, middle, v), vertex, weight


def _two_rows(L: Any, other: Any) -> tuple[BoltzmannWeights, BoltzmannWeights]:
    rows = L, L if other is None else other
    for table in rows:
        if not isinstance(table, BoltzmannWeights):
            raise TypeError(f"L must be BoltzmannWeights, not {type(table).__name__}")
    return rows


def _cut_labels(truncated: Any, rows: Sequence[BoltzmannWeights]) -> set[Hashable]:
    """Return the vertical labels that ``truncated=`` lists, or for which it is true."""
    if truncated is None:
        return set()
    alphabet = Alphabet.of(rows)
    vertical = Alphabet(label for table in rows for vertex in table for label in vertex[1::2])
    if truncated in alphabet or arguments.is_integer(truncated):
        labels = [truncated]
    elif isinstance(truncated, AbstractSet):
        labels = list(truncated)
    elif callable(truncated) and not isinstance(truncated, Iterable):
        labels = [label for label in vertical.labels if truncated(label)]
        if not labels:
            arguments.warn("truncated= is true for no vertical label, so nothing is left out")
    else:
        labels = list(arguments.sequence(truncated, "truncated"))
    cut = {alphabet.known(label, "truncated=") for label in labels}
    never_vertical = [label for label in labels if label not in vertical]
    if never_vertical:
        raise ValueError(
            f"the label {arguments.brief(never_vertical[0])} in truncated= is never on a vertical "
            f"edge: those have {arguments.brief(list(vertical.labels))}"
        )
    if cut and len(cut) == len(vertical.labels):
        arguments.warn("truncated= leaves out every vertical label, so nothing is checked")
    return cut


def _parameter_names(rows: Sequence[BoltzmannWeights]) -> list[str]:
    """Return the names that the weights depend on, apart from the row parameter."""
    names = (name for table in rows for name in (*table._other_names(), *table._names[1:]))
    return list(dict.fromkeys(names))


def _mapped(table: Any, values: dict[str, Any], ring: Any) -> _Weights:
    images = {x: reader.substitute(x, values, ring) for x in set(table._weights.values())}
    return {vertex: images[weight] for vertex, weight in table._weights.items()}


def _rows_at(rows: Sequence[BoltzmannWeights], names: Sequence[str], ring: Any) -> list[_Weights]:
    """Return the weights of the two rows, at the generators of ``ring`` with these names."""
    return [
        _mapped(table, {table._names[0]: rings.generator(ring, name)}, ring)
        for table, name in zip(rows, names)
    ]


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

    def __init__(self, boundary: _Labels, sides: _Sides, ring: Any, alphabet: Alphabet) -> None:
        self._boundary, self._ring, self._alphabet = boundary, ring, alphabet
        self._sides = tuple(map(tuple, sides))

    def _total(self, side: int) -> Any:
        return sum((weight for _, weight in self._sides[side]), self._ring.zero())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, YangBaxterFailure) and (
            (self._boundary, self._sides) == (other._boundary, other._sides)
        )

    def __hash__(self) -> int:
        return hash(self._boundary)

    def __reduce__(self) -> tuple[Any, ...]:
        ring = storage.describe_ring(self._ring)
        sides = [[(inner, storage.describe(x, ring)) for inner, x in side] for side in self._sides]
        labels, empty = self._alphabet.labels, self._alphabet.stored_empty()
        return storage.reduction("YangBaxterFailure", self._boundary, sides, ring, labels, *empty)

    def _repr_(self) -> str:
        return f"RLL fails at {self._boundary}: {self._total(0)} != {self._total(1)}"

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
        lines, outer, alphabet = [], drawn(self._boundary), drawn(self._alphabet.labels)
        for side, states in enumerate(self._sides):
            scenes = [sign("≠", r"\neq")] * side + [sign("0", "0")] * (not states)
            for k, (inner, weight) in enumerate(states):
                state = _vertices.yang_baxter_state(
                    outer, drawn(inner), alphabet, not side, labels is not False
                )
                scenes += [sign("+", "+")] * (k > 0)
                scenes.append(_scene.stack([state, _scene.caption(_weights.factored(weight))]))
            lines.append(_scene.flow(scenes, width=16, gap=0.4, centered=True))
        return _scene.flow(lines, width=16, centered=True)

    def boundary(self) -> _Labels:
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
        return self._total(0), self._total(1)

    def states(self, side: str) -> list[tuple[_Labels, RingElement]]:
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
        return list(self._sides[arguments.option(side, "side", ("left", "right")) == "right"])


def _read_failure(
    boundary: _Labels, sides: Any, ring: Any, labels: _Labels, empty: Any = 0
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
    rows = _two_rows(L, other)
    cut = _cut_labels(truncated, rows)
    parameters = _parameter_names(rows)
    for name in set(parameters).intersection(R._names):
        raise ValueError(f"{name} is a row parameter of R, but a further parameter of L")
    own = rings.tower(R._ring)[1]
    names = [name for name in parameters if name not in own] + own
    ring = rings.flat_ring([R._ring, *(table._ring for table in rows)], "R and L", names)
    r_weights = _mapped(R, {}, ring)

    found: dict[_Labels, tuple[list[Any], list[Any]]] = defaultdict(lambda: ([], []))
    rising, falling = _rows_at(rows, R._names, ring)
    for boundary, side, inner, vertex, weight in _states(rising, falling, r_weights, cut):
        found[boundary][side].append((inner, r_weights[vertex] * weight))
    alphabet = Alphabet.of([*rows, R])
    failures = [
        YangBaxterFailure(boundary, (left, right), ring, alphabet)
        for boundary, (left, right) in found.items()
        if sum(weight for _, weight in left) != sum(weight for _, weight in right)
    ]
    return sorted(failures, key=lambda failure: [alphabet.index[x] for x in failure._boundary])
