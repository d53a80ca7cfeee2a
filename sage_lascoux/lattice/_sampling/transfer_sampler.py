"""What a sampler is, and the one that draws from the transfer matrix."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Protocol

from ..._border import reals
from ..._families import sampling
from ..._families.paths import Label
from .._geometry.rectangle import Sweep
from .._transfer import engine, partition_sums
from .._transfer.evaluation import Evaluation


class Sampler(Protocol):
    """What is made once for a family and its weights, and then draws any number of states."""

    def draw(self) -> Label:
        """Return a state, as a path of the ordered sweep."""


class TransferSampler:
    """Draws from the transfer matrix of a ``sweep`` that has a state, for any weights."""

    def __init__(self, sweep: Sweep, ordered: Sweep, weights: Evaluation | None) -> None:
        self._sweep = sweep
        self._ordered = ordered
        self._weights = weights
        self._integers = None
        #: Whether some weights are irrational, so that a draw at rounded ones may be rejected.
        self._is_rounded = False
        #: What the cache of tables knows the weights by.
        self._name: Hashable = None
        if weights is not None and 0 not in sweep.size:
            palettes = weights.palettes()
            values = partition_sums.site_values(sweep, palettes, weights.real)
            exact = {site: reals.read(x, "a weight") for site, x in values.items()}
            rounded = {site: reals.rounded_up(x) for site, x in exact.items()}
            self._is_rounded = not all(reals.is_rational(x) for x in exact.values())
            self._integers, _ = partition_sums.integer_weights(sweep, palettes, rounded)
            self._name = object()

    def draw(self) -> Label:
        if self._is_rounded:
            return sampling.by_rejection(self._draw_rounded, self._roundings)
        return self._draw_rounded()

    def _draw_rounded(self) -> Label:
        path = engine.of(self._sweep).draw(self._integers, self._name)
        return self._sweep.moved_to(self._ordered, path)

    def _roundings(self, path: Label) -> list[sampling.Rounding]:
        assert self._weights is not None
        return self._weights.roundings(self._ordered.places, path)
