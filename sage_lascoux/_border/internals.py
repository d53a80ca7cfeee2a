"""
What leans on details that Sage does not promise, where there is also a public way.

Each section states its assumption, and has a check that runs once, on first use. If the check
fails, as it may on a later Sage, the section goes the public way, which is slower or offers less
but is never wrong. With ``SAGE_LASCOUX_PUBLIC_ONLY=1`` in the environment every check fails, which
is how the tests reach those ways.
"""

from __future__ import annotations

import gc
import inspect
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache, wraps
from importlib import import_module
from itertools import islice
from types import FunctionType
from typing import Optional

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.permutation import Permutation
from sage.misc.cachefunc import CachedFunction, CachedMethod
from sage.misc.misc_c import balanced_sum
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._kernel import progress
from .aliases import ModuleElement, Polynomial, Ring, RingElement, SageCached, SageClass, SageMap


def _assumption(check: Callable[..., object]) -> Callable[..., bool]:
    """Make a check that is remembered, and that fails if it raises an exception."""

    @lru_cache(maxsize=64)
    @wraps(check)
    def holds(*arguments: object) -> bool:
        if os.environ.get("SAGE_LASCOUX_PUBLIC_ONLY"):
            return False
        try:
            return bool(check(*arguments))
        except Exception:
            return False

    return holds


# 1. Conversions into Sage's own bases.
#
# Sage asks only the target how to convert, and its Schubert, key and atom polynomials have no
# answer for a ring that they do not know. Its infinite polynomial rings even evaluate the print of
# such an element. We assume that a method _convert_map_from_, set on their classes, is asked. The
# public way registers a conversion on one target at a time, so it can serve only the three bases,
# over the base rings that are known in advance.

#: The module and the class of each such basis, and the name of the function that makes it.
_SAGE_BASES = (
    ("schubert_polynomial", "SchubertPolynomialRing_xbasis", "SchubertPolynomialRing"),
    ("key_polynomial", "KeyPolynomialBasis", "KeyPolynomialBasis"),
    ("key_polynomial", "AtomPolynomialBasis", "AtomPolynomialBasis"),
)


def _sage_bases() -> Iterator[tuple[SageClass, Callable[[Ring], Parent]]]:
    """Yield the class and the maker of each of those bases that this Sage has."""
    for module_name, class_name, maker_name in _SAGE_BASES:
        try:
            module = import_module(f"sage.combinat.{module_name}")
            yield getattr(module, class_name), getattr(module, maker_name)
        except (ImportError, AttributeError):
            continue


@_assumption
def classes_can_be_taught() -> bool:
    """Check that Sage asks a method that was added to the class of a module."""

    class Probe(CombinatorialFreeModule):
        pass

    target = Probe(ZZ, ZZ, prefix="T")
    source = Probe(ZZ, ZZ, prefix="S")
    asked = []
    inherited = Probe._convert_map_from_

    def convert_map(self: Probe, ring: Ring) -> SageMap | None:
        asked.append(ring)
        return inherited(self, ring)

    Probe._convert_map_from_ = convert_map
    target.convert_map_from(source)
    return source in asked


#: A function of a source and a target, which gives a map if the source is one of our bases.
_Conversion = Callable[[Parent, Parent], Optional[SageMap]]


@lru_cache(maxsize=1)
def _teach_classes(conversion: _Conversion) -> None:
    """Let each class of Sage's bases try our conversion before its own."""

    def teach(cls: SageClass) -> None:
        inherited = cls._convert_map_from_

        def convert_map(self: Parent, source: Parent) -> SageMap | None:
            ours = conversion(source, self)
            return inherited(self, source) if ours is None else ours

        cls._convert_map_from_ = convert_map

    for cls, _ in _sage_bases():
        teach(cls)
    teach(InfinitePolynomialRing_sparse)


