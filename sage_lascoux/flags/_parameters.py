"""The values of beta, of the y and of the q in the ring of a flag variety."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Optional

from .._border import arguments, reader, rings, specialization
from .._border.aliases import Ring, RingElement, UserInput
from .._kernel import budget
from ..bases._free_module.scalars import check_ring

#: The y or the q, or ``None`` for a ring that has none.
Values = Optional[tuple[RingElement, ...]]


class Parameters(NamedTuple):
    """The parameters of a ring, as elements of its ``base`` ring."""

    base: Ring
    beta: RingElement
    y: Values
    q: Values

    def all(self) -> list[RingElement]:
        """Return beta, the y and the q."""
        return [self.beta, *(self.y or ()), *(self.q or ())]

    def has_y(self) -> bool:
        """Tell whether some y is other than 0."""
        return any(self.y or ())

    def has_q(self) -> bool:
        """Tell whether some q is other than 0."""
        return any(self.q or ())

    def mapped(self, base: Ring, function: Callable[[RingElement], RingElement]) -> Parameters:
        """Return the images of the parameters in another ring."""
        y = None if self.y is None else tuple(map(function, self.y))
        q = None if self.q is None else tuple(map(function, self.q))
        return Parameters(base, function(self.beta), y, q)

    def arguments(self) -> tuple[Ring, RingElement, UserInput, UserInput]:
        """Return the arguments of ``read`` that give these parameters."""
        y = False if self.y is None else self.y
        q = False if self.q is None else self.q
        return self.base, self.beta, y, q


def _named(given: UserInput, count: int, letter: str, name: str) -> dict[str, RingElement | None]:
    """Return y1, y2, ... or q1, q2, ..., each with its value or with ``None``."""
    names = rings.z_names(count, letter)
    if given is True or given is False:
        return dict.fromkeys(names if given else [])
    if arguments.is_number(given):
        raise TypeError(f"{name} must be True, False or a list of values, not {given}")
    values = specialization.listed(given, count, name)
    if len(values) != count:
        raise ValueError(f"{name} must list {count} values, not {len(values)}")
    return dict(zip(names, map(reader.without_symbols, values)))


def _with_denominators(parameters: Parameters) -> Parameters:
    """Return the parameters in a ring in which each 1 + beta y has an inverse."""
    base = parameters.base
    denominators = [1 + parameters.beta * y for y in parameters.y or ()]
    for j, denominator in enumerate(denominators, 1):
        if not denominator:
            raise ValueError(f"the denominator 1 + beta*y{j} of equivariant K-theory is 0")
    if all(denominator.is_unit() for denominator in denominators):
        return parameters
    if not base.is_integral_domain():
        raise ValueError(
            f"equivariant K-theory divides by each 1 + beta*y, but {base} has no field of fractions"
        )
    field = base.fraction_field()
    return parameters.mapped(field, field)


def read(
    n: int, base_ring: UserInput, beta: UserInput, equivariant: UserInput, quantum: UserInput
) -> Parameters:
    """Return the parameters that the arguments of ``FlagVarietyRing`` describe."""
    check_ring(base_ring, "base_ring")
    budget.check(budget.OBJECT_COST * n * n, "a flag variety of this size")
    y_names = _named(equivariant, n, "y", "equivariant")
    q_names = _named(quantum, n - 1, "q", "quantum")
    value = None if beta is None else reader.without_symbols(reader.element(beta, "beta"))
    base, values = specialization.assign(base_ring, {"beta": value}, {**y_names, **q_names})
    if not base.is_exact():
        raise TypeError(f"the ring of a flag variety needs exact coefficients, not those of {base}")
    if quantum is not False and values["beta"]:
        raise ValueError("quantum K-theory is not offered: give beta=0 for quantum cohomology")
    y = None if equivariant is False else tuple(values[name] for name in y_names)
    q = None if quantum is False else tuple(values[name] for name in q_names)
    return _with_denominators(Parameters(base, values["beta"], y, q))
