"""
Relations among R-vertices: the Yang-Baxter equation for R alone, and the reflection relation.

Each side of such a relation is a *wiring*: some rows that run from left to right, and cross one
pair at a time. A *crossing* is known by the upper of its two rows, counted from 0. The labels of
all rows between two crossings, from the top down, are a *word*.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING, NamedTuple, cast

from ..._border import rings
from ..._border.aliases import RingElement
from ..._kernel import budget
from ...drawing import _relations
from ...drawing._scene import Scene
from .failure import ON_LEFT, Failure, Found, Labels

if TYPE_CHECKING:
    from ..weights import RMatrix

Weights = Mapping[Labels, RingElement]

#: The crossings of the two sides of the Yang-Baxter equation.
_BRAIDS = (0, 1, 0), (1, 0, 1)
#: The crossings that carry the lower of two pairs of rows past the upper one.
CADUCEUS = 1, 0, 2, 1


class WiringState(NamedTuple):
    """The word on the left of a wiring, its R-vertices, the word on its right, and its weight."""

    start: Labels
    vertices: tuple[Labels, ...]
    end: Labels
    weight: RingElement


def states(
    alphabets: Sequence[Sequence[Hashable]], crossings: Sequence[int], tables: Sequence[Weights]
) -> list[WiringState]:
    """Return the states of a wiring, given the labels with which each row may start."""
    count = 1
    for labels in alphabets:
        count *= len(labels)
    budget.check(budget.OBJECT_COST * count, "the set of boundaries of this relation")
    found = [WiringState(word, (), word, 1) for word in product(*alphabets)]
    for upper, table in zip(crossings, tables):
        by_left = defaultdict(list)
        for vertex in table:
            lower_left, upper_left, _, _ = vertex
            by_left[upper_left, lower_left].append(vertex)
        longer: list[WiringState] = []
        for start, vertices, word, weight in found:
            budget.check(budget.OBJECT_COST * len(longer), "the set of states of this relation")
            for vertex in by_left[word[upper], word[upper + 1]]:
                _, _, upper_right, lower_right = vertex
                end = (*word[:upper], upper_right, lower_right, *word[upper + 2 :])
                longer.append(WiringState(start, (*vertices, vertex), end, weight * table[vertex]))
        found = longer
    return found


class _WiringFailure(Failure):
    """A failure of a relation whose sides are wirings."""

    _inside = "R-vertices"

    def _wiring(
        self, word: Labels, crossings: Sequence[int], inner: Labels, has_turns: bool, named: bool
    ) -> Scene:
        drawn = self._alphabet.drawn
        vertices = [drawn(vertex) for vertex in cast(Sequence[Labels], inner)]
        alphabet = drawn(self._alphabet.labels)
        placed = list(zip(crossings, vertices))
        return _relations.wiring(drawn(word), placed, has_turns, alphabet, named)


class RRRFailure(_WiringFailure):
    r"""
    Boundary labels at which three copies of an R-matrix fail the Yang-Baxter equation.

    EXAMPLES::

        sage: from sage_lascoux import RMatrix
        sage: P.<u, v> = ZZ[]
        sage: R = RMatrix({(0, 0, 0, 0): 1, (0, 1, 1, 0): u}, u, v)
        sage: R.yang_baxter_failures()[0]
        RRR fails at (0, 0, 1, 1, 0, 0): u*v != u
    """

    _kind = "RRRFailure"
    _relation = "RRR"

    def _state_scene(self, side: int, inner: Labels, named: bool) -> Scene:
        a, b, c, _, _, _ = self._boundary
        return self._wiring((c, b, a), _BRAIDS[side], inner, False, named)


class ReflectionFailure(_WiringFailure):
    r"""
    Labels of four rows at which the reflection relation fails.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel, KMatrix, reflection_failures
        sage: L = FiveVertexModel([], 1).boltzmann_weights()
        sage: K = KMatrix({(0, 0): 1, (0, 1): 1}, L.row_parameter())
        sage: len(reflection_failures(K, L, L)[0].boundary())
        4
    """

    _kind = "ReflectionFailure"
    _relation = "Reflection"

    def _state_scene(self, side: int, inner: Labels, named: bool) -> Scene:
        return self._wiring(self._boundary, CADUCEUS if side == ON_LEFT else (), inner, True, named)


def rrr_failures(R: RMatrix) -> list[RRRFailure]:
    """Return the failures of the Yang-Baxter equation for three copies of R."""
    own = rings.tower(R._ring).names
    third = "zk"
    while third in own:
        third += "_"
    ring = rings.flat_ring([R._ring], "the weights", [*own, third])
    zi, zj, zk = (rings.generator(ring, name) for name in (*R._names, third))

    def at(rising: RingElement, falling: RingElement) -> Weights:
        return R._mapped(dict(zip(R._names, (rising, falling))), ring)

    # The rows have zk, zj, zi on the left, from the top down, and the reverse on the right.
    tables = [at(zj, zk), at(zi, zk), at(zi, zj)]
    found: Found = defaultdict(lambda: ([], []))
    for side, in_order in enumerate([tables, tables[::-1]]):
        for state in states([R._labels] * 3, _BRAIDS[side], in_order):
            boundary = (*state.start[::-1], *state.end)
            found[boundary][side].append((state.vertices, state.weight))
    return RRRFailure._among(found, ring, R._alphabet)
