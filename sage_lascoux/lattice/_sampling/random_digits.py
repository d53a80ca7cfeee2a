"""
Random digits in bulk, and exact comparisons of them with chances.

A uniform real number between 0 and 1 is known at first by one *word*, its first 32 binary digits.
That nearly always decides whether it is below a chance. Otherwise more digits are drawn.
"""

from __future__ import annotations

from collections.abc import Hashable

import numpy
from numpy.random import PCG64
from sage.rings.integer_ring import ZZ

from ..._border import reals
from ..._border.aliases import RealNumber

#: The digits of a word. The tests lower this, so that ties are common.
WORD_BITS = 32
_SEED_BITS = 128


def new_seed() -> int:
    """Return a seed from Sage's generator, which ``set_random_seed`` governs."""
    return int(ZZ.random_element(1 << _SEED_BITS))


def random_bytes(seed: int, count: int) -> numpy.ndarray:
    """Return the first bytes that a seed gives."""
    words = PCG64(seed).random_raw((count + 7) // 8)  # of eight bytes each
    return words.astype("<u8", copy=False).view(numpy.uint8)[:count]


def words(seed: int, count: int) -> numpy.ndarray:
    """Return the first words that a seed gives."""
    whole = random_bytes(seed, 4 * count).view("<u4").astype(numpy.uint32, copy=False)
    return whole if WORD_BITS == 32 else whole >> (32 - WORD_BITS)


def threshold(chance: RealNumber, length: int = 1) -> int:
    """Return the first ``length`` words of an exact real number between 0 and 1, as an integer."""
    return reals.floor(chance * (1 << (WORD_BITS * length)))


class MoreDigits:
    """The later words of some uniform numbers. Each is drawn once, and then remembered."""

    def __init__(self) -> None:
        self._words: dict[tuple[Hashable, int], int] = {}

    def is_below(self, name: Hashable, chance: RealNumber) -> bool:
        """Compare the number of this name with a chance that has the same first word."""
        known = threshold(chance)
        length = 1
        while known == threshold(chance, length):
            if (name, length) not in self._words:
                self._words[name, length] = int(ZZ.random_element(1 << WORD_BITS))
            known = (known << WORD_BITS) + self._words[name, length]
            length += 1
        return known < threshold(chance, length)


class NotApplicableError(ValueError):
    """A method of sampling cannot serve this model. The message says why."""
