"""Names for what users may give, and for the Sage objects that they get back."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from typing import Union

from sage.structure.element import Element
from sage.structure.parent import Parent

#: A Sage ring, and an element of one.
Ring = Parent
RingElement = Element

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
