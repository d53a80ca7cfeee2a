"""Permutations and words as users give them, turned into tuples of Python integers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

from sage.combinat.composition import Composition
from sage.combinat.integer_vector import IntegerVector
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._kernel import budget, notices
from .._kernel.lascoux import divided_differences
from . import arguments, sage_classes
from .aliases import IntegerLike, UserInput
from .arguments import Integers


def word(values: UserInput) -> Integers:
    """Return a word in the simple transpositions."""
    letters = arguments.numbers(values, "the word")
    numbered = enumerate(letters, start=1)
    return tuple(arguments.integer(i, f"letter {k} of the word", 1) for k, i in numbered)


def _product(letters: Sequence[int], n: int) -> Integers:
    """Return the product of simple transpositions, as a permutation of 1, ..., n."""
    budget.check(n, "the permutation")
    w = list(range(1, n + 1))
    for i in letters:
        w[i - 1], w[i] = w[i], w[i - 1]
    return tuple(w)


def _coxeter_group(w: Element) -> Parent:
    """Return the group of an element, or the one on which an element of a Hecke monoid acts."""
    group = w.parent()
    if isinstance(group, sage_classes.AutomaticMonoid) and hasattr(group.ambient(), "domain"):
        return group.ambient().domain()
    return group


def _has_type(group: Parent, last_order: int) -> bool:
    """Tell whether a group has the type A, for the order 3, or the type B or C, for the order 4."""
    nodes = list(group.index_set())
    matrix = group.coxeter_matrix()

    def order(i: int, j: int) -> int:
        """Return the order of the product of two generators in that type."""
        if j > i + 1:
            return 2
        return last_order if j == len(nodes) else 3

    is_numbered = nodes == list(range(1, len(nodes) + 1))
    return is_numbered and all(matrix[i, j] == order(i, j) for i, j in combinations(nodes, 2))


def _group_element(w: Element) -> Sequence[IntegerLike]:
    """Return the one-line notation of an element of a permutation group or a Coxeter group."""
    group = _coxeter_group(w)
    # A Weyl group may be a permutation group too, but on its roots.
    is_symmetric = group is w.parent() and isinstance(group, sage_classes.SymmetricGroup)
    if hasattr(group, "coxeter_matrix") and not is_symmetric:
        if not _has_type(group, last_order=3):
            raise ValueError(f"w must lie in a Weyl group of type A, not in {group}")
        return _product([int(i) for i in w.reduced_word()], len(group.index_set()) + 1)
    if not hasattr(w, "cycle_tuples"):
        raise TypeError(f"w must be a permutation, not an element of {arguments.brief(group)}")
    points = list(range(1, len(group.domain()) + 1))
    if set(group.domain()) != set(points):
        raise ValueError(f"w must permute 1, ..., n, not {group.domain()}")
    return [w(i) for i in points]


def permutation(w: UserInput, name: str = "w", takes_word: bool = False) -> Integers:
    """Return the one-line notation of ``w``. The error mentions ``word=`` if the call takes it."""
    in_group = hasattr(w, "reduced_word") or hasattr(w, "cycle_tuples")
    if arguments.is_weight(w):
        raise TypeError(f"{name} must be a permutation, not the weight {w}")
    if in_group and isinstance(w, Element) and not isinstance(w, Permutation):
        w = _group_element(w)
    items = arguments.numbers(w, name)
    values = tuple(
        arguments.integer(x, f"entry {k} of {name}", None) for k, x in enumerate(items, 1)
    )
    missing = set(range(1, len(values) + 1)).difference(values)
    if missing:
        is_word = takes_word and min(values) > 0
        remedy = f"; for a word, write word={arguments.brief(list(values))}" if is_word else ""
        raise ValueError(
            f"{name} = {arguments.brief(list(values))} is not a permutation of "
            f"1, ..., {len(values)}: it lacks {min(missing)}{remedy}"
        )
    if isinstance(w, (Partition, Composition, IntegerVector)):
        notices.warn(
            f"{name} is the composition {arguments.brief(w)}, and was read as a permutation in "
            "one-line notation; for the one with that code, use from_lehmer_code()"
        )
    return values


def reduced_word(w: Sequence[int]) -> Integers:
    """Return a reduced word whose product, as a composition of functions, is ``w``."""
    values = list(w)
    letters = []
    for k in range(1, len(values)):
        while k and values[k - 1] > values[k]:
            values[k - 1], values[k] = values[k], values[k - 1]
            letters.append(k)
            k -= 1
    return tuple(reversed(letters))


def _exactly_one(w: UserInput, letters: UserInput) -> None:
    """Refuse a call that gives both a permutation and a word, or neither."""
    if (w is None) == (letters is None):
        raise TypeError("give either a permutation w or word=, and not both")


def permutation_or_word(w: UserInput, letters: UserInput, least_size: int = 0) -> Integers:
    """Return the permutation given as ``w``, or as a word on at least so many letters."""
    _exactly_one(w, letters)
    if w is not None:
        return permutation(w, takes_word=True)
    letters = word(letters)
    return _product(letters, max(least_size, max(letters, default=-1) + 1))


def signed_permutation(w: UserInput, letters: UserInput, least_size: int) -> Integers:
    """
    Return the signed permutation given as ``w``, or as a word on at least so many letters.

    Among n letters, the letter n of a word changes the sign of the last place.
    """
    _exactly_one(w, letters)
    is_one_line = letters is None and (isinstance(w, Iterable) or not hasattr(w, "reduced_word"))
    if is_one_line:
        given = enumerate(arguments.numbers(w, "w"), 1)
        entries = tuple(arguments.integer(x, f"entry {k} of w", None) for k, x in given)
        if sorted(abs(x) for x in entries) != list(range(1, len(entries) + 1)):
            raise ValueError(
                f"w = {arguments.brief(list(entries))} is no signed permutation: "
                f"without its signs it must rearrange 1, ..., {len(entries)}"
            )
        return entries
    if letters is None:
        group = _coxeter_group(w)
        if not (hasattr(group, "coxeter_matrix") and _has_type(group, last_order=4)):
            raise ValueError(f"w must lie in a Weyl group of type B or C, not in {group}")
        letters = w.reduced_word()
        least_size = len(group.index_set())
    letters = word(letters)
    n = max([least_size, *letters])
    budget.check(n, "the permutation")
    values = list(range(1, n + 1))
    for i in letters:
        if i == n:
            values[-1] = -values[-1]
        else:
            values[i - 1], values[i] = values[i], values[i - 1]
    return tuple(values)


def operator_word(w: UserInput, letters: UserInput, n: int | None) -> Integers:
    """Return the indices of the operators that ``w`` or a word asks for, in ``n`` variables."""
    _exactly_one(w, letters)
    if letters is not None:
        result = word(letters)
    elif arguments.is_integer(w) or isinstance(w, float):
        result = (arguments.integer(w, "the index i", 1),)
    else:
        result = reduced_word(permutation(w, takes_word=True))
    if n is not None and result and max(result) >= n:
        raise ValueError(
            f"too few variables: the operator {max(result)} needs {max(result) + 1}, "
            f"but there are {n}"
        )
    return result


def shape_and_permutation(
    shape: UserInput, w: UserInput, letters: UserInput
) -> tuple[Integers, Integers]:
    """Return the shape without zeros, and the permutation given as ``w`` or as a word."""
    _exactly_one(w, letters)
    parts = arguments.composition(shape, "the shape")
    w = permutation_or_word(w, letters, len(parts))
    return arguments.partition(parts, len(w)), w


def shape_and_place(
    alpha: UserInput, w: UserInput, letters: UserInput
) -> tuple[Integers, Integers]:
    """Return ``shape_and_permutation``; or for a weak composition alone, the shortest such w."""
    if w is not None or letters is not None:
        return shape_and_permutation(alpha, w, letters)
    alpha = arguments.composition(alpha)
    shortest = tuple(k + 1 for k in divided_differences.places_by_size(alpha))
    return arguments.sorted_shape(alpha), shortest


def _last_descent(w: Sequence[int]) -> int:
    return max((k for k in range(1, len(w)) if w[k - 1] > w[k]), default=0)


def variables_used(w: Sequence[int]) -> tuple[int, int]:
    """Return how many z and how many y occur in the double Grothendieck polynomial."""
    inverse = act(w, range(1, len(w) + 1))
    return _last_descent(w), _last_descent(inverse)


def act(w: Sequence[int], parts: Sequence[int]) -> Integers:
    """Move part i to place w(i)."""
    result = [0] * len(w)
    for place, part in zip(w, parts):
        result[place - 1] = part
    return tuple(result)


def is_shortest(w: Sequence[int], shape: Sequence[int]) -> bool:
    """Tell whether no shorter permutation acts on ``shape`` as ``w`` does."""
    parts = arguments.padded(shape, len(w))
    return all(w[k - 1] < w[k] for k in range(1, len(w)) if parts[k - 1] == parts[k])
