"""
The transfer matrix of one row, as a matrix of Sage.

A *word* is a sequence of labels on vertical edges. The entry for two words is the partition
function of the row that has one on its top and the other on its bottom. The entries are made one
column at a time, so that words with the same start share that part of the work. Many
entries are equal, so each distinct value has a number, and is multiplied by a weight only once.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple, Union

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from ..._border import (
    algebraic,
    arguments,
    decimals,
    exactness,
    reader,
    rings,
    sizes,
    specialization,
)
from ..._border.aliases import Ring, RingElement, UserInput
from ..._border.specialization import Given
from ..._families.paths import LIMITS_PER_LEVEL
from ..._kernel import budget
from .._alphabet import Alphabet
from .evaluation import read_parameters

if TYPE_CHECKING:
    from ..weights import BoltzmannWeights

#: For the starts of a top and of a bottom word, the number of a value.
_Entries = dict[tuple[int, int], int]

#: So many entries of a dense matrix of numbers take the room of one stored object.
_DENSE_ENTRIES = 16
_WHAT = "this transfer matrix"
_REMEDY = "words= restricts it to some words, and VertexModel sums over them with no matrix"


class Ends(NamedTuple):
    """A label with which a row may start, those with which it may then end, and their factor."""

    left: Hashable
    right: Sequence[Hashable]
    factor: RingElement


def _end(L: BoltzmannWeights, value: UserInput, name: str) -> Sequence[Hashable]:
    """Return the labels that one end allows: one label, a set of them, or all for ``None``."""
    if value is None and value not in L._alphabet:
        return L._labels
    is_several = value not in L._alphabet and arguments.is_set(value)
    given = arguments.collection(value, f"{name}=") if is_several else [value]
    return list(dict.fromkeys(L._alphabet.known(label, f"{name}=") for label in given))


def read_ends(
    L: BoltzmannWeights, left: UserInput, right: UserInput, periodic: bool, twist: UserInput
) -> list[Ends]:
    """Return the ways in which a row may start and end."""
    if periodic not in (True, False):
        raise TypeError(f"periodic must be True or False, not {arguments.brief(periodic)}")
    if not periodic:
        if twist is not None:
            raise ValueError("twist= is for a row that closes up: give periodic=True")
        starts = _end(L, left, "left")
        stops = _end(L, right, "right")
        return [Ends(label, stops, ZZ.one()) for label in starts]
    if left is not None or right is not None:
        raise ValueError("a periodic row has no ends: leave out left= and right=")
    if not isinstance(twist, (Mapping, type(None))):
        raise TypeError(
            f"twist must be a dict from labels to factors, not {arguments.brief(twist)}"
        )
    factors = dict.fromkeys(L._labels, ZZ.one())
    for label, factor in (twist or {}).items():
        value = reader.element(factor, f"the twist of {label!r}")
        factors[L._alphabet.known(label, "twist=")] = reader.without_symbols(value)
    return [Ends(label, [label], factor) for label, factor in factors.items()]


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

    def longer(self, label: Hashable) -> Sequence[int]:
        """Return for each start that with one more label, or -1 if no word begins so."""
        return range(self._index[label], len(self._index) * self.count, len(self._index))

    def numbers(self) -> Sequence[int] | Mapping[int, int]:
        """Return the place in the matrix of each start that is a whole word."""
        return range(self.count)


class _GivenWords:
    """The words that a user listed. Their starts are numbered as they come, the empty one as 0."""

    def __init__(self, alphabet: Alphabet, length: int, words: UserInput, name: str) -> None:
        self._longer: dict[tuple[int, Hashable], int] = {}
        self._numbers: dict[int, int] = {}
        for k, given in enumerate(arguments.sequence(words, name), 1):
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
        self.longer = lru_cache(maxsize=len(alphabet.labels))(self._with_label)

    def _with_label(self, label: Hashable) -> Sequence[int]:
        return [self._longer.get((start, label), -1) for start in range(len(self._longer) + 1)]

    def numbers(self) -> Sequence[int] | Mapping[int, int]:
        return self._numbers


_Words = Union[_AllWords, _GivenWords]


def _states(L: BoltzmannWeights, columns: int, ends: Sequence[Ends]) -> int:
    """Return the number of states of a row with any words, which bounds the number of entries."""
    total = 0
    for start, stops, _ in ends:
        counts = Counter([start])
        for _ in range(columns):
            before = counts
            counts = Counter()
            for left, _, right, _ in L:
                counts[right] += before[left]
        total += sum(counts[label] for label in stops)
    return total


def _values(
    L: BoltzmannWeights, columns: int, given: Given, factors: list[RingElement]
) -> tuple[Ring, dict[str, RingElement], list[RingElement]]:
    """Return the ring of the matrix, the values of the parameters, and those for the columns."""
    row_names, letters = L._names[:1], L._names[1:]
    numbered = rings.z_names(columns, letters[0]) if letters else []
    others = [name for name in rings.tower(L._ring).names if name not in letters]
    taken = [name for name in numbered if name in others]
    if taken and given.column_variables is None:
        raise ValueError(f"the name {taken[0]} of a column's variable is taken by a parameter")
    if given.is_generic():
        ring = L._ring
        if letters:
            ring = rings.flat_ring([ring], "the weights", others + numbered)
        ring = rings.common_ring(
            [ring, *(x.parent() for x in factors)], "the weights and the twist"
        )
        return ring, {}, [rings.generator(ring, name) for name in numbered]

    if given.column_variables is not None and not letters:
        raise ValueError("column_variables= was given, but the weights have no column parameter")
    named = read_parameters([L], given)
    if given.variables is not None:
        (value,) = specialization.named_values(given.variables, 1, parameters=named).values()
        named.update(dict.fromkeys(row_names, value))
    else:
        named.update((name, None) for name in row_names if name in L._used_names)
    by_column = specialization.named_values(
        given.column_variables, len(numbered), None, "".join(letters), "column variables"
    )
    # A column's variable that has a value needs no name, and neither does a factor.
    variables = {name if x is None else f"#{name}": x for name, x in by_column.items()}
    twists: dict[str, RingElement | None] = {f"#{k}": x for k, x in enumerate(factors)}
    ground, _, divides = rings.tower(L._ring)
    ring, values = specialization.assign(ground, named, {**variables, **twists})
    ring = ring.fraction_field() if divides else ring
    return ring, {name: values[name] for name in named}, [values[name] for name in variables]


def _ring_for_eigenvalues(
    ring: Ring, L: BoltzmannWeights, values: list[RingElement]
) -> tuple[Ring, Callable[[RingElement], RingElement]]:
    """Return the ring in which to compute instead of this one, and the map of the values to it."""
    ground = rings.tower(L._ring).ground
    if decimals.wide_doubles(ring) is not None:
        from sage.rings.complex_double import CDF
        from sage.rings.real_double import RDF

        doubles = CDF if rings.is_complex_floats(ring) else RDF
        return doubles, doubles
    field = algebraic.field_over(ground, values) if rings.is_symbolic(ring) else None
    if field is not None:
        return field, lambda x: algebraic.in_field(x, field)
    return ring, lambda x: reader.convert(x, ring)


class _Values:
    """The distinct values that have been met. Each is known by its position in ``found``."""

    def __init__(self, ring: Ring) -> None:
        self.found: list[RingElement] = []
        self.terms = 0
        self._numbers: dict[RingElement, int] = {}
        # Inexact values may compare as equal without being so, and symbolic ones compare slowly.
        self._can_compare = ring.is_exact() and not rings.is_symbolic(rings.tower(ring).ground)
        self.times = lru_cache(maxsize=1 << 16)(self._times)
        self.plus = lru_cache(maxsize=1 << 16)(self._plus)

    def number(self, x: RingElement) -> int:
        """Return the number of a value."""
        new = len(self.found)
        number = self._numbers.setdefault(x, new) if self._can_compare else new
        if number == new:
            self.found.append(x)
            self.terms += sizes.size(x)
            budget.check(self.terms // LIMITS_PER_LEVEL, _WHAT)
        return number

    def _times(self, one: int, other: int) -> int:
        return self.number(self.found[one] * self.found[other])

    def _plus(self, one: int, other: int) -> int:
        return self.number(self.found[one] + self.found[other])

    def add(self, total: _Entries, more: _Entries) -> None:
        """Add entries to a total, whose keys they may share."""
        sums = {key: self.plus(total[key], more[key]) for key in total.keys() & more.keys()}
        total.update(more)
        total.update(sums)
        budget.check(budget.OBJECT_COST * len(total), _WHAT)


def _entries(
    weights: Sequence[Mapping[tuple[Hashable, ...], int]],
    ends: Ends,
    above: _Words,
    below: _Words,
    values: _Values,
) -> _Entries:
    """Return the entries for one label at the left end. The weights are numbers of ``values``."""
    # For each label in hand, these are the sums by the starts of the top and the bottom word.
    sums = {ends.left: {(0, 0): values.number(ends.factor)}}
    for column, table in enumerate(weights, 1):
        before = sums
        sums = defaultdict(dict)
        for (left, top, right, bottom), weight in table.items():
            is_wanted = column < len(weights) or right in ends.right
            if left not in before or not is_wanted:
                continue
            up = above.longer(top)
            down = below.longer(bottom)
            times = {x: values.times(x, weight) for x in set(before[left].values())}
            more = {
                (up[a], down[b]): times[x]
                for (a, b), x in before[left].items()
                if up[a] >= 0 and down[b] >= 0
            }
            values.add(sums[right], more)
        budget.check(budget.OBJECT_COST * sum(len(some) for some in sums.values()), _WHAT)
    result: _Entries = {}
    for label in ends.right:
        values.add(result, sums.get(label, {}))
    return result


def transfer_matrix(
    L: BoltzmannWeights,
    columns: UserInput,
    all_ends: list[Ends],
    top_words: UserInput,
    bottom_words: UserInput,
    given: Given,
) -> Matrix:
    """Read the other arguments of ``BoltzmannWeights.transfer_matrix``, and return the matrix."""
    columns = arguments.integer(columns, "columns")
    budget.check(budget.OBJECT_COST * columns, _WHAT)
    above: _Words
    if top_words is None:
        vertical = Alphabet(label for _, top, _, bottom in L for label in (top, bottom))
        above = _AllWords(vertical, columns)
    else:
        above = _GivenWords(L._alphabet, columns, top_words, "words")
    below = above
    if bottom_words is not None:
        below = _GivenWords(L._alphabet, columns, bottom_words, "bottom_words")
    if isinstance(below, _AllWords):
        most = min(_states(L, columns, all_ends), above.count**2)
        if budget.OBJECT_COST * most > budget.terms:
            raise budget.exceeded(_WHAT, _REMEDY)

    factors = [ends.factor for ends in all_ends]
    ring, named, by_column = _values(L, columns, given, factors)
    ring, convert = _ring_for_eigenvalues(ring, L, [*named.values(), *by_column, *factors])
    named = {name: convert(x) for name, x in named.items()}
    values = _Values(ring)

    def numbered(images: Mapping[str, RingElement]) -> dict[tuple[Hashable, ...], int]:
        weights = L._mapped(images, ring) if images or ring is not L._ring else L._weights
        return {vertex: values.number(x) for vertex, x in weights.items()}

    if L.column_parameter() is None:
        weights = [numbered(named)] * columns
    else:
        weights = [numbered({**named, L._names[1]: convert(y)}) for y in by_column]
    entries: _Entries = {}
    with sizes.exponents_checked(), budget.without_cycles():
        for ends in all_ends if above.count and below.count else ():
            ends = ends._replace(factor=convert(ends.factor))
            values.add(entries, _entries(weights, ends, above, below, values))
        found = values.found
        used = Counter(entries.values())
        sizes.check(sum(sizes.size(found[x]) * count for x, count in used.items()), ring, _WHAT)
        zeros = {x for x in used if exactness.is_zero(found[x])}
        nonzero = {words: found[x] for words, x in entries.items() if x not in zeros}
        if isinstance(below, _GivenWords):
            row, column = above.numbers(), below.numbers()
            nonzero = {(row[a], column[b]): x for (a, b), x in nonzero.items()}
    is_small = budget.OBJECT_COST * above.count * below.count <= budget.terms * _DENSE_ENTRIES
    is_dense = is_small and not rings.tower(ring).names
    return matrix(ring, above.count, below.count, nonzero, sparse=not is_dense)
