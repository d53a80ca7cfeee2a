"""What users type, turned into tuples of Python integers, once."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from itertools import islice
from typing import Any

from sage.combinat.permutation import Permutation
from sage.rings.rational import Rational
from sage.structure.element import Element
from sage.structure.parent import Parent

from ._kernel import limits

Integers = tuple[int, ...]

#: An argument no longer than this is read whatever the limit on terms.
_LONGEST = 10_000

_brief = reprlib.Repr()
_brief.maxother = _brief.maxstring = 80
_brief.maxlist = _brief.maxtuple = 12
brief = _brief.repr


def is_integer(value: Any) -> bool:
    """Tell whether ``value`` is meant as one integer rather than as a collection."""
    return hasattr(type(value), "__index__") and getattr(value, "ndim", 0) == 0


def integer(value: Any, name: str, least: int | None = 0) -> int:
    """Return ``value`` as an integer that is at least ``least``."""
    if isinstance(value, Rational) and value.denominator() != 1:
        raise ValueError(f"{name} must be an integer, not the fraction {value}")
    try:
        if isinstance(value, bool):
            raise TypeError
        result = operator.index(value)
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be an integer, not {brief(value)}") from None
    if least is not None and result < least:
        bound = "nonnegative" if least == 0 else f"at least {least}"
        raise ValueError(f"{name} must be {bound}, not {result}")
    return result


def optional_integer(value: Any, name: str) -> int | None:
    """Return ``value`` as a nonnegative integer, or ``None``."""
    return None if value is None else integer(value, name)


def sequence(values: Any, name: str) -> tuple[Any, ...]:
    """Return the items of an ordered collection."""
    if not isinstance(values, (str, bytes, AbstractSet, Mapping, Parent)):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            # An iterator may be endless.
            result = tuple(islice(items, max(limits.terms, _LONGEST) + 1))
            if len(result) > _LONGEST:
                limits.check(len(result), name)
            return result
    raise TypeError(f"{name} must be a list, not {brief(values)}")


def composition(values: Any, name: str = "alpha") -> Integers:
    """Return a weak composition."""
    parts = sequence(values, name)
    return tuple(integer(part, f"part {k} of {name}") for k, part in enumerate(parts, 1))


def trimmed(parts: Sequence[int]) -> Integers:
    """Drop trailing zeros."""
    length = len(parts)
    while length and not parts[length - 1]:
        length -= 1
    return tuple(parts[:length])


def padded(parts: Sequence[int], n: int) -> Integers:
    """Add zeros up to the length ``n``."""
    limits.check(n, "the number of variables")
    return (*parts, *(0,) * (n - len(parts)))


def sorted_shape(alpha: Iterable[int]) -> Integers:
    """Return the partition that rearranges ``alpha``, without zeros."""
    return trimmed(sorted(alpha, reverse=True))


def partition(values: Any, n: int | None = None, name: str = "the shape") -> Integers:
    """Return a partition of at most ``n`` rows, without trailing zeros."""
    parts = composition(values, name)
    for k in range(1, len(parts)):
        if parts[k - 1] < parts[k]:
            raise ValueError(
                f"{name} {brief(list(parts))} is not a partition: "
                f"part {k + 1} is greater than part {k}"
            )
    parts = trimmed(parts)
    if n is not None and len(parts) > n:
        raise ValueError(
            f"{name} {brief(list(parts))} has too many rows: {len(parts)}, but n is {n}"
        )
    return parts


def places(values: Any, name: str) -> set[tuple[int, int]]:
    """Return distinct pairs of positive integers."""
    result: set[tuple[int, int]] = set()
    for item in values if isinstance(values, AbstractSet) else sequence(values, name):
        pair = tuple(
            integer(x, f"a coordinate in {name}", 1) for x in sequence(item, f"each of {name}")
        )
        if len(pair) != 2:
            raise ValueError(f"each of {name} must be a pair, not {brief(item)}")
        if pair in result:
            raise ValueError(f"{pair} is repeated in {name}")
        result.add(pair)
    return result


def is_pair_of_collections(items: Sequence[Any]) -> bool:
    """Tell two collections of rows from a collection of two rows, by the depth of the first."""
    if len(items) != 2:
        return False
    first = items[0] if isinstance(items[0], AbstractSet) else sequence(items[0], "the first item")
    return not any(is_integer(item) for item in first)


def option(value: Any, name: str, choices: Sequence[str]) -> str:
    """Return ``value``, which must be one of ``choices``."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(
            f"unknown {name} {brief(value)}: choose from {', '.join(map(repr, choices))}"
        )
    return value


