"""The arguments ``beta=`` and ``variables=``, which say where a polynomial is to lie."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._kernel import budget, terms
from .._kernel.terms import Terms
from . import arguments, conversion, rings


def assign(
    ground: Any, parameters: dict[str, Any], variables: dict[str, Any]
) -> tuple[Any, dict[str, Any]]:
    """
    Return the least ring over ``ground`` with all these values, and the values in it by name.

    A name whose value is ``None`` becomes a generator, unless the values bring one of that name.
    """
    named = {**parameters, **variables}
    parents = [value.parent() for value in named.values() if value is not None]
    ring = rings.common_ring([ground, *parents], "the parameters and the variables")
    if rings.is_symbolic(ring):
        named.update({name: ring.var(name) for name in parameters if named[name] is None})
    present = rings.tower(ring)[1]
    before, after = (
        [name for name in names if named[name] is None and name not in present]
        for names in (parameters, variables)
    )
    if rings.is_polynomial_ring(ring) and (before or after):
        ring = rings.polynomial_ring(ring.base_ring(), [*before, *ring.variable_names(), *after])
    elif after:
        ring = rings.polynomial_ring(ring, before + after)
    elif before:
        ring = PolynomialRing(ring, before)
    return ring, {
        name: rings.generator(ring, name) if value is None else rings.convert(value, ring)
        for name, value in named.items()
    }


def named_values(given: Any, n: int, letter: str = "z", name: str = "variables") -> dict[str, Any]:
    """Return z1, ..., zn with the first ``n`` of the values given, or with ``None``."""
    budget.check(n, "the number of variables")
    names = rings.z_names(n, letter)
    if given is None:
        return dict.fromkeys(names)
    items = arguments.sequence(given, name)
    values = [rings.element(x, f"entry {k} of {name}") for k, x in enumerate(items, 1)]
    if len(values) > n:  # so that all the generators of a result's ring may be given
        values = [x for x in values if str(x) != "beta"]
    if len(values) < n:
        raise ValueError(f"too few {name}: {n} are needed, but {len(values)} were given")
    return dict(zip(names, values))


class Specialization:
    """Values for beta and z_1, ..., z_n in one commutative ring."""

    def __init__(self, n: int, beta: Any = None, variables: Any = None) -> None:
        beta = None if beta is None else rings.element(beta, "beta")
        self.ring, values = assign(ZZ, {"beta": beta}, named_values(variables, n))
        self.beta, *self.variables = values.values()

    def is_expansion(self) -> bool:
        """Tell whether the result has a term for each term of the general polynomial."""
        if rings.is_symbolic(self.ring):
            return not all(x.is_numeric() for x in self.variables)
        if not rings.is_multivariate(self.ring):
            return False
        return len(set(self.variables) & set(self.ring.gens())) == len(self.variables)

    def polynomial(self, f: Terms, width: int, degree: int) -> Any:
        """Return the value of packed terms, in which beta is implied by the ``degree``."""
        widths = [width] * len(self.variables)
        return conversion.to_ring(f, widths, [self.beta, *self.variables], self.ring, degree)

    def sum_of_weights(self, weights: Iterable[tuple[int, ...]], degree: int) -> Any:
        """Return the sum of beta^excess z^weight, where the excess is measured from ``degree``."""
        counts: Counter[tuple[int, ...]] = Counter()
        for weight in weights:
            counts[weight] += 1
            budget.check(len(counts))
        width = terms.width_for(max((max(weight, default=0) for weight in counts), default=0))
        f = {terms.pack(weight, width): count for weight, count in counts.items()}
        return self.polynomial(terms.from_dict(f), width, degree)
