"""The arguments ``beta=`` and ``variables=``, which say where a polynomial is to lie."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._kernel import budget
from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from . import arguments, conversion, exactness, reader, rings
from .aliases import Ring, RingElement, UserInput


class Given(NamedTuple):
    """The arguments that give values to the weights, as the user gave them."""

    beta: UserInput = None
    variables: UserInput = None
    column_variables: UserInput = None
    parameters: UserInput = None

    def is_generic(self) -> bool:
        """Tell whether no value was given."""
        return all(value is None for value in self)

    def mapped(self, function: Callable[[RingElement, str], RingElement]) -> Given:
        """Return these arguments with ``function(value, name)`` for each value."""

        def image(values: UserInput, name: str) -> list[RingElement] | None:
            if values is None:
                return None
            return [function(x, name) for x in listed(values, 1, name)]

        rows = image(self.variables, "variables")
        columns = image(self.column_variables, "column variables")
        parameters = {name: function(x, name) for name, x in self.named().items()}
        return Given(None, rows, columns, parameters)

    def named(self) -> dict[str, RingElement]:
        """Return the values of beta and of the other parameters, by name."""
        if not isinstance(self.parameters, (Mapping, type(None))):
            raise TypeError(f"parameters must be a dict, not {arguments.brief(self.parameters)}")
        values = {reader.name_of(name): value for name, value in (self.parameters or {}).items()}
        if self.beta is not None:
            if "beta" in values:
                raise ValueError("beta was given twice: by beta= and in parameters=")
            values["beta"] = self.beta
        return {name: reader.element(value, name) for name, value in values.items()}


def assign(
    ground: Ring,
    parameters: dict[str, RingElement | None],
    variables: dict[str, RingElement | None],
) -> tuple[Ring, dict[str, RingElement]]:
    """
    Return the least ring over ``ground`` with all these values, and the values in it by name.

    A name whose value is ``None`` becomes a generator, unless the values bring one of that name.
    """
    named = {**parameters, **variables}
    parents = [value.parent() for value in named.values() if value is not None]
    ring = rings.common_ring([ground, *parents], "the parameters and the variables")
    if rings.is_symbolic(ring):
        named.update({name: ring.var(name) for name in parameters if named[name] is None})
    present = rings.tower(ring).names
    before = [name for name in parameters if named[name] is None and name not in present]
    after = [name for name in variables if named[name] is None and name not in present]
    if rings.is_polynomial_ring(ring) and (before or after):
        ring = rings.extended(ring, before, after)
    elif after:
        ring = rings.polynomial_ring(ring, before + after)
    elif before:
        ring = PolynomialRing(ring, before)
    return ring, {
        name: rings.generator(ring, name) if value is None else reader.convert(value, ring)
        for name, value in named.items()
    }


def _generators(names: Sequence[str], what: str) -> dict[str, RingElement]:
    """Return the generators of a polynomial ring in these names, by name."""
    distinct = list(dict.fromkeys(names))
    try:
        return dict(zip(distinct, rings.polynomial_ring(ZZ, distinct).gens()))
    except budget.TermLimitError:
        raise
    except ValueError as error:
        raise ValueError(f"{what} has a name that is not valid: {error}") from None


def listed(given: UserInput, n: int, name: str = "variables") -> list[RingElement]:
    """
    Return what ``variables=`` lists, as ring elements; a name gives a generator.

    One name ``'x'`` stands for x1, ..., xn, and ``'x, y'`` for a list of names.
    """
    if isinstance(given, str):
        parts = given.replace(",", " ").split()
        given = rings.z_names(n, parts[0]) if len(parts) == 1 else parts
    items = arguments.sequence(given, name)
    named = _generators([x for x in items if isinstance(x, str)], name)
    return [
        named[x] if isinstance(x, str) else reader.element(x, f"entry {k} of {name}")
        for k, x in enumerate(items, 1)
    ]


def _without_parameters(
    values: list[RingElement], n: int, beta: RingElement, what: str, others: Collection[str]
) -> list[RingElement]:
    """
    Return the ``values`` that are meant as variables.

    A user may give all the generators of a ring, although beta or other parameters are among them.
    ``others`` has the names of those that the polynomial is known to have.
    """
    parameters = {"beta", *others} if len(values) > n else {"beta"}
    ring = values[0].parent() if values else ZZ
    is_all = rings.is_multivariate(ring) and len(values) == ring.ngens() > 1
    is_all = is_all and all(x.parent() is ring for x in values) and tuple(values) == ring.gens()
    if not is_all:
        return (
            [x for x in values if reader.name_of(x) not in parameters]
            if len(values) > n
            else values
        )
    in_beta = reader.names_in(beta) if beta is not None and len(values) > n else set()
    names = [x for x in ring.variable_names() if x not in parameters | in_beta]
    if len(names) > n and any(reader.is_own(name) for name in names):
        strangers = [name for name in names[:n] if name != "z0" and not reader.is_own(name)]
        if strangers:
            raise ValueError(
                f"the {what} list {strangers[0]} among {', '.join(names)}, of which {n} are "
                "needed: list just those"
            )
    return [x for x, name in zip(values, ring.variable_names()) if name in names]


def named_values(
    given: UserInput,
    n: int,
    beta: RingElement = None,
    letter: str = "z",
    name: str = "variables",
    needed: int | None = None,
    parameters: Collection[str] = (),
) -> dict[str, RingElement | None]:
    """
    Return z1, ..., zn with the first ``n`` of the values given, or with ``None``.

    If only the first ``needed`` variables occur, the others may be left out, and are then 0.
    Where too many are given, generators with the names of ``parameters`` are passed over.
    """
    budget.check(budget.OBJECT_COST * n, "the number of variables")
    names = rings.z_names(n, letter)
    if given is None:
        return dict.fromkeys(names)
    values = _without_parameters(listed(given, n, name), n, beta, name, parameters)
    needed = n if needed is None else needed
    if len(values) < needed:
        raise ValueError(f"too few {name}: {needed} are needed, but {len(values)} were given")
    zeros = [ZZ.zero()] * (n - len(values))
    return dict(zip(names, values + zeros))


def are_free(variables: Sequence[RingElement], ring: Ring) -> bool:
    """Tell whether these elements of ``ring`` keep the terms of a polynomial apart."""
    if rings.is_symbolic(ring):
        return not all(x.is_numeric() for x in variables)
    if not rings.is_multivariate(ring):
        return False
    places = {reader.generator_place(x) for x in variables}
    return None not in places and len(places) == len(variables)


class Specialization:
    """
    Values for beta, z_1, ..., z_n and perhaps y_1, ..., y_m, in one commutative ring.

    ``needed`` says how many of the z and of the y occur, if that is not all of them.
    """

    def __init__(
        self,
        n: int,
        beta: UserInput = None,
        variables: UserInput = None,
        m: int = 0,
        columns: UserInput = None,
        needed: tuple[int, int] | None = None,
    ) -> None:
        needed_rows, needed_columns = needed or (n, m)
        beta = None if beta is None else reader.element(beta, "beta")
        named = named_values(variables, n, beta, needed=needed_rows)
        named.update(
            named_values(columns, m, beta, "y", "column variables", min(needed_columns, m))
        )
        self.ring, values = assign(ZZ, {"beta": beta}, named)
        self.beta, *self._all = values.values()
        #: Whether the terms with beta are wanted.
        self.has_beta = not exactness.is_zero(self.beta)
        self.variables = self._all[:n]
        self.column_variables = self._all[n:]
        self._occurring = self.variables[:needed_rows] + self.column_variables[:needed_columns]
        self._is_padded = any(exactness.is_zero(x) for x in self._all)

    def is_expansion(self) -> bool:
        """Tell whether the result has a term for each term of the general polynomial."""
        return are_free(self._occurring if self._is_padded else self._all, self.ring)

    def polynomial(self, f: Terms, width: int, degree: int) -> RingElement:
        """Return the value of packed terms, in which beta is implied by the ``degree``."""
        widths = [width] * len(self._all)
        return conversion.to_ring(f, widths, [self.beta, *self._all], self.ring, degree)

    def sum_of_weights(self, weights: Iterable[tuple[int, ...]], degree: int) -> RingElement:
        """Return the sum of beta^excess z^weight, where the excess is measured from ``degree``."""
        counts: Counter[tuple[int, ...]] = Counter()
        for weight in weights:
            counts[weight] += 1
            budget.check(len(counts))
        width = terms.width_for(max((max(weight, default=0) for weight in counts), default=0))
        f = {terms.pack(weight, width): count for weight, count in counts.items()}
        return self.polynomial(terms.from_dict(f), width, degree)
