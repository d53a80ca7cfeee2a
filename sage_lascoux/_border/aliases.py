"""
The names of types in annotations.

Sage's classes carry no annotations, so mypy cannot check these. They tell a reader what a value is.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from typing import Any, Union

from sage.structure.element import Element
from sage.structure.parent import Parent

# Sage's objects, by their roles.

#: A ring, and an element of one.
Ring = Parent
RingElement = Element
#: An element of a ring of polynomials or series, or of its field of fractions.
Polynomial = Element
#: An ideal of a ring.
Ideal = Element
#: An element of the symbolic ring.
Expression = Element
#: An exact real number, as ``reals.read`` returns it. A rational one lies in ``QQ``.
RealNumber = Element
#: An interval or a ball, which is sure to hold some real number.
Enclosure = Element
#: An element of a free module, such as one of Sage's Schubert or symmetric functions.
ModuleElement = Element
SageMap = Element
Category = Any
#: A subclass of ``Parent`` or ``Element``, whose metaclass decides what a call of it takes.
SageClass = Any
#: A function or a method under Sage's ``cached_function`` or ``cached_method``.
SageCached = Any

# The package's own values that have no class.

#: An argument as the user gave it, which has yet to be read and may be anything.
UserInput = Any
#: An argument of ``__init__`` that ``__classcall__`` has read already. mypy checks each call of a
#: class against its ``__init__``, so this type must admit what the user gave, too.
Normalized = Any
#: Numbers, strings and ``None``, nested in tuples, lists and dicts.
PlainData = Any
#: What ``__reduce__`` returns: a function, and the arguments for which it gives the object again.
Reduction = tuple[Callable[..., object], tuple[object, ...]]

# What users may give.


IntegerLike = Union[int, Element]
#: A number or an element of a commutative ring.
RingElementLike = Union[int, float, Element]
#: Integers in order: a list, an array, a Sage partition, vector or weight, or a string of digits.
CompositionLike = Union[Iterable[IntegerLike], str, Element]
PartitionLike = CompositionLike
#: A partition, or the outer and the inner one.
ShapeLike = Union[PartitionLike, Iterable[PartitionLike]]
WordLike = CompositionLike
#: One-line notation, or an element of a symmetric group or of a Weyl group of type A.
PermutationLike = CompositionLike
#: The index of a basis element: a weak composition, a permutation, or one part.
IndexLike = Union[CompositionLike, IntegerLike]
#: Values or names; or one name, which is numbered.
VariablesLike = Union[Iterable[Union[RingElementLike, str]], str]
#: Rows of cells, each a letter or a collection of letters.
RowsLike = Union[Iterable[Iterable[Union[IntegerLike, Collection[IntegerLike]]]], Element]
#: Pairs (row, column), counted from 1.
PlacesLike = Iterable[Iterable[IntegerLike]]
#: Vertical labels, or a function that tells them.
TruncatedLike = Union[Iterable[Hashable], Callable[[Hashable], object]]
#: Values for parameters, by their names or by their generators.
ParametersLike = Mapping[Union[str, Element], RingElementLike]


#: One argument for a statement.
Case = Any
#: A function that is true for the cases in which a conjecture holds.
Statement = Callable[[Case], object]
#: Any object of the user's that a statement reads, or that is sent to a worker.
UserValue = Any
#: Numbers, strings and ``None`` in lists, tuples and dicts, as ``json`` writes them.
Json = Any