def teach_sage(
    source: Parent, base_rings: Iterable[Parent], conversion: _Conversion
) -> list[Parent]:
    """
    Let Sage's bases convert from a new basis of ours, at least over these ``base_rings``.

    ``conversion(source, target)`` returns the map, or ``None`` if the source is not ours. The
    caller must keep the list that is returned, or else Sage forgets those targets.
    """
    if classes_can_be_taught():
        _teach_classes(conversion)
        return []
    targets = [make(ring) for ring in dict.fromkeys(base_rings) for _, make in _sage_bases()]
    for target in targets:
        target.register_conversion(conversion(source, target))
    return targets


# 2. Permutations in bulk.
#
# We assume that a permutation is an element with two fields: its list, and the hash of the print
# of that list. Sage's constructor and hash take several times as long as filling these in.


def _assembled(lines: Iterable[Sequence[int]]) -> Iterator[Permutation]:
    """Yield permutations whose two fields are filled in directly."""
    model = Permutation([1])
    cls: SageClass = type(model)
    parent = model.parent()
    # Each of Sage's integers is made once, and shared by all permutations.
    integers = [Integer(0)]
    for line in lines:
        while len(integers) <= len(line):
            integers.append(Integer(len(integers)))
        w = cls.__new__(cls)
        Element.__init__(w, parent)
        w._list = [integers[k] for k in line]
        w._hash = hash(str(list(line)))
        yield w


@_assumption
def permutations_can_be_assembled() -> bool:
    """Check that an assembled permutation cannot be told from one that Sage has made."""
    (ours,) = _assembled([(3, 1, 2)])
    made = Permutation([Integer(3), Integer(1), Integer(2)])
    is_alike = hash(ours) == hash(made) and ours == made and ours.inverse() == made.inverse()
    return is_alike and type(ours) is type(made) and ours.parent() is made.parent()


def permutations(lines: Iterable[Sequence[int]]) -> Iterator[Permutation]:
    """Yield Sage's permutations with these one-line notations, which must be valid."""
    if permutations_can_be_assembled():
        return _assembled(lines)
    return (Permutation([Integer(k) for k in line]) for line in lines)


# 3. Large polynomials.
#
# We assume that a polynomial ring reads a dict only through items(). A real dict takes twice the
# memory of the polynomial, and Sage reads it without a pause for Ctrl-C. The public way adds up
# polynomials made from small dicts.

#: A term, as its exponents and its coefficient.
Item = tuple[tuple[int, ...], RingElement]

#: A dict of so many terms is small.
SMALL_DICT = 2000


class _Feed(dict):
    """
    A dict in name only, whose items are made as Sage reads them.

    An exception is held back until Sage has finished, since it would leak the part built.
    """

    def __init__(self, items: Iterable[Item], size: int) -> None:
        self._items = items
        self._size = size
        self.errors: list[BaseException] = []

    def __len__(self) -> int:
        return self._size

    def items(self) -> Iterator[Item]:  # type: ignore[override]
        try:
            yield from self._items
        except (Exception, KeyboardInterrupt) as error:
            self.errors.append(error)

    iteritems = items


@_assumption
def ring_can_be_fed(ring: Ring) -> bool:
    """Check that this ring reads all the items of a feed."""
    constant = (0,) * ring.ngens()
    one = ring.base_ring().one()
    feed = _Feed(iter([(constant, one), ((1, *constant[1:]), one)]), 2)
    return ring(feed, check=False) == ring.gen(0) + 1


def polynomial(ring: Ring, items: Iterator[Item], size: int) -> Polynomial:
    """Return the polynomial with these ``size`` terms, whose coefficients lie in the base ring."""
    if size <= SMALL_DICT:
        return ring(dict(items))
    if not ring_can_be_fed(ring):
        parts = []
        while part := dict(islice(items, SMALL_DICT)):
            parts.append(ring(part))
            progress.step(len(part))
        return balanced_sum(parts, ring.zero())
    feed = _Feed(items, size)
    result = ring(feed, check=False)
    if feed.errors:
        # No reference may stay: while an interrupt lives, Sage collects garbage at each step.
        raise feed.errors.pop()
    return result