def word(values: Any) -> Integers:
    """Return a word in the simple transpositions."""
    letters = sequence(values, "the word")
    return tuple(integer(i, f"letter {k} of the word", 1) for k, i in enumerate(letters, 1))


def _product(letters: Sequence[int], n: int) -> Integers:
    limits.check(n, "the permutation")
    w = list(range(1, n + 1))
    for i in letters:
        w[i - 1], w[i] = w[i], w[i - 1]
    return tuple(w)


def _group_element(w: Any) -> Sequence[Any]:
    """Return the one-line notation of an element of a permutation group or a Coxeter group."""
    group = w.parent()
    # A Weyl group may be a permutation group too, but on its roots.
    is_symmetric = any(base.__name__ == "SymmetricGroup" for base in type(group).__mro__)
    if hasattr(group, "coxeter_matrix") and not is_symmetric:
        nodes, matrix = list(group.index_set()), group.coxeter_matrix()
        if nodes != list(range(1, len(nodes) + 1)) or any(
            matrix[i, j] != (3 if j == i + 1 else 2) for i in nodes for j in nodes[i:]
        ):
            raise ValueError(f"w must lie in a Weyl group of type A, not in {group}")
        return _product([int(i) for i in w.reduced_word()], len(nodes) + 1)
    points = list(range(1, len(group.domain()) + 1))
    if set(group.domain()) != set(points):
        raise ValueError(f"w must permute 1, ..., n, not {group.domain()}")
    return [w(i) for i in points]


def permutation(w: Any, name: str = "w") -> Integers:
    """Return the one-line notation of ``w``."""
    in_group = hasattr(w, "reduced_word") or hasattr(w, "cycle_tuples")
    if in_group and isinstance(w, Element) and not isinstance(w, Permutation):
        w = _group_element(w)
    items = sequence(w, name)
    values = tuple(integer(x, f"entry {k} of {name}", None) for k, x in enumerate(items, 1))
    missing = set(range(1, len(values) + 1)).difference(values)
    if missing:
        raise ValueError(
            f"{name} = {brief(list(values))} is not a permutation of 1, ..., {len(values)}: "
            f"it lacks {min(missing)}"
        )
    return values


def reduced_word(w: Sequence[int]) -> Integers:
    """Return a reduced word whose product, as a composition of functions, is ``w``."""
    values, letters = list(w), []
    for k in range(1, len(values)):
        while k and values[k - 1] > values[k]:
            values[k - 1], values[k] = values[k], values[k - 1]
            letters.append(k)
            k -= 1
    return tuple(reversed(letters))


def _exactly_one(w: Any, letters: Any) -> None:
    if (w is None) == (letters is None):
        raise TypeError("give either a permutation w or word=, and not both")


def operator_word(w: Any, letters: Any, n: int | None) -> Integers:
    """Return the indices of the operators that ``w`` or a word asks for, in ``n`` variables."""
    _exactly_one(w, letters)
    if letters is not None:
        result = word(letters)
    elif is_integer(w) or isinstance(w, float):
        result = (integer(w, "the index i", 1),)
    else:
        result = reduced_word(permutation(w))
    if n is not None and result and max(result) >= n:
        raise ValueError(
            f"too few variables: the operator {max(result)} needs {max(result) + 1}, "
            f"but there are {n}"
        )
    return result


def shape_and_permutation(shape: Any, w: Any, letters: Any) -> tuple[Integers, Integers]:
    """Return the shape without zeros, and the permutation given as ``w`` or as a word."""
    _exactly_one(w, letters)
    parts = composition(shape, "the shape")
    if w is None:
        letters = word(letters)
        w = _product(letters, max(len(parts), max(letters, default=-1) + 1))
    else:
        w = permutation(w)
    return partition(parts, len(w)), w


def act(w: Sequence[int], parts: Sequence[int]) -> Integers:
    """Move part i to place w(i)."""
    result = [0] * len(w)
    for place, part in zip(w, parts):
        result[place - 1] = part
    return tuple(result)


def is_shortest(w: Sequence[int], shape: Sequence[int]) -> bool:
    """Tell whether no shorter permutation acts on ``shape`` as ``w`` does."""
    parts = padded(shape, len(w))
    return all(w[k - 1] < w[k] for k in range(1, len(w)) if parts[k - 1] == parts[k])
