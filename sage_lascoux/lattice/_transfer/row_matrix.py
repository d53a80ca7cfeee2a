"""
The transfer matrix of one row, as a matrix of Sage.

A *word* is a sequence of labels on vertical edges. The entry for two words is the partition
function of the row that has one on its top and the other on its bottom. The entries are made one
column at a time, so that words with the same start share that part of the work.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from sage.matrix.constructor import matrix
from sage.structure.element import Matrix

from ..._border import arguments, rings, sizes
from ..._border.aliases import Ring, RingElement, UserInput
from ..._kernel import budget
from .._alphabet import Alphabet

if TYPE_CHECKING:
    from ..weights import BoltzmannWeights

Weights = Mapping[tuple[Hashable, ...], RingElement]
_WHAT = "this transfer matrix"
_REMEDY = "words= restricts it to some words, and VertexModel sums over them with no matrix"


class _Ends(NamedTuple):
    """A label with which a row may start, and the labels with which it may then end."""

    left: Hashable
    right: Sequence[Hashable]


def _end(L: BoltzmannWeights, value: UserInput, name: str) -> Sequence[Hashable]:
    """Return the labels that one end allows: one label, a set of them, or all for ``None``."""
    if value is None and value not in L._alphabet:
        return L._labels
    is_several = value not in L._alphabet and arguments.is_set(value)
    given = arguments.collection(value, f"{name}=") if is_several else [value]
    return list(dict.fromkeys(L._alphabet.known(label, f"{name}=") for label in given))


def _ends(L: BoltzmannWeights, left: UserInput, right: UserInput, periodic: bool) -> list[_Ends]:
    """Return the ways in which a row may start and end."""
    if periodic not in (True, False):
        raise TypeError(f"periodic must be True or False, not {arguments.brief(periodic)}")
    if not periodic:
        starts = _end(L, left, "left")
        stops = _end(L, right, "right")
        return [_Ends(label, stops) for label in starts]
    if left is not None or right is not None:
        raise ValueError("a periodic row has no ends: leave out left= and right=")
    return [_Ends(label, [label]) for label in L._labels]


class _AllWords:
    """
    All words in some labels. The start of a word is known by its rank among those of its length.

    That is also the number of the whole word.
    """

    def __init__(self, alphabet: Alphabet, length: int) -> None:
        self._index = alphabet.index
        # A long word is refused before the power is formed.
        too_long = len(self._index) > 1 and length > budget.terms.bit_length()
        if too_long or len(self._index) ** length > budget.terms:
            raise budget.exceeded(_WHAT, _REMEDY)
        self.count: int = len(self._index) ** length

    def longer(self, start: int, label: Hashable) -> int | None:
        return start * len(self._index) + self._index[label]

    def number(self, word: int) -> int:
        return word


class _GivenWords:
    """The words that a user listed. Their starts are numbered as they come, the empty one as 0."""

    def __init__(self, alphabet: Alphabet, length: int, words: UserInput) -> None:
        self._longer: dict[tuple[int, Hashable], int] = {}
        self._numbers: dict[int, int] = {}
        for k, given in enumerate(arguments.sequence(words, "words"), 1):
            word = list(given) if isinstance(given, str) else arguments.sequence(given, f"word {k}")
            if len(word) != length:
                raise ValueError(f"word {k} has {len(word)} labels, but there are {length} columns")
            start = 0
            for place, label in enumerate(word, 1):
                key = start, alphabet.known(label, f"place {place} of word {k}")
                start = self._longer.setdefault(key, len(self._longer) + 1)
            if start in self._numbers:
                raise ValueError(f"word {k} repeats word {self._numbers[start] + 1}")
            self._numbers[start] = k - 1
            budget.check(budget.OBJECT_COST * len(self._longer), "this list of words")
        self.count = len(self._numbers)

    def longer(self, start: int, label: Hashable) -> int | None:
        return self._longer.get((start, label))

    def number(self, word: int) -> int:
        return self._numbers[word]


def _states(L: BoltzmannWeights, columns: int, ends: Sequence[_Ends]) -> int:
    """Return the number of states of a row with any words, which bounds the number of entries."""
    total = 0
    for start, stops in ends:
        counts = Counter([start])
        for _ in range(columns):
            before = counts
            counts = Counter()
            for left, _, right, _ in L:
                counts[right] += before[left]
        total += sum(counts[label] for label in stops)
    return total


def _by_column(L: BoltzmannWeights, columns: int) -> tuple[Ring, list[Weights]]:
    """Return the ring of the matrix, and the weights in each column."""
    if L.column_parameter() is None:
        return L._ring, [L._weights] * columns
    _, letter = L._names
    numbered = rings.z_names(columns, letter)
    others = [name for name in rings.tower(L._ring).names if name != letter]
    taken = [name for name in numbered if name in others]
    if taken:
        raise ValueError(f"the name {taken[0]} of a column's variable is taken by a parameter")
    ring = rings.flat_ring([L._ring], "the weights", others + numbered)
    return ring, [L._mapped({letter: rings.generator(ring, name)}, ring) for name in numbered]


def _entries(
    weights: Sequence[Weights], ends: _Ends, words: _AllWords | _GivenWords, ring: Ring
) -> dict[tuple[int, int], RingElement]:
    """Return the entries for one label at the left end."""
    # The keys are the starts of the top and of the bottom word, and the label in hand.
    sums = {(0, 0, ends.left): ring.one()}
    for table in weights:
        by_left = defaultdict(list)
        for vertex, weight in table.items():
            by_left[vertex[0]].append((vertex, weight))
        before = sums
        sums = {}
        held = 0
        for (above, below, hand), value in before.items():
            for (_, top, right, bottom), weight in by_left[hand]:
                longer_above = words.longer(above, top)
                longer_below = words.longer(below, bottom)
                if longer_above is None or longer_below is None:
                    continue
                key = longer_above, longer_below, right
                product = value * weight
                held += sizes.size(product)
                sums[key] = sums[key] + product if key in sums else product
            budget.check(max(held, budget.OBJECT_COST * len(sums)), _WHAT)
    result: dict[tuple[int, int], RingElement] = defaultdict(ring.zero)
    for (above, below, hand), value in sums.items():
        if hand in ends.right:
            result[words.number(above), words.number(below)] += value
    return result


def transfer_matrix(
    L: BoltzmannWeights,
    columns: UserInput,
    left: UserInput,
    right: UserInput,
    periodic: bool,
    given_words: UserInput,
) -> Matrix:
    """Read the arguments of ``BoltzmannWeights.transfer_matrix``, and return the matrix."""
    columns = arguments.integer(columns, "columns")
    budget.check(budget.OBJECT_COST * columns, _WHAT)
    all_ends = _ends(L, left, right, periodic)
    words: _AllWords | _GivenWords
    if given_words is None:
        vertical = Alphabet(label for _, top, _, bottom in L for label in (top, bottom))
        words = _AllWords(vertical, columns)
        if budget.OBJECT_COST * min(_states(L, columns, all_ends), words.count**2) > budget.terms:
            raise budget.exceeded(_WHAT, _REMEDY)
    else:
        words = _GivenWords(L._alphabet, columns, given_words)
    ring, weights = _by_column(L, columns)
    entries: dict[tuple[int, int], RingElement] = defaultdict(ring.zero)
    with sizes.exponents_checked():
        for ends in all_ends if words.count else ():
            for place, value in _entries(weights, ends, words, ring).items():
                entries[place] += value
            budget.check(budget.OBJECT_COST * len(entries), _WHAT)
    nonzero = {place: value for place, value in entries.items() if value}
    return matrix(ring, words.count, words.count, nonzero, sparse=True)
