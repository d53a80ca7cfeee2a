"""A family whose elements are the states of a ``Lattice``."""

from __future__ import annotations

from typing import Any

from .._families.family import Family
from .._families.paths import Label, Paths
from ._sweep import Lattice


class SweptFamily(Family):
    """It iterates and ranks from the top down, and counts and samples in the fastest direction."""

    _lattice: Lattice

    def _make_paths(self) -> Paths:
        return self._lattice.downward.paths

    def _from_path(self, path: Label) -> Any:
        return self._new(path)

    def _to_path(self, x: Any) -> Label:
        return x._data

    def _count(self) -> int:
        return self._lattice.fastest.paths.count()

    def _known_count(self) -> int | None:
        return self._count() if "fastest" in vars(self._lattice) else super()._known_count()

    def _random_path(self) -> Label:
        sweep = self._lattice.fastest
        return sweep.moved_to(self._lattice.downward, self._draw(sweep.paths))
