"""A family whose elements are the states of a ``Lattice``."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from .._families import sampling
from .._families.family import Family
from .._families.paths import Label, Paths
from ._evaluation import Evaluation
from ._sweep import Lattice, Place, Sweep


class SweptFamily(Family):
    """It iterates and ranks in one direction, and counts and samples in the fastest."""

    _lattice: Lattice

    def _restricted(self) -> Paths | None:
        """Return the ordered paths, if the family has only some of them."""
        return None

    def _make_paths(self) -> Paths:
        return self._restricted() or self._lattice.ordered.paths

    def _quickest(self) -> Sweep:
        ordered = self._lattice.ordered
        is_whole = self._paths is ordered.paths
        return self._lattice.fastest if is_whole else ordered._replace(paths=self._paths)

    def _from_path(self, path: Label) -> Any:
        return self._new(path)

    def _to_path(self, x: Any) -> Label:
        return x._data

    def _count(self) -> int:
        return self._quickest().paths.count()

    def _known_count(self) -> int | None:
        return self._count() if "fastest" in vars(self._lattice) else super()._known_count()

    def _random_path(self) -> Label:
        sweep = self._quickest()
        return sweep.moved_to(self._lattice.ordered, self._draw(sweep.paths))

    def _drawn_by(self, weight: Callable[[Sequence[Place], Label], Any], values: Any) -> Label:
        """Return a random path, given the weight of vertices at their places."""
        sweep = self._quickest()

        def of_step(placed: int, vertices: Label) -> Any:
            return weight(sweep.places[placed : placed + len(vertices)], vertices)

        path = self._draw_by_weight(sweep.paths, of_step, values)
        return sweep.moved_to(self._lattice.ordered, path)

    def _drawn_at(self, weights: Evaluation) -> Label:
        """Return a random path by the weights of its vertices."""
        return sampling.by_rejection(
            lambda: self._drawn_by(weights.chance, weights.values()),
            lambda path: weights.roundings(self._lattice.ordered.places, path),
        )
