"""The arguments that all operators on polynomials take: parameters, variables and a word."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .._border import permutations, reader, rings, specialization
from .._border.aliases import Ring, RingElement, UserInput
from .._border.arguments import Integers


def ring_of(f: UserInput, for_a_basis: str = "call its method of this name") -> Ring:
    """Return the ring of the polynomial to which an operator is to be applied."""
    ring = reader.element(f, "f").parent()
    if not rings.is_multivariate(ring):
        raise TypeError(
            f"f must lie in a multivariate polynomial ring, not in {ring}: convert it to one; "
            f"or for an element of a basis of AsymmetricPolynomials, {for_a_basis}"
        )
    return ring


def parameter(ring: Ring, value: UserInput, name: str) -> RingElement:
    """Return a parameter in ``ring``, or in the least extension that holds it."""
    if value is None:
        value = rings.generator(ring, name)
        if value is None:
            raise ValueError(f"{ring} has no generator named {name}: give {name}=")
        return value
    value = reader.element(value, name)
    if not ring.has_coerce_map_from(value.parent()):
        ring = rings.common_ring([ring, value.parent()], f"f and {name}")
    return reader.convert(value, ring)


def _places(
    ring: Ring, parameters: Mapping[str, RingElement], variables: UserInput
) -> reader.Places:
    """Return the generators of ``ring`` that are z_1, z_2, ..., with their places."""
    names = ring.variable_names()
    # For each generator that occurs in a parameter, the name of that parameter.
    taken = {x: name for name, value in parameters.items() for x in reader.names_in(value)}
    if variables is None:
        return reader.variable_places(names, [*taken, *parameters])
    if isinstance(variables, str) and variables.isidentifier():
        numbered = [x for x in names if re.fullmatch(variables + r"[1-9]\d*", x)]
        return {name: int(name[len(variables) :]) - 1 for name in numbered}
    places: reader.Places = {}
    given = [reader.name_of(x) for x in specialization.listed(variables, 0)]
    for k, name in enumerate(given, start=1):
        if name not in names:
            raise ValueError(f"entry {k} of variables, {name}, is not a generator of {ring}")
        if name in places:
            raise ValueError(f"entry {k} of variables repeats {name}")
        if name in taken:
            value = parameters[taken[name]]
            raise ValueError(f"entry {k} of variables, {name}, occurs in {taken[name]} = {value}")
        places[name] = k - 1
    return places


def variables_and_word(
    ring: Ring,
    parameters: Mapping[str, RingElement],
    variables: UserInput,
    w: UserInput,
    word: UserInput,
) -> tuple[list[str], Integers]:
    """Return the names of the variables in order, and the indices of the operators among those."""
    named = {place: name for name, place in _places(ring, parameters, variables).items()}
    letters = permutations.operator_word(w, word, max(named, default=-1) + 1)
    touched = {place for i in letters for place in (i - 1, i)}
    missing = touched.difference(named)
    if missing:
        raise ValueError(
            f"the variable z{min(missing) + 1} is no generator of {ring}: give variables="
        )
    # Numbers that the ring lacks are left out, which keeps each pair of neighbours together.
    ranks = {place: rank for rank, place in enumerate(sorted(named))}
    return [named[place] for place in ranks], tuple(ranks[i] for i in letters)
