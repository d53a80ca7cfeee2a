"""What users type, turned into tuples of Python integers, once."""

from __future__ import annotations

import operator
import re
import reprlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from itertools import islice

from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.combinat.combinat import CombinatorialObject
from sage.combinat.composition import Composition
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.rings.rational import Rational
from sage.sets.set import Set_object, Set_object_enumerated
from sage.structure.element import Element, RingElement
from sage.structure.element_wrapper import ElementWrapper
from sage.structure.list_clone import ClonableArray
from sage.structure.parent import Parent

from .._kernel import budget, notices
from . import sage_classes
from .aliases import UserInput

Integers = tuple[int, ...]

#: An argument no longer than this is read whatever the limit on terms.
_LONGEST = 10_000

_brief = reprlib.Repr()
_brief.maxother = _brief.maxstring = 80
_brief.maxlist = _brief.maxtuple = 12
#: The function that prints a value for an error message, cut short if it is long.
brief = _brief.repr


def is_integer(value: UserInput) -> bool:
    """Tell whether ``value`` is meant as one integer rather than as a collection."""
    return hasattr(type(value), "__index__") and getattr(value, "ndim", 0) == 0


def integer(value: UserInput, name: str, least: int | None = 0) -> int:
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


def optional_integer(value: UserInput, name: str) -> int | None:
    """Return ``value`` as a nonnegative integer, or ``None``."""
    return None if value is None else integer(value, name)


def unwrapped(value: UserInput) -> UserInput:
    """Return the element that one of a subcrystal stands for, and anything else as it is."""
    while isinstance(value, ElementWrapper) and isinstance(value.parent(), sage_classes.Subcrystal):
        value = value.value
    return value


def _is_finite_parent(value: UserInput) -> bool:
    """Tell whether ``value`` is one of Sage's finite sets, such as ``IntegerVectors(1, 2)``."""
    if not isinstance(value, Parent) or value in Rings():
        return False
    return value in Sets().Finite() or isinstance(value, Set_object_enumerated)


def is_set(value: UserInput) -> bool:
    """Tell whether ``value`` serves as a set: a finite one of Python or Sage, or an iterator."""
    return isinstance(value, (AbstractSet, Iterator)) or _is_finite_parent(value)


def is_list(value: UserInput) -> bool:
    """Tell whether ``value`` is a list, an iterator, or one of Sage's finite sets in an order."""
    if isinstance(value, Parent):
        # The order of Sage's Set differs from one run to the next.
        return _is_finite_parent(value) and not isinstance(value, Set_object)
    return isinstance(value, (list, tuple, range, Iterator))


def _items(values: UserInput, name: str) -> tuple[UserInput, ...]:
    """Return the items of an iterable, which may be huge or endless."""
    if isinstance(values, Parent) and values.cardinality() > _LONGEST:
        budget.check(budget.OBJECT_COST * values.cardinality(), name)
    result = tuple(islice(values, max(budget.terms, _LONGEST) + 1))
    if len(result) > _LONGEST:
        budget.check(len(result), name)
    return result


def sequence(values: UserInput, name: str) -> tuple[UserInput, ...]:
    """Return the items of an ordered collection."""
    if type(values) in (list, tuple) and len(values) <= _LONGEST:
        return tuple(values)
    values = unwrapped(values)
    if is_list(values):
        return _items(values, name)
    if not isinstance(values, (str, bytes, AbstractSet, Mapping, Parent)):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return _items(items, name)
    raise TypeError(f"{name} must be a list, not {brief(values)}")


def collection(values: UserInput, name: str) -> tuple[UserInput, ...]:
    """Return the items of a list or a set, where their order does not matter."""
    return _items(values, name) if is_set(values) else sequence(values, name)


def numbers(values: UserInput, name: str) -> tuple[UserInput, ...]:
    """Return the items of a list of numbers, which may be typed as ``'0213'`` or ``'0, 2, 13'``."""
    if isinstance(values, str) and re.fullmatch(r"[0-9]*|[0-9]+([, ]+[0-9]+)+,?", values):
        parts = list(values) if values.isdigit() else re.findall("[0-9]+", values)
        return tuple(int(part) for part in parts)
    if is_integer(values) and values > 9:
        digits = [int(digit) for digit in str(values)]
        raise TypeError(f"{name} must be a list, not {brief(values)}: write {brief(digits)}")
    return sequence(values, name)


