"""
The labels of edges, which may be any hashable values.

An *alphabet* puts the labels of some tables in order, so that the rest of the package can use their
numbers.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING

from .._border import arguments
from .._border.aliases import PlainData, UserInput
from ..drawing._strands import Bundle, drawn

if TYPE_CHECKING:
    from ._table import Table


def plain(label: Hashable) -> Hashable:
    """Turn Sage and NumPy integers into Python's, which are equal to them."""
    if type(label) is int:
        return label
    if type(label) is tuple:
        return tuple(map(plain, label))
    return int(label) if isinstance(label, Integral) and not isinstance(label, bool) else label


def order(label: Hashable) -> tuple[int, int | str]:
    """Return a key that sorts labels of any sorts: integers first, and the others as they print."""
    return (0, label) if type(label) is int else (1, repr(label))


def _is_count(label: Hashable) -> bool:
    """Tell whether a label may be a number of paths, or a tuple of such."""
    parts = label if type(label) is tuple else (label,)
    return all(type(part) is int and part >= 0 for part in parts)


def _size(count: PlainData) -> int:
    return sum(count) if type(count) is tuple else count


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
        if len(each) == 1:
            return each[0]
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
        is_several = empty not in self and (arguments.is_set(empty) or arguments.is_list(empty))
        given = arguments.collection(empty, "empty=") if is_several else [empty]
        # The default is 0, which a table need not have.
        chosen = [0 if label == 0 else self.known(label, "empty=") for label in given]
        return Alphabet(self.labels, frozenset(chosen))

    def stored_empty(self) -> list[PlainData]:
        """Return the optional end of a pickle: nothing for 0, or else a value for ``empty=``."""
        if self.empty == _ZERO_IS_EMPTY:
            return []
        # A Python set has no hash, and so cannot be taken for one label.
        return list(self.empty) if len(self.empty) == 1 else [set(self.empty)]

    def _conserves(self, content: Callable[[Hashable], Counter[Hashable]]) -> bool:
        """Tell whether in each table the paths run down, or else up, given those of each label."""
        paths = {label: content(label) for label in self.labels}
        edges = 4  # a K-matrix has only two, and need not conserve paths
        for table in self.tables:
            sides = [[paths[label] for label in vertex] for vertex in table if len(vertex) == edges]
            run_down = all(a + b == c + d for a, b, c, d in sides)
            if not (run_down or all(a + d == b + c for a, b, c, d in sides)):
                return False
        return True

    def _by_colors(self) -> dict[Hashable, Counter[Hashable]] | None:
        """Return the paths of each label, if tuples count the colors that the others are."""
        counts: list[PlainData] = [
            label for label in self.labels if _is_count(label) and type(label) is tuple
        ]
        colors = [label for label in self.labels if label not in counts and label not in self.empty]
        if not (colors and counts) or any(len(label) != len(colors) for label in counts):
            return None
        for order in (colors, colors[::-1]):
            paths = {label: Counter([label] if label in colors else []) for label in self.labels}
            paths.update({label: +Counter(dict(zip(order, label))) for label in counts})
            if self._conserves(paths.__getitem__):
                return paths
        return None

    @cached_property
    def _bundles(self) -> dict[Hashable, Bundle]:
        """Return a bundle for each label that is not empty, if the labels count paths."""
        labels = [label for label in self.labels if label not in self.empty]
        colored = self._by_colors()
        if colored is not None:
            return {
                label: Bundle(label, sum(colored[label].values()), tuple(colored[label].items()))
                for label in labels
            }
        sizes = {label: _size(label) if _is_count(label) else 1 for label in labels}
        if all(size == 1 for size in sizes.values()):
            return {}
        one_each = self._conserves(lambda label: Counter({None: 1} if label in sizes else {}))
        if one_each or not self._conserves(lambda label: Counter({None: sizes.get(label, 0)})):
            return {}
        return {label: Bundle(label, size) for label, size in sizes.items()}

    def paths(self, label: Hashable) -> int:
        """Return how many paths a label stands for."""
        if label in self._bundles:
            return self._bundles[label].paths
        return 0 if label in self.empty or label not in self else 1

    def drawn(self, labels: Iterable[Hashable]) -> list[Hashable]:
        """Return labels as pictures take them."""
        return [self._bundles.get(label) or drawn(label, self.empty) for label in labels]
