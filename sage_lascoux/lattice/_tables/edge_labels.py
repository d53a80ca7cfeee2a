"""The labels of edges, which may be any hashable values, and their order."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Sequence
from collections.abc import Set as AbstractSet
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING

from ..._border import arguments
from ..._border.aliases import PlainData, UserInput
from ...drawing._bundles import Bundle
from ...drawing._strands import drawn

if TYPE_CHECKING:
    from .table import Table


def plain(label: Hashable) -> Hashable:
    """Turn Sage and NumPy integers into Python's, which are equal to them."""
    if type(label) is int:
        return label
    if type(label) is tuple:
        return tuple(map(plain, label))
    return int(label) if isinstance(label, Integral) and not isinstance(label, bool) else label


def order(label: Hashable) -> tuple[int, int | str]:
    """Return a key that sorts labels of any kinds: integers first, and the others as they print."""
    return (0, label) if type(label) is int else (1, repr(label))


_ZERO_IS_EMPTY: frozenset[Hashable] = frozenset([0])


class Alphabet:
    """Some labels in their order, and those that are drawn as an empty edge."""

    def __init__(
        self, labels: Iterable[Hashable], empty: frozenset[Hashable] = _ZERO_IS_EMPTY
    ) -> None:
        self.labels = tuple(sorted(set(labels), key=order))
        self.empty = empty
        self.index = {label: k for k, label in enumerate(self.labels)}
        #: The vertices of each table that uses these labels. They show whether labels count paths.
        self.tables: list[Collection[Sequence[Hashable]]] = []

    @staticmethod
    def of(tables: Iterable[Table]) -> Alphabet:
        """Return the labels of all these tables. The first that names empty labels decides them."""
        each = [table._alphabet for table in tables]
        empty = next((x.empty for x in each if x.empty != _ZERO_IS_EMPTY), _ZERO_IS_EMPTY)
        result = Alphabet((label for x in each for label in x.labels), empty)
        result.tables = [vertices for x in each for vertices in x.tables]
        return result

    def __contains__(self, label: object) -> bool:
        try:
            return label in self.index
        except TypeError:
            return False

    def known(self, label: UserInput, place: str) -> Hashable:
        """Return the alphabet's own copy of a label."""
        if label not in self:
            raise ValueError(
                f"unknown label {arguments.brief(label)} at {place}: "
                f"the labels are {arguments.brief(list(self.labels))}"
            )
        return self.labels[self.index[label]]

    def with_empty(self, empty: UserInput) -> Alphabet:
        """Return these labels with the empty one, or the several, that ``empty=`` names."""
        is_several = empty not in self and isinstance(empty, (AbstractSet, list, tuple))
        given = list(empty) if is_several else [empty]
        # The default is 0, which a table need not have.
        chosen = [0 if label == 0 else self.known(label, "empty=") for label in given]
        return Alphabet(self.labels, frozenset(chosen))

    def stored_empty(self) -> list[PlainData]:
        """Return the optional end of a pickle: nothing for 0, or else a value for ``empty=``."""
        if self.empty == _ZERO_IS_EMPTY:
            return []
        # A Python set has no hash, and so cannot be taken for one label.
        return list(self.empty) if len(self.empty) == 1 else [set(self.empty)]

    def paths(self, vertices: Sequence[Sequence[Hashable]]) -> dict[Hashable, int]:
        """Return how many paths each label stands for, in a model with these vertices."""

        def is_conserved(count: dict[Hashable, int]) -> bool:
            numbers = [[count[label] for label in vertex] for vertex in vertices]
            run_down = all(a + b == c + d for a, b, c, d in numbers)
            return run_down or all(a + d == b + c for a, b, c, d in numbers)

        one_each = {label: 0 if label in self.empty else 1 for label in self.labels}
        by_size = dict(one_each)
        for label in self.labels:
            parts = label if type(label) is tuple else (label,)
            if label not in self.empty and all(type(part) is int for part in parts):
                by_size[label] = sum(parts)
        return by_size if is_conserved(by_size) and not is_conserved(one_each) else one_each

    @cached_property
    def _bundles(self) -> dict[Hashable, Bundle]:
        """Return a bundle for each label that is not empty, if the labels count paths."""
        edges = 4  # a K-matrix has only two, and need not conserve paths
        vertices = {x for table in self.tables for x in table if len(x) == edges}
        counts = self.paths(list(vertices))
        if all(count <= 1 for count in counts.values()) or min(counts.values()) < 0:
            return {}
        return {x: Bundle(x, count) for x, count in counts.items() if x not in self.empty}

    def drawn(self, labels: Iterable[Hashable]) -> list[Hashable]:
        """Return labels as pictures take them."""
        return [self._bundles.get(label) or drawn(label, self.empty) for label in labels]