def is_sage_list(value: UserInput) -> bool:
    """Tell whether ``value`` is one of Sage's combinatorial objects that behave as lists."""
    if isinstance(value, (ClonableArray, Composition, Partition, Permutation)):
        return True
    # Sage means to remove this base class, so it is not imported.
    return isinstance(value, CombinatorialObject)


def is_weight(value: UserInput) -> bool:
    """Tell whether ``value`` lies in the ambient space of a root system."""
    return isinstance(value, Element) and isinstance(value.parent(), AmbientSpace)


def composition(values: UserInput, name: str = "alpha") -> Integers:
    """Return a weak composition."""
    if isinstance(values, Permutation):
        notices.warn(
            f"{name} is the permutation {brief(values)}, and was read as the weak composition with "
            "those parts; for its code, use to_lehmer_code()"
        )
    elif is_weight(values):
        cartan_type = values.parent().cartan_type()
        if cartan_type.type() != "A" or not cartan_type.is_finite():
            raise ValueError(f"{name} must be a weight of type A, not of type {cartan_type}")
        values = [values[k] for k in range(values.parent().dimension())]
    parts = numbers(values, name)
    return tuple(integer(part, f"part {k} of {name}") for k, part in enumerate(parts, 1))


def trimmed(parts: Sequence[int]) -> Integers:
    """Drop trailing zeros."""
    length = len(parts)
    while length and not parts[length - 1]:
        length -= 1
    return tuple(parts[:length])


def padded(parts: Sequence[int], n: int) -> Integers:
    """Add zeros up to the length ``n``."""
    budget.check(n, "the number of variables")
    return tuple(parts) + (0,) * (n - len(parts))


def sorted_shape(alpha: Iterable[int]) -> Integers:
    """Return the partition that rearranges ``alpha``, without zeros."""
    return trimmed(sorted(alpha, reverse=True))


def partition(values: UserInput, n: int | None = None, name: str = "the shape") -> Integers:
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


def skew_shape(values: UserInput) -> tuple[Integers, Integers]:
    """Return the outer and the inner shape of a partition, or of a pair of them."""
    if not (isinstance(values, str) or is_weight(values) or isinstance(values, Permutation)):
        values = sequence(values, "the shape")
        if len(values) == 2 and all(isinstance(x, Iterable) and not is_number(x) for x in values):
            return nested(*values)
    return partition(values), ()


def is_number(value: UserInput) -> bool:
    """Tell a number or a polynomial, some of which Sage can iterate, from a list."""
    return is_integer(value) or isinstance(value, RingElement)


def nested(outer: UserInput, inner: UserInput) -> tuple[Integers, Integers]:
    """Return two partitions, of which the first contains the second."""
    outer = partition(outer, name="the outer shape")
    inner = partition(inner, name="the inner shape")
    for r, (a, b) in enumerate(zip([*outer, 0], inner), 1):
        if a < b:
            raise ValueError(
                f"the inner shape {brief(list(inner))} does not fit in {brief(list(outer))}: "
                f"its row {r} has {b} cells, more than {a}"
            )
    return outer, inner


def places(values: UserInput, name: str) -> set[tuple[int, int]]:
    """Return distinct pairs of positive integers."""
    result: set[tuple[int, int]] = set()
    for item in collection(values, name):
        pair = tuple(
            integer(x, f"a coordinate in {name}", 1) for x in sequence(item, f"each of {name}")
        )
        if len(pair) != 2:
            raise ValueError(f"each of {name} must be a pair, not {brief(item)}")
        if pair in result:
            raise ValueError(f"{pair} is repeated in {name}")
        result.add(pair)
    return result


def is_pair_of_collections(items: Sequence[UserInput]) -> bool:
    """Tell two collections of rows from a collection of two rows, by the depth of the first."""
    if len(items) != 2:
        return False
    first = collection(items[0], "the first item")
    return not any(is_integer(item) for item in first)


def option(value: UserInput, name: str, choices: Sequence[str]) -> str:
    """Return ``value``, which must be one of ``choices``."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(
            f"unknown {name} {brief(value)}: choose from {', '.join(map(repr, choices))}"
        )
    return value
