"""The part of a family that has one weight."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import Any

from .._border import arguments, storage
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from . import sampling
from .excess_family import ExcessFamily
from .paths import END, Label, Node, Paths, Steps


def read(weight: Any, n: int) -> Integers:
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

    A path uses its ``letters`` in increasing order, and after a node none less than ``in_hand``.
    ``is_hopeful`` may rule out a node, given how many of that letter are still wanted.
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
                    result.append((label, (target[0], target, used)))
        return result

    return Paths((whole.start[0], whole.start, 0), steps)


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

    def __init__(self, family: Any, weight: Integers) -> None:
        self._family, self._weight = family, weight
        super().__init__(family._n, family._degree, sum(weight) - family._degree, family._whole)

    def _repr_(self) -> str:
        return f"{self._family}, of weight {list(self._weight)}"

    def _repr_option(self, key: str) -> Any:
        return self._family._repr_option(key)

    def __reduce__(self) -> tuple[Any, ...]:
        return storage.reduction("weight", self._family, self._weight)

    def _make_paths(self) -> Paths:
        if sum(self._weight) < self._degree or self._family._excess not in (None, self._excess):
            return Paths((0,), lambda node: [])
        return self._family._paths_of_weight(self._weight)

    def _from_path(self, path: Label) -> Any:
        return self._family._from_path(path)

    def _to_path(self, x: Any) -> Label:
        return self._family._to_path(x)

    def _may_be_member(self, x: Any) -> bool:
        return self._family._may_be_member(x)

    def _element_constructor_(self, *data: Any, **named: Any) -> Any:
        return checked(self._family(*data, **named), self._weight)

    def _weighted_path(self, given: Given) -> Label:
        (beta, z), path = self._values(given), self._random_path()
        if any(e and not x for x, e in zip([beta, *z], [self._excess, *self._weight])):
            raise sampling.no_weight()
        return path

    def _generating_polynomial(self, values: Specialization) -> Any:
        count = self.cardinality()
        return count * values.sum_of_weights([self._weight] if count else [], self._degree)


def checked(x: Any, weight: Integers | None) -> Any:
    """Return an element, which must have the ``weight`` if one is given."""
    if weight is not None and x._content() != weight:
        raise ValueError(f"the weight is {list(x._content())}, not {list(weight)}")
    return x


def part(family: Any, weight: Any) -> Any:
    """Return ``family``, or its part of the ``weight`` that a user gave."""
    return family if weight is None else family._of_weight(read(weight, family._n))


storage.readers["weight"] = part
