"""The labels of edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from numbers import Integral
from typing import Any

from .._border import arguments
from ..drawing._vertices import drawn


def plain(label: Any) -> Hashable:
    """Turn Sage and NumPy integers into Python's, which are equal to them."""
    if type(label) is tuple:
        return tuple(map(plain, label))
    return int(label) if isinstance(label, Integral) and not isinstance(label, bool) else label


def order(label: Any) -> tuple[int, Any]:
    """Return a key that sorts labels of any kinds."""
    return (0, label) if type(label) is int else (1, repr(label))


class Alphabet:
    """Some labels in their order, and the one that is drawn as an empty edge."""

    def __init__(self, labels: Iterable[Hashable], empty: Hashable = 0) -> None:
        self.labels, self.empty = tuple(sorted(set(labels), key=order)), empty
        self.index = {label: k for k, label in enumerate(self.labels)}

    @staticmethod
    def of(tables: Iterable[Any]) -> Alphabet:
        """Return the labels of all these tables. The first that names an empty label decides it."""
        each = [table._alphabet for table in tables]
        empty = next((x.empty for x in each if x.empty != 0), 0)
        return Alphabet((label for x in each for label in x.labels), empty)

    def __contains__(self, label: Any) -> bool:
        try:
            return label in self.index
        except TypeError:
            return False

    def known(self, label: Any, place: str) -> Hashable:
        """Return the alphabet's own copy of a label."""
        if label not in self:
            raise ValueError(
                f"unknown label {arguments.brief(label)} at {place}: "
                f"the labels are {arguments.brief(list(self.labels))}"
            )
        return self.labels[self.index[label]]

    def drawn(self, labels: Iterable[Hashable]) -> list[Hashable]:
        """Return labels as pictures take them."""
        return [drawn(label, self.empty) for label in labels]
