r"""
Refined Grothendieck polynomials

The refined canonical Grothendieck polynomial of B.-H. Hwang, J. Jang, J. S. Kim, M. Song and
U.-K. Song [HJKSS2024]_
has a parameter `\beta_r` for each row of its shape, and `\alpha_c` for each column. It
is the determinant of

.. MATH::

    z_j^{\lambda_i + n - i} \prod_{k < i} (1 + \beta_k z_j)
    \Big/ \prod_{k \leq \lambda_i} (1 - \alpha_k z_j),

divided by the Vandermonde product. We compute it without that division, by removing one variable
`z` at a time. That takes a horizontal strip from the shape. Each cell of the strip in column `c`
weighs `z / (1 - \alpha_c z)`. Each cell `(r, c)` that then ends its row, and had no cell below it,
weighs `(1 + \beta_r z) / (1 - \alpha_c z)`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, repeat

from sage.rings.integer_ring import ZZ

from ._border import arguments, decimals, exactness, reader, rings, sizes, specialization
from ._border.aliases import (
    IntegerLike,
    PartitionLike,
    Ring,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from ._border.arguments import Integers
from ._kernel import budget, interrupts, progress

__all__ = ["refined_grothendieck_polynomial"]

_WHAT = "this refined polynomial"


def _read(
    given: UserInput, name: str, count: int, line: str, also: int | None = None
) -> dict[str, RingElement | None]:
    """Return the values of ``count`` parameters by name. A list may ``also`` have this length."""
    budget.check(budget.OBJECT_COST * count, f"the number of {line}s")
    names = rings.z_names(count, name)
    if given is None:
        return dict.fromkeys(names)
    if arguments.is_number(given) or not isinstance(given, Iterable):
        return dict.fromkeys(names, reader.element(given, name))
    values = arguments.sequence(given, name)
    if len(values) not in (count, also):
        raise ValueError(
            f"{name} must be one value, or a list with one for each of the {count} {line}s of the "
            f"shape, but has {len(values)}"
        )
    read = [reader.element(x, f"entry {k} of {name}") for k, x in enumerate(values, start=1)]
    return dict(zip(names, chain(read, repeat(ZZ.zero()))))


def _without_variable(
    sums: dict[Integers, RingElement],
    rows_left: int,
    z: RingElement,
    betas: Sequence[RingElement],
    divisors: Sequence[RingElement | None],
) -> dict[Integers, RingElement]:
    """
    Take a horizontal strip from each shape in ``sums``, so that at most ``rows_left`` rows remain.

    ``divisors`` has 1 - alpha z for each column, or ``None`` where alpha is 0. The weights are
    multiplied by all of those, so a column gives its divisor just if it has no weight of its own.
    """
    ring = z.parent()

    @cache
    def of_columns(start: int, stop: int) -> RingElement:
        return sizes.product([x for x in divisors[start:stop] if x is not None], ring, _WHAT)

    @cache
    def of_row(r: int, below: int, new: int, old: int) -> RingElement:
        strip = sizes.power(z, old - new)
        if new == below:
            return strip
        return strip * (1 + betas[r] * z) * of_columns(below, new - 1)

    sums = {shape: sizes.times(f, of_columns(shape[0], len(divisors))) for shape, f in sums.items()}
    for r in range(len(betas)):
        shorter: dict[Integers, RingElement] = {}
        held = 0
        for shape, f in sums.items():
            old, below = shape[r : r + 2]
            for new in range(below, old + 1) if r < rows_left else [0]:
                smaller = (*shape[:r], new, *shape[r + 1 :])
                before = shorter.get(smaller)
                after = sizes.times(f, of_row(r, below, new, old), _WHAT)
                if before is not None:
                    held -= sizes.held(before)
                    after += before
                shorter[smaller] = after
                held += sizes.held(after)
                budget.check(held + budget.OBJECT_COST * len(shorter), _WHAT)
        sums = shorter
    return sums


def _quotient(numerator: RingElement, denominator: RingElement, ring: Ring) -> RingElement:
    """Return a quotient in ``ring``, or else in its field of fractions."""
    if ring.is_field() or ring.is_integral_domain():
        is_long = sizes.is_long_division(numerator, denominator)
        return interrupts.apart(lambda: numerator / denominator, is_long)
    if not denominator.is_unit():
        raise ValueError(f"the polynomial has a pole: {denominator} has no inverse in {ring}")
    return numerator * denominator.inverse_of_unit()


@decimals.rounded_once
def _refined(
    shape: Integers,
    n: int,
    names: Sequence[str],
    *,
    variables: UserInput,
    parameters: dict[str, RingElement],
) -> RingElement:
    """Return the polynomial. ``names`` lists all the betas, and then the alphas."""
    named = specialization.named_values(variables, n, parameters=names)
    ring, values = specialization.assign(ZZ, {name: parameters.get(name) for name in names}, named)
    if len(shape) > n:
        return ring.zero()
    betas = [values[name] for name in names[: len(shape)]]
    alphas = [values[name] for name in names[len(shape) :]]
    sums = {(*shape, 0): ring.one()}
    denominators = []
    for j in range(n, 0, -1):
        z = values[f"z{j}"]
        sizes.check_power(z, len(alphas))
        divisors = [None if exactness.is_zero(alpha) else 1 - alpha * z for alpha in alphas]
        for c, divisor in enumerate(divisors, start=1):
            if divisor is not None:
                if exactness.is_zero(divisor):
                    raise ValueError(f"the polynomial has a pole: alpha{c} * z{j} is 1")
                denominators.append(divisor)
        with sizes.exponents_checked():
            sums = _without_variable(sums, j - 1, z, betas, divisors)
    (numerator,) = sums.values()
    if not denominators:
        return numerator
    return _quotient(numerator, sizes.product(denominators, ring, _WHAT), ring)


@progress.watched("refined_grothendieck_polynomial")
def refined_grothendieck_polynomial(
    shape: PartitionLike,
    n: IntegerLike,
    beta: RingElementLike | Iterable[RingElementLike] | None = None,
    alpha: RingElementLike | Iterable[RingElementLike] | None = 0,
    variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Return the refined canonical Grothendieck polynomial of a shape, in ``n`` variables.

    INPUT:

    - ``beta`` -- a list with a value for each row of the shape, or one value for all. The list may
      also have the `n - 1` entries of the determinant. ``None`` gives the generators ``beta1``,
      ``beta2``, ...
    - ``alpha`` -- the same for the columns of the shape; ``None`` gives ``alpha1``, ``alpha2``, ...
    - ``variables`` -- as in :func:`lascoux_polynomial`

    If every `\alpha_c` is 0, it is the sum over the set-valued tableaux in which each extra letter
    of row `r` weighs `\beta_r`. Otherwise it is a fraction.

    EXAMPLES::

        sage: from sage_lascoux import refined_grothendieck_polynomial
        sage: refined_grothendieck_polynomial([1, 1], 3)
        beta1*z1*z2*z3 + beta2*z1*z2*z3 + z1*z2 + z1*z3 + z2*z3
        sage: refined_grothendieck_polynomial([2, 1], 3, [5, 7], [1/5, 1/7], variables=[1, 2, 3])
        44824535/288
    """
    shape = arguments.partition(shape)
    n = arguments.integer(n, "n")
    given = _read(beta, "beta", len(shape), "row", also=n - 1)
    given.update(_read(alpha, "alpha", max(shape, default=0), "column"))
    values = {name: x for name, x in given.items() if x is not None}
    return _refined(shape, n, list(given), variables=variables, parameters=values)
