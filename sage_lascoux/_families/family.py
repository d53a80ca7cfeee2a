"""
What the finite families of states, tableaux, patterns and diagrams have in common.

``Family`` has the methods that users call to list, count, rank and sample. ``ExcessFamily`` adds
the generating polynomial and the ``Restriction``, for the families whose members weigh a monomial.
"""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments, decimals, inherited, reals, rings, specialization, storage
from .._border.aliases import (
    Category,
    IntegerLike,
    ParametersLike,
    PlainData,
    RealNumber,
    Reduction,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from .._kernel import budget, progress
from ..drawing import _display, _scene
from ..drawing._display import Plotted
from .enumerators import Enumerator
from .member import Member
from .paths import Label

if TYPE_CHECKING:
    from .member import Member


_set_parent = Element.__init__

#: The picture of a family shows at most so many members.
_MOST_DRAWN = 200
#: The first few members come sooner from the iterator than from a table of all counts.
_FIRST_FEW = 16


@inherited.guarded(inherited.OF_GENERATORS)
class Family(Plotted, UniqueRepresentation, Parent):
    """
    A finite family. It reads the user's arguments, and leaves the work to its enumerator.

    A family that restricts another, its ``whole``, is a facade: its members belong to the whole.
    A subclass defines ``_make_enumerator`` and ``_element_constructor_``.
    """

    #: The class whose instances may be members, whichever family made them.
    Element: type[Member]

    def __init__(
        self, whole: Family | bool | None = None, category: Category | None = None
    ) -> None:
        # Sage takes the facade True for "of parents that cannot be listed".
        self._whole = whole if isinstance(whole, Family) else self
        Parent.__init__(self, facade=whole, category=category or FiniteEnumeratedSets())

    def _make_enumerator(self) -> Enumerator:
        """Return the way in which this family is listed, counted, ranked and sampled."""
        raise NotImplementedError

    @lazy_attribute
    def _enumerator(self) -> Enumerator:
        return self._make_enumerator()

    def _from_path(self, path: Label) -> Member:
        """Return the member of a path. Unless a subclass says otherwise, the path is its data."""
        return self._new(path)

    def _to_path(self, x: Member) -> Label:
        """Invert ``_from_path``."""
        return builtins.tuple(x._data)

    def _new(self, data: PlainData) -> Member:
        """Return the element with this data, unchecked."""
        # Sage's metaclass and the chain of __init__ would double the time of an iteration.
        cls = self._whole.element_class
        x = cls.__new__(cls)
        x._data = data
        _set_parent(x, self._whole)
        return x

    def __iter__(self) -> Iterator[Member]:
        return iter(self._enumerator)

    def __call__(self, x: UserInput = 0, *more: UserInput, **options: UserInput) -> Member:
        return Parent.__call__(self, arguments.unwrapped(x), *more, **options)

    def _may_be_member(self, x: object) -> bool:
        """Tell whether ``x`` looks like a member, rather than something that converts."""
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
        return Integer(self._enumerator.count())

    @progress.watched("counting")
    def _check_list(self, what: str = "the list of all elements") -> None:
        """Refuse to hold all elements if they are too many."""
        budget.check(budget.OBJECT_COST * self._enumerator.at_least(), what)
        budget.check(budget.OBJECT_COST * self._enumerator.count(), what)

    @progress.watched("counting")
    def _visit(self, what: str, remedy: str) -> progress.Task:
        """Return the task of visiting every element, unless that is sure to take too long."""
        self._enumerator.check_visit(what, remedy)
        return progress.Task(what, self._enumerator.known_count(), "elements")

    def _is_small(self) -> bool:
        """Tell whether there are few enough elements to draw them all."""
        return self._enumerator.at_least() <= _MOST_DRAWN and self.cardinality() <= _MOST_DRAWN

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
            count = self._enumerator.known_count() or f"over {_MOST_DRAWN}"
            raise ValueError(
                f"the family has {count} elements, but at "
                f"most {_MOST_DRAWN} are drawn: restrict it, or plot some of its elements"
            )
        pictures = [(x._scene(labels), x._caption()) for x in self]
        if not pictures:
            return _scene.nothing()
        size = _scene.caption_font(picture for picture, _ in pictures)
        cells = [_scene.stack([x, _scene.caption(weight, size)]) for x, weight in pictures]
        return _scene.grid(cells, gap=0.8)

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
        with progress.Task("listing", self._enumerator.count(), "elements") as task:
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
        following = self._enumerator.unrank(self.rank(x) + 1)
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
        return self._enumerator.at_ranks(range(self._enumerator.count())[start:stop:step])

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
            ranks = range(self._enumerator.count())[start:stop:step]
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
            return self._enumerator.sample(None, algorithm)
        if weighted is not None and not weighted:
            raise ValueError("weighted=False asks for a uniform element, and so takes no values")
        return self._enumerator.sample(given.mapped(reals.read), algorithm)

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
        return Integer(self._enumerator.rank(self(x)))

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
        if rank < _FIRST_FEW:
            x = next(islice(self, rank, None), None)
        else:
            x = self._enumerator.unrank(rank)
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


class Restriction(NamedTuple):
    """
    The conditions by which a family keeps only some members of its whole.

    Each field is the argument of that name, once it has been read. ``None`` is no condition.
    """

    excess: int | None = None
    weight: Integers | None = None
    key: Integers | None = None
    key_at_most: Integers | None = None
    flag: Integers | None = None

    @staticmethod
    def read(excess: UserInput, weight: UserInput, n: int) -> Restriction:
        """Return the restriction to an excess, and to a weight in ``n`` variables."""
        excess = arguments.optional_integer(excess, "the excess")
        if weight is not None:
            weight = arguments.composition(weight, "the weight")
            if len(weight) != n:
                raise ValueError(
                    f"the weight {arguments.brief(list(weight))} has {len(weight)} parts, "
                    f"but there are {n} variables"
                )
        return Restriction(excess, weight)

    def options(self) -> dict[str, PlainData]:
        """Return the conditions as keyword arguments."""
        return {name: value for name, value in zip(self._fields, self) if value is not None}


class ExcessFamily(Family):
    """
    A family of objects with a weight and an excess, which holds a ``Restriction``.

    The weights are monomials in ``n`` variables, and those of excess 0 have the given ``degree``.
    That is ``None`` if the members have different degrees, and so different parents. A subclass
    defines ``_restricted``, ``_name`` and ``_stored``.
    """

    #: What to suggest when a sum over the family is refused.
    _other_route = (
        "lascoux_polynomial, lascoux_atom and symmetric_grothendieck_polynomial visit no elements "
        "by default, and with numbers for variables= they make no terms"
    )

    def __init__(
        self, n: int, degree: int | None, restriction: Restriction, category: Category | None = None
    ) -> None:
        self._n = n
        self._degree: PlainData = degree
        self._restriction = restriction
        #: The excess of every member, if the restriction decides it.
        self._excess = restriction.excess
        if restriction.weight is not None and degree is not None:
            self._excess = sum(restriction.weight) - degree
        if degree is None:
            whole: Family | bool | None = True
        else:
            whole = None if restriction == Restriction() else self._restricted(Restriction())
        super().__init__(whole, category)

    def _restricted(self, restriction: Restriction) -> ExcessFamily:
        """Return the family of the same whole that has this restriction instead."""
        raise NotImplementedError

    def _name(self) -> str:
        """Return the words that name the family, apart from its weight."""
        raise NotImplementedError

    def _stored(self) -> Reduction:
        """Return the stored form of a family that is not restricted to a weight."""
        raise NotImplementedError

    def _with(self, **conditions: PlainData) -> ExcessFamily:
        """Return this family with some of its conditions changed."""
        return self._restricted(self._restriction._replace(**conditions))

    def _repr_(self) -> str:
        weight = self._restriction.weight
        return self._name() if weight is None else f"{self._name()}, of weight {list(weight)}"

    def __reduce__(self) -> Reduction:
        weight = self._restriction.weight
        if weight is None:
            return self._stored()
        return storage.reduction("weight", self._with(weight=None), weight)

    def _excess_text(self, conjunction: str = "and") -> str:
        excess = self._restriction.excess
        return "" if excess is None else f" {conjunction} excess {excess}"

    def _is_contradictory(self) -> bool:
        """Tell whether the weight asks for a negative excess, or for another than the given one."""
        if self._excess is None:
            return False
        return self._excess < 0 or self._restriction.excess not in (None, self._excess)

    def _checked(self, x: Member) -> Member:
        """Return a member of the whole, unless it has the wrong excess or weight."""
        excess = self._restriction.excess
        weight = self._restriction.weight
        if excess is not None and x.excess() != excess:
            raise ValueError(f"the excess is {x.excess()}, not {excess}")
        if weight is not None and x._content() != weight:
            raise ValueError(f"the weight is {list(x._content())}, not {list(weight)}")
        return x

    def _values(self, given: Given) -> tuple[RealNumber, tuple[RealNumber, ...]]:
        """Return beta and the variables for a random choice."""
        parameters = given.named()
        beta = parameters.pop("beta", QQ.one())
        unknown = list(parameters)
        if given.column_variables is not None:
            unknown.append("column_variables")
        if unknown:
            raise ValueError(
                f"the weights of this family have only beta and variables, not {unknown[0]}"
            )
        z = specialization.named_values(given.variables, self._n).values()
        variables = tuple(QQ.one() if x is None else x for x in z)
        beta = QQ.zero() if self._excess == 0 else beta
        for name, value in zip(["beta", *rings.z_names(self._n)], [beta, *variables]):
            if reals.rounded_up(value) < 0:
                raise ValueError(f"{name} = {value} gives negative weights: none can be drawn")
        return beta, variables

    @decimals.rounded_once
    def generating_polynomial(
        self, *, beta: RingElementLike | None = None, variables: VariablesLike | None = None
    ) -> RingElement:
        r"""
        Return the sum of `\beta^{\mathrm{excess}} z^{\mathrm{weight}}` over the elements.

        It visits every element, and refuses if those are over a hundred times
        :func:`term_limit`. ``beta`` and ``variables`` are as in
        :func:`lascoux_polynomial`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 2).generating_polynomial()
            beta*z1*z2 + z1 + z2
            sage: SetValuedTableaux([2, 1], 3, excess=1).generating_polynomial(beta=1)
            z1^2*z2^2 + 3*z1^2*z2*z3 + 3*z1*z2^2*z3 + z1^2*z3^2 + 3*z1*z2*z3^2 + z2^2*z3^2
        """
        return self._generating_polynomial(Specialization(self._n, beta, variables))

    def _generating_polynomial(self, values: Specialization) -> RingElement:
        weight = self._restriction.weight
        if weight is not None:
            count = self.cardinality()
            return count * values.sum_of_weights([weight] if count else [], self._degree)
        family = self._with(excess=0) if not values.has_beta and self._excess is None else self
        with family._visit("the sum over this family", self._other_route) as task:
            weights = (x._content() for x in progress.each(family, task))
            return values.sum_of_weights(weights, self._degree)