# 4. Elements whose terms are made on demand.
#
# We assume that an element of a free module keeps its dict in the field _monomial_coefficients,
# that this may be None for a while, and that compiled code reads it only inside the element's own
# methods. The public way makes the dict of every result at once.

_SageElement = CombinatorialFreeModule.Element
#: The methods of Sage's element that must not make the dict, or that we define ourselves.
_NEED_NO_TERMS = (
    "__init__",
    "__new__",
    "__setstate__",
    "__copy__",
    "__deepcopy__",
    "__rtruediv__",
    "_lmul_",
    "_rmul_",
    "_acted_upon_",
)


class _EagerElement(_SageElement):  # type: ignore[misc, valid-type]
    """An element of a free module that has its terms from the start."""

    @classmethod
    def _on_demand(cls, parent: Parent, attributes: dict[str, object]) -> ModuleElement:
        """Return an element with these attributes, from which ``_make_terms`` makes its dict."""
        draft = cls(parent, {})
        draft.__dict__.update(attributes)
        element = cls(parent, draft._make_terms())
        element.__dict__.update(attributes)
        return element

    def _is_unread(self) -> bool:
        """Tell whether the dict of terms has yet to be made."""
        return False

    def _read(self) -> dict[Hashable, RingElement]:
        """Return the dict of terms, which the caller must not change."""
        return self.monomial_coefficients(copy=False)


def _lazy_element_class() -> type:
    """Return the class that has the methods of ``_EagerElement``, but puts off making the dict."""
    field = vars(_SageElement)["_monomial_coefficients"]

    class LazyElement(_SageElement):  # type: ignore[misc, valid-type]
        @classmethod
        def _on_demand(cls, parent: Parent, attributes: dict[str, object]) -> ModuleElement:
            element = cls(parent, None)
            element.__dict__.update(attributes)
            return element

        def _is_unread(self) -> bool:
            return field.__get__(self) is None

        def _read(self) -> dict[Hashable, RingElement]:
            if field.__get__(self) is None:
                field.__set__(self, self._make_terms())
            return field.__get__(self)

        _monomial_coefficients = property(_read)

    def after_reading(name: str, compiled: Callable[..., object]) -> Callable[..., object]:
        """Return a method that makes the dicts of its operands, and then calls Sage's own."""

        def method(self: LazyElement, *arguments: object, **options: object) -> object:
            for operand in (self, *arguments):
                if isinstance(operand, LazyElement):
                    operand._read()
            return compiled(self, *arguments, **options)

        method.__name__ = name
        method.__doc__ = compiled.__doc__
        method.__module__ = _SageElement.__module__
        return method

    for name, compiled in vars(_SageElement).items():
        if callable(compiled) and name not in _NEED_NO_TERMS:
            setattr(LazyElement, name, after_reading(name, compiled))
    return LazyElement


@_assumption
def terms_can_wait() -> bool:
    """Check that Sage's methods see the terms of an element that had none when they were called."""

    class Probe(CombinatorialFreeModule):
        class Element(_lazy_element_class()):  # type: ignore[misc]
            def _make_terms(self) -> dict[Hashable, RingElement]:
                return {1: Integer(5)}

    module = Probe(ZZ, ZZ)
    plain = module.term(1, Integer(5))

    def fresh() -> ModuleElement:
        return module.element_class._on_demand(module, {})

    return (
        fresh()._is_unread()
        and list(fresh()) == [(1, 5)]
        and hash(fresh()) == hash(plain)
        and plain == fresh()
        and fresh() + fresh() == module.sum([fresh(), fresh()]) == plain + plain
    )


#: The base of elements that define ``_make_terms``.
ElementOnDemand = _lazy_element_class() if terms_can_wait() else _EagerElement


