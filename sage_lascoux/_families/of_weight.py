"""The part of a family that has one weight."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from .._border import arguments, storage
from .._border.aliases import Reduction, RingElement, UserInput
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from . import sampling
from .excess_family import ExcessFamily
from .paths import END, LEVEL, Label, Node, Paths, Steps, no_paths

if TYPE_CHECKING:
    from .member import Member


def read(weight: UserInput, n: int) -> Integers:
    """Return a weight in ``n`` variables."""
    parts = arguments.composition(weight, "the weight")
    if len(parts) != n:
        raise ValueError(
            f"the weight {arguments.brief(list(parts))} has {len(parts)} parts, "
            f"but there are {n} variables"
        )
    return parts


def restricted(
    whole: Paths,
    weight: Sequence[int],
    letters: Callable[[Node, Label], Iterable[int]],
    in_hand: Callable[[Node], int],
    is_hopeful: Callable[[Node, int], bool],
) -> Paths:
    """
    Return the paths that use each letter, from 0, as often as ``weight`` says.

    ``letters`` gives the letters of a step. A path uses them in increasing order, and after a node
    it uses none less than ``in_hand(node)``. ``is_hopeful`` may rule out a node, given how many of
    that letter are still wanted.

    Since the letters come in order, the number of those used so far tells which one is due. So a
    node of the result has a level, a node of the whole, and that number.
    """
    sums = [0, *accumulate(weight)]

    def steps(node: Node) -> Steps:
        _, source, before = node
        result: list[tuple[Label, Node]] = []
        for label, target in whole.steps(source):
            used = before
            for letter in letters(source, label):
                if not sums[letter] <= used < sums[letter + 1]:
                    break
                used += 1
            else:
                if target is END:
                    if used == sums[-1]:
                        result.append((label, END))
                    continue
                letter = in_hand(target)
                if used >= sums[letter] and is_hopeful(target, sums[letter + 1] - used):
                    result.append((label, (target[LEVEL], target, used)))
        return result

    return Paths((whole.start[LEVEL], whole.start, 0), steps)


class FamilyOfWeight(ExcessFamily):
    r"""
    The elements of a family that have one weight, as ``weight=`` gives them.

    They are listed, counted, ranked and sampled without visiting the others.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel
        sage: F = FiveVertexModel([2, 1], 3).marked_states(weight=[2, 1, 1])
        sage: F.generating_polynomial()
        3*beta*z1^2*z2*z3

    TESTS::

        sage: TestSuite(F).run()
    """

    def __init__(self, family: ExcessFamily, weight: Integers) -> None:
        self._family = family
        self._weight = weight
        super().__init__(family._n, family._degree, sum(weight) - family._degree, family._whole)

    def _repr_(self) -> str:
        return f"{self._family}, of weight {list(self._weight)}"

    def _repr_option(self, key: str) -> bool:
        return self._family._repr_option(key)

    def __reduce__(self) -> Reduction:
        return storage.reduction("weight", self._family, self._weight)

    def _make_paths(self) -> Paths:
        if sum(self._weight) < self._degree or self._family._excess not in (None, self._excess):
            return no_paths()
        return self._family._paths_of_weight(self._weight)

    def _from_path(self, path: Label) -> Member:
        return self._family._from_path(path)

    def _to_path(self, x: Member) -> Label:
        return self._family._to_path(x)

    def _may_be_member(self, x: object) -> bool:
        return self._family._may_be_member(x)

    def _element_constructor_(self, *data: UserInput, **named: UserInput) -> Member:
        return checked(self._family(*data, **named), self._weight)

    def _weighted_path(self, given: Given) -> Label:
        beta, variables = self._values(given)
        path = self._random_path()
        # All elements have one weight, so the draw is uniform unless that weight is 0.
        powers = zip([beta, *variables], [self._excess, *self._weight])
        if any(exponent and not value for value, exponent in powers):
            raise sampling.no_weight()
        return path

    def _generating_polynomial(self, values: Specialization) -> RingElement:
        count = self.cardinality()
        return count * values.sum_of_weights([self._weight] if count else [], self._degree)


def checked(x: Member, weight: Integers | None) -> Member:
    """Return an element, which must have the ``weight`` if one is given."""
    if weight is not None and x._content() != weight:
        raise ValueError(f"the weight is {list(x._content())}, not {list(weight)}")
    return x


def part(family: ExcessFamily, weight: UserInput) -> ExcessFamily:
    """Return ``family``, or its part of the ``weight`` that a user gave."""
    return family if weight is None else family._of_weight(read(weight, family._n))
