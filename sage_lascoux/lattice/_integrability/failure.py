"""The report of a boundary at which the two sides of a relation differ."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TypeVar

from sage.structure.sage_object import SageObject

from ..._border import arguments, storage
from ..._border.aliases import PlainData, Reduction, Ring, RingElement
from ...drawing import _captions, _scene
from ...drawing._display import Drawable
from .._alphabet import Alphabet

Labels = tuple[Hashable, ...]
#: What lies inside the boundary in one state, and the weight of that state.
State = tuple[Labels, RingElement]
#: The states of the left and of the right side.
Sides = Sequence[Sequence[State]]
#: The states of both sides, for each boundary that has any.
Found = dict[Labels, tuple[list[State], list[State]]]
Subclass = TypeVar("Subclass", bound="Failure")

#: The two sides of a relation. In the RLL relation, that is also where their R-vertex is.
ON_LEFT, ON_RIGHT = range(2)


class Failure(Drawable, SageObject):
    """Boundary labels, with the states of both sides of a relation."""

    #: The name under which it is stored, that of its relation, and that of what a state lists.
    _kind: str
    _relation: str
    _inside: str

    def __init__(self, boundary: Labels, sides: Sides, ring: Ring, alphabet: Alphabet) -> None:
        self._boundary = boundary
        self._ring = ring
        self._alphabet = alphabet
        self._sides = tuple(map(tuple, sides))

    @classmethod
    def _among(cls: type[Subclass], found: Found, ring: Ring, alphabet: Alphabet) -> list[Subclass]:
        """Return a failure for each boundary whose two sides differ, in the order of the labels."""
        failures = [
            cls(boundary, (left, right), ring, alphabet)
            for boundary, (left, right) in found.items()
            if sum(weight for _, weight in left) != sum(weight for _, weight in right)
        ]
        return sorted(failures, key=lambda failure: [alphabet.index[x] for x in failure._boundary])

    @classmethod
    def _from_stored(
        cls,
        boundary: Labels,
        sides: PlainData,
        ring: storage.RingDescription,
        labels: Labels,
        empty: PlainData = 0,
    ) -> Failure:
        """Invert ``__reduce__``."""
        sides = [[(inner, storage.read(x, ring)) for inner, x in side] for side in sides]
        return cls(boundary, sides, storage.read_ring(ring), Alphabet(labels).with_empty(empty))

    def _state_scene(self, side: int, inner: Labels, named: bool) -> _scene.Scene:
        """Return the picture of one state of a side."""
        raise NotImplementedError

    def _total(self, side: int) -> RingElement:
        return sum((weight for _, weight in self._sides[side]), self._ring.zero())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Failure)
            and type(other) is type(self)
            and ((self._boundary, self._sides) == (other._boundary, other._sides))
        )

    def __hash__(self) -> int:
        return hash(self._boundary)

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self._ring)
        sides = [[(inner, storage.describe(x, ring)) for inner, x in side] for side in self._sides]
        labels = self._alphabet.labels
        empty = self._alphabet.stored_empty()
        return storage.reduction(self._kind, self._boundary, sides, ring, labels, *empty)

    def _repr_(self) -> str:
        left, right = self.sides()
        return f"{self._relation} fails at {self._boundary}: {left} != {right}"

    def _text(self, unicode: bool) -> list[str]:
        letters = ", ".join("abcdef"[: len(self._boundary)])
        lines = [f"{self._relation} fails at ({letters}) = {self._boundary}"]
        for side, name in enumerate(("left", "right")):
            lines.append(f"{name} side: {self._total(side)}")
            lines += [f"  {self._inside} {inner}: {weight}" for inner, weight in self._sides[side]]
        return lines

    def _scene(self, labels: bool | None = None) -> _scene.Scene:
        def sign(plain: str, latex: str) -> _scene.Scene:
            return _scene.caption(_captions.Markup(plain, latex))

        lines = []
        for side, states in enumerate(self._sides):
            scenes = [sign("≠", r"\neq")] if side == ON_RIGHT else []
            if not states:
                scenes.append(sign("0", "0"))
            for k, (inner, weight) in enumerate(states):
                state = self._state_scene(side, inner, labels is not False)
                if k > 0:
                    scenes.append(sign("+", "+"))
                scenes.append(_scene.stack([state, _scene.caption(_captions.factored(weight))]))
            lines.append(_scene.flow(scenes, width=16, gap=0.4, centered=True))
        return _scene.flow(lines, width=16, centered=True)

    def boundary(self) -> Labels:
        r"""
        Return the labels `(a, b, c, d, e, f)`, clockwise from the lower left.

        The reflection relation has only four, which are read from the top down.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
            sage: L = FiveVertexModel([], 1).boltzmann_weights(); P.<u, v> = ZZ[]
            sage: yang_baxter_failures(RMatrix({(0, 0, 0, 0): 1}, u, v), L)[0].boundary()
            (0, 0, 0, 0, 1, 1)
        """
        return self._boundary

    def sides(self) -> tuple[RingElement, RingElement]:
        r"""
        Return the partition functions of the two sides of the relation.

        In the RLL relation, the first has the R-vertex on the left.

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

        A state of the RLL relation is given by its inner edges: the upper horizontal
        one, the vertical one, and the lower horizontal one. A state of another
        relation is given by its R-vertices, from left to right.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
            sage: L = FiveVertexModel([], 1).boltzmann_weights(); P.<u, v> = ZZ[]
            sage: yang_baxter_failures(RMatrix({(0, 0, 0, 0): 1}, u, v), L)[0].states('left')
            [((0, 0, 0), beta*v + 1)]
        """
        is_left = arguments.option(side, "side", ("left", "right")) == "left"
        return list(self._sides[ON_LEFT if is_left else ON_RIGHT])