# 5. The parts of a cached function.
#
# Sage keeps the key= of a cached function or method in no attribute.
# We assume that the garbage collector lists it among what the object refers to. The public way
# does without the key, and so sends the function to a worker uncached.

#: A function, and the ``key=`` of its cache if it has one.
_CachedParts = tuple[Callable[..., object], Optional[Callable[..., object]]]


def _hidden_parts(cached: SageCached) -> _CachedParts:
    """Return the function and the key, which is the one other callable that the object holds."""
    if isinstance(cached, CachedMethod):
        cached = next(x for x in gc.get_referents(cached) if isinstance(x, CachedFunction))
    others = [x for x in gc.get_referents(cached) if x is not cached.f and x is not type(cached)]
    keys = [x for x in others if callable(x)]
    return cached.f, keys[0] if keys else None


@_assumption
def cached_parts_can_be_found() -> bool:
    """Check that the function and the key are found, and that no key is found if there is none."""

    def function(x: object, y: object) -> None:
        return None

    def key(x: object, y: object) -> None:
        return None

    return all(
        _hidden_parts(cls(function, key=given)) == (function, given)
        for cls in (CachedFunction, CachedMethod)
        for given in (key, None)
    )


def uncached(cached: SageCached) -> Callable[..., object]:
    """Return the function of a cached function or method, in the public way."""

    class Owner:
        """Any object, on which a method shows its function."""

    return cached.__get__(Owner(), Owner).f if isinstance(cached, CachedMethod) else cached.f


def cached_parts(cached: SageCached) -> _CachedParts | None:
    """Return the function and the ``key=`` of a cached function or method, if they can be had."""
    return _hidden_parts(cached) if cached_parts_can_be_found() else None


# 6. Signatures in Sage's help.
#
# Its ? reads the arguments of a function from the code object, and so mistakes those that are
# keyword-only. For a class it shows the arguments of __call__. We assume that it first asks an
# attribute _sage_argspec_. The public way leaves the help as Sage makes it.


def _declare(function: Callable[..., object], source: Callable[..., object], skip: int = 0) -> None:
    """Give ``function`` the arguments of ``source``, without the first ``skip`` of them."""

    def argspec() -> inspect.FullArgSpec:
        spec = inspect.getfullargspec(inspect.unwrap(source))
        return spec._replace(args=spec.args[skip:], annotations={})

    function._sage_argspec_ = argspec  # type: ignore[attr-defined]


class _Call:
    """The ``__call__`` of a parent. Looked up on the class, it has the class's own arguments."""

    def __init__(self, inherited: FunctionType, constructor: Callable[..., object]) -> None:
        def call(parent: Parent, *arguments: object, **options: object) -> object:
            return inherited(parent, *arguments, **options)

        _declare(call, constructor, skip=1)
        self._inherited = inherited
        self._on_class = call

    def __get__(self, parent: Parent, cls: type | None = None) -> Callable[..., object]:
        return self._on_class if parent is None else self._inherited.__get__(parent)


@_assumption
def signatures_can_be_declared() -> bool:
    """Check that Sage's help shows a declared signature, and that a parent can still be called."""
    from sage.misc.sageinspect import sage_getargspec

    class Probe(Parent):
        def _element_constructor_(self, x: int) -> Integer:
            return Integer(x + 1)

    Probe.__call__ = _Call(Parent.__call__, lambda cls, shape, *, key=None: None)
    return sage_getargspec(Probe.__call__).kwonlyargs == ["key"] and Probe()(1) == 2


def declare_signatures(
    functions: Iterable[FunctionType], parent_classes: Iterable[SageClass]
) -> None:
    """Make Sage's help show the true arguments of these functions and classes."""
    if not signatures_can_be_declared():
        return
    for function in functions:
        _declare(function, function)
    # All are looked up first, since one of the classes may inherit from another.
    inherited = {cls: cls.__call__ for cls in parent_classes}
    for cls, call in inherited.items():
        cls.__call__ = _Call(call, getattr(cls, "__classcall_private__", cls.__init__))
