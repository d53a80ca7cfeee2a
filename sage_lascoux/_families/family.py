"""What the finite families of states, tableaux, patterns and diagrams have in common."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Hashable, Iterator
from functools import lru_cache
from itertools import islice
from typing import cast

import numpy
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments, inherited, reals
from .._border.aliases import (
    Category,
    IntegerLike,
    ParametersLike,
    PlainData,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from .._border.specialization import Given
from .._kernel import budget, progress
from ..drawing import _display, _scene
from ..drawing._display import Displayed
from . import sampling
from .member import Member
from .paths import Label, Paths, graph

_set_parent = Element.__init__

#: The picture of a family shows at most so many members.
_MOST_DRAWN = 200
#: The first few members come sooner from the iterator than from a table of all counts.
_FIRST_FEW = 16


@inherited.guarded(inherited.OF_GENERATORS)
class Family(Displayed, UniqueRepresentation, Parent):
    """
    A finite family whose elements correspond to the paths of a transfer matrix.

    A family that restricts another, its ``whole``, is a facade: its elements belong to the whole.
    A subclass defines ``_make_paths``, ``_from_path``, ``_to_path`` and ``_element_constructor_``.
    """

    #: The class whose instances may be members, whichever family made them.
    Element: type[Member]

    def __init__(self, whole: Family | None = None, category: Category | None = None) -> None:
        self._whole = self if whole is None else whole
        Parent.__init__(self, facade=whole, category=category or FiniteEnumeratedSets())

    def _make_paths(self) -> Paths:
        """Return the graph whose paths stand for the elements."""
        raise NotImplementedError

    def _from_path(self, path: Label) -> Member:
        """Return the element of a path."""
        raise NotImplementedError

    def _to_path(self, x: Member) -> Label:
        """Return the path of an element."""
        raise NotImplementedError

    @lazy_attribute
    def _paths(self) -> Paths:
        return self._make_paths()

    def _new(self, data: PlainData) -> Member:
        """Return the element with this data, unchecked."""
        # Sage's metaclass and the chain of __init__ would double the time of an iteration.
        cls = self._whole.element_class
        x = cls.__new__(cls)
        x._data = data
        _set_parent(x, self._whole)
        return x

    def __iter__(self) -> Iterator[Member]:
        return map(self._from_path, self._paths)

    def __call__(self, x: UserInput = 0, *more: UserInput, **options: UserInput) -> Member:
        return Parent.__call__(self, arguments.unwrapped(x), *more, **options)

    def _may_be_member(self, x: object) -> bool:
        """Tell whether ``x`` is of this family's kind, rather than something that converts."""
        return isinstance(x, (self.Element, builtins.list, builtins.tuple, numpy.ndarray))

    def __contains__(self, x: object) -> bool:
        x = arguments.unwrapped(x)
        if not self._may_be_member(x):
            return False
        try:
            self(x)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            return False
        return True

    @progress.watched("counting")
    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], 'lascoux').cardinality()
            7
        """
        return Integer(self._count())

    def _count(self) -> int:
        return self._paths.count()

    @progress.watched("counting")
    def _at_least(self) -> int:
        """Return a lower bound on the number of elements, soon."""
        count = self._known_count()
        return self._paths.at_least() if count is None else count

    @progress.watched("counting")
    def _check_list(self, what: str = "the list of all elements") -> None:
        """Refuse to hold all elements if they are too many."""
        budget.check(budget.OBJECT_COST * self._at_least(), what)
        budget.check(budget.OBJECT_COST * self._count(), what)

    @progress.watched("counting")
    def _visit(self, what: str, remedy: str) -> progress.Task:
        """Return the task of visiting every element, unless that is sure to take too long."""
        least = self._at_least()
        if least > budget.VISITS * budget.terms:
            raise budget.exceeded(f"{what}, of at least {least} elements,", remedy)
        return progress.Task(what, self._known_count(), "elements")

    def _is_small(self) -> bool:
        """Tell whether there are few enough elements to draw them all."""
        return self._at_least() <= _MOST_DRAWN and self.cardinality() <= _MOST_DRAWN

    def _can_show(self) -> bool:
        """Tell whether it is small. One that is too large even to count is not."""
        try:
            return self._is_small()
        except budget.TermLimitError:
            return False

    def _displayed_scene(self) -> _scene.Scene | None:
        # A family that is merely the result of a cell prints its name.
        return self._scene() if _display.is_typeset() and self._can_show() else None

    def _latex_(self) -> str:
        if _display.for_mathjax() or not self._can_show():
            return _display.latex_of_text(repr(self))
        return _display.latex_of_scene(self._scene())

    def _scene(self, labels: bool | None = None) -> _scene.Scene:
        if not self._is_small():
            raise ValueError(
                f"the family has {self._known_count() or f'over {_MOST_DRAWN}'} elements, but at "
                f"most {_MOST_DRAWN} are drawn: restrict it, or plot some of its elements"
            )
        pictures = [(x._scene(labels), x._caption()) for x in self]
        if not pictures:
            return _scene.nothing()
        size = _scene.caption_font(picture for picture, _ in pictures)
        cells = [_scene.stack([x, _scene.caption(weight, size)]) for x, weight in pictures]
        return _scene.grid(cells, gap=0.8)

    def _known_count(self) -> int | None:
        """Return the number of elements if it is known or very quick to find."""
        return self._paths.known_count

    def is_empty(self) -> bool:
        r"""
        Tell whether there is no element.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1, 1], [2, 1]).is_empty()
            True
        """
        return next(iter(self), None) is None

    def list(self) -> builtins.list[Member]:
        r"""
        Return a new list of the elements, within :func:`term_limit`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 2).list()
            [[[1]], [[{1, 2}]], [[2]]]
        """
        self._check_list()
        with progress.Task("listing", self._count(), "elements") as task:
            return builtins.list(progress.each(self, task))

    def tuple(self) -> builtins.tuple[Member, ...]:
        r"""
        Return :meth:`list` as a tuple.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 1).tuple()
            ([[1]],)
        """
        return builtins.tuple(self.list())

    @progress.watched("looking for an element")
    def first(self) -> Member:
        r"""
        Return the element that iteration gives first.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([3, 1], 70).first()
            [[1, 1, 1], [2]]
        """
        x = next(iter(self), None)
        if x is None:
            raise EmptySetError(f"{self} is empty")
        return x

    def _an_element_(self) -> Member:
        return self.first()

    @progress.watched("ranking")
    def next(self, x: Member) -> Member | bool:
        r"""
        Return the element that iteration gives after ``x``, or ``False`` if there is none.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: B = SetValuedTableaux([1], 2)
            sage: B.next(B.first()), B.next(B.last())
            ([[{1, 2}]], False)
        """
        following = self._unrank(self.rank(x) + 1)
        return False if following is None else following

    @progress.watched("counting")
    def iterator_range(
        self,
        start: IntegerLike | None = None,
        stop: IntegerLike | None = None,
        step: IntegerLike | None = None,
    ) -> Iterator[Member]:
        r"""
        Iterate over the elements whose ranks a slice selects.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: next(SetValuedTableaux([8, 6], 9).iterator_range(-1))
            [[8, 8, 8, 8, 8, 8, 9, 9], [9, 9, 9, 9, 9, 9]]
        """
        start = None if start is None else arguments.integer(start, "start", None)
        stop = None if stop is None else arguments.integer(stop, "stop", None)
        step = None if step is None else arguments.integer(step, "step", None)
        starts_early = start is None or 0 <= start < _FIRST_FEW
        if starts_early and step in (None, 1) and (stop is None or 0 <= stop <= sys.maxsize):
            return islice(self, start, stop)
        return self._at_ranks(range(self._count())[start:stop:step])

    def _at_ranks(self, ranks: range) -> Iterator[Member]:
        """Iterate over the elements with these ranks, which must exist."""
        return cast(Iterator[Member], map(self._unrank, ranks))

    @progress.watched("listing")
    def unrank_range(
        self,
        start: IntegerLike | None = None,
        stop: IntegerLike | None = None,
        step: IntegerLike | None = None,
    ) -> builtins.list[Member]:
        r"""
        Return the list of :meth:`iterator_range`; ``family[start:stop:step]`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: len(SetValuedTableaux([8, 6, 4, 2], 9).unrank_range(10^9, 10^9 + 2))
            2
        """
        elements = self.iterator_range(start, stop, step)
        most = budget.terms // budget.OBJECT_COST
        is_short = stop is not None and 0 <= stop <= most and (step is None or step > 0)
        if not is_short:
            ranks = range(self._count())[start:stop:step]
            budget.check(budget.OBJECT_COST * len(ranks[: most + 1]), "this slice")
        with progress.Task("listing", unit="elements") as task:
            return builtins.list(progress.each(elements, task))

    @progress.watched("sampling")
    def random_element(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
        weighted: bool | None = None,
        algorithm: str | None = None,
    ) -> Member:
        r"""
        Return a random element, without listing the family.

        With no argument it is uniform. Given any values, it is drawn in
        proportion to its weight there, and what is not given is 1. The values
        must be exact real numbers, such as ``1/3`` or ``sqrt(2)``, and no weight may
        be negative. The distribution is exact, and obeys :func:`set_random_seed`.

        ``weighted=True`` draws by weight when there is no value to give. For vertex
        models, marked states and pipe dreams, ``algorithm`` may force a method:

        - ``'markov'`` -- one vertex after another, for stochastic weights
        - ``'cftp'`` -- coupling from the past, for monotone six-vertex weights
        - ``'transfer'`` -- from the transfer matrix, for any weights

        A method that does not apply says why.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, SetValuedTableaux
            sage: U = FiveVertexModel([5, 3, 1], 5)
            sage: U.random_element() in U
            True
            sage: SetValuedTableaux([3], 3).random_element(variables=[0, 1/2, 0])
            [[2, 2, 2]]
        """
        if weighted not in (None, True, False):
            raise TypeError(f"weighted must be True or False, not {arguments.brief(weighted)}")
        given = Given(beta, variables, column_variables, parameters)
        if given.is_generic() and not weighted:
            return self._from_path(self._sample(None, algorithm))
        if weighted is not None and not weighted:
            raise ValueError("weighted=False asks for a uniform element, and so takes no values")
        return self._from_path(self._sample(given.mapped(reals.read), algorithm))

    def _sample(self, given: Given | None, algorithm: str | None) -> Label:
        """Return a random path: by weight at the ``given`` real values, or else uniform."""
        if algorithm is not None:
            raise ValueError(f"algorithm= is for the states of a vertex model, unlike {self}")
        return self._random_path() if given is None else self._path_at_real_values(given)

    def _path_at_real_values(self, given: Given) -> Label:
        """Return a random path by weight. Unless this is overridden, ``_weighted_path`` does it."""
        return self._weighted_path(given)

    def _weighted_path(self, given: Given) -> Label:
        """Return a random path by weight, at rational values."""
        raise NotImplementedError

    def _draw_by_weight(self, paths: Paths, weight: sampling.Weight, values: Hashable) -> Label:
        """Return a path in proportion to the product of the weights of its steps."""
        if not graph(paths)[paths.start].paths:
            raise EmptySetError(f"{self} is empty")
        return sampling.draw(paths, lru_cache(maxsize=1 << 16)(weight), values)

    def _random_path(self) -> Label:
        """Return a uniform path."""
        return self._draw(self._paths)

    def _draw(self, paths: Paths) -> Label:
        count = paths.ranked_count()
        if not count:
            raise EmptySetError(f"{self} is empty")
        return paths.unrank(int(ZZ.random_element(count)))

    @progress.watched("ranking")
    def rank(self, x: Member) -> Integer:
        r"""
        Return the number of elements that iteration gives before ``x``.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: U = FiveVertexModel([2, 1], 3)
            sage: [U.rank(S) for S in U]
            [0, 1, 2, 3, 4, 5, 6, 7]
        """
        return Integer(self._rank(self(x)))

    @progress.watched("unranking")
    def unrank(self, rank: IntegerLike) -> Member:
        r"""
        Return the element that iteration gives after ``rank`` others.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: B = SetValuedTableaux([5, 4, 3, 2, 1], 6)
            sage: B.rank(B.unrank(10^7))
            10000000
        """
        rank = arguments.integer(rank, "the rank")
        x = next(islice(self, rank, None), None) if rank < _FIRST_FEW else self._unrank(rank)
        if x is None:
            raise ValueError(f"the rank must be less than {self.cardinality()}, not {rank}")
        return x

    @progress.watched("unranking")
    def last(self) -> Member:
        r"""
        Return the element that iteration gives last.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([3, 1], 70).last()
            [[69, 70, 70], [70]]
        """
        if not self.cardinality():
            raise EmptySetError(f"{self} is empty")
        return self.unrank(self.cardinality() - 1)

    def _rank(self, x: Member) -> int:
        return self._paths.rank(self._to_path(x))

    def _unrank(self, rank: int) -> Member | None:
        """Return the element of this rank, or ``None`` if there are too few."""
        if rank >= self._paths.ranked_count():
            return None
        return self._from_path(self._paths.unrank(rank))

    def __getitem__(self, index: IntegerLike | slice) -> Member | builtins.list[Member]:
        if not isinstance(index, slice):
            rank = arguments.integer(index, "the index", None)
            try:
                return self.unrank(rank + self.cardinality() if rank < 0 else rank)
            except budget.TermLimitError:
                raise
            except ValueError:
                raise IndexError(f"{self} has no element of index {rank}") from None
        return self.unrank_range(index.start, index.stop, index.step)
