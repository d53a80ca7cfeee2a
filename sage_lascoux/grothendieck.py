r"""
Grothendieck polynomials of permutations

Write `u_{ij} = z_i + y_j + \beta z_i y_j`. For the longest element of `S_n`, the double
Grothendieck polynomial is the product of the `u_{ij}` with `i + j \leq n`. If
`w(i) > w(i+1)`, then `\mathfrak{G}_{w s_i} = \partial_i ((1 + \beta z_{i+1}) \mathfrak{G}_w)`.
The single polynomial has `y = 0`.
"""

from __future__ import annotations

from functools import cache

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ._border import arguments, conversion, decimals, permutations, sizes
from ._border.aliases import (
    CompositionLike,
    IntegerLike,
    PartitionLike,
    PermutationLike,
    RingElement,
    RingElementLike,
    VariablesLike,
    WordLike,
)
from ._border.arguments import Integers
from ._border.specialization import Specialization
from ._kernel import progress
from ._kernel.arithmetic import terms
from ._kernel.grothendieck import schubert
from ._kernel.lascoux import rajchgot
from .lattice.five_vertex import FiveVertexModel
from .lattice.vertex_model import VertexModel
from .lattice.weights import BoltzmannWeights
from .pipes.bumpless import BumplessPipeDreams
from .pipes.plain import PipeDreams

__all__ = [
    "double_grothendieck_polynomial",
    "factorial_grothendieck_polynomial",
    "grothendieck_polynomial",
    "rajchgot_code",
    "schubert_polynomial",
]

_FAMILIES = {"pipe_dreams": PipeDreams, "bumpless": BumplessPipeDreams}


@progress.watched("grothendieck_polynomial")
@decimals.rounded_once
def grothendieck_polynomial(
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return the Grothendieck polynomial `\mathfrak{G}_w`, in as many variables as `w` has letters.

    ``algorithm`` is ``'transition'`` (the default), ``'operators'``,
    ``'pipe_dreams'`` or ``'bumpless'``. ``word``, ``beta`` and ``variables`` are as in
    :func:`lascoux_polynomial`. The variables after the last descent of `w` do not
    occur, and need no values.

    EXAMPLES::

        sage: from sage_lascoux import grothendieck_polynomial
        sage: grothendieck_polynomial([1, 3, 2])
        beta*z1*z2 + z1 + z2

    At `\beta = 0` it is the Schubert polynomial. Numbers need no expansion::

        sage: grothendieck_polynomial([1, 4, 3, 2, 10, 9, 8, 7, 6, 5], beta=0, variables=[1] * 10)
        4424420
    """
    w = permutations.permutation_or_word(w, word)
    needed = permutations.variables_used(w)
    return _compute(w, algorithm, Specialization(len(w), beta, variables, needed=needed))


def schubert_polynomial(
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return the Schubert polynomial: :func:`grothendieck_polynomial` at `\beta = 0`.

    EXAMPLES::

        sage: from sage_lascoux import schubert_polynomial
        sage: schubert_polynomial([2, 1, 4, 3])
        z1^2 + z1*z2 + z1*z3
    """
    return grothendieck_polynomial(w, word=word, beta=0, variables=variables, algorithm=algorithm)


@progress.watched("rajchgot_code")
def rajchgot_code(
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    composition: CompositionLike | None = None,
) -> list[Integer]:
    r"""
    Return the exponents of a term of the greatest degree in `\mathfrak{G}_w`, or in `L_\alpha`.

    Give a permutation ``w``, its ``word``, or a ``composition`` `\alpha`. The code of a
    permutation is due to O. Pechenik, D. Speyer and A. Weigandt, and that of a composition to
    J. Pan and T. Yu. The sum of the first, less the length of `w`, is the regularity of the
    matrix Schubert variety.

    EXAMPLES::

        sage: from sage_lascoux import rajchgot_code
        sage: rajchgot_code([2, 9, 3, 4, 1, 7, 5, 6, 8])
        [3, 7, 2, 2, 1, 2, 0, 0, 0]
        sage: rajchgot_code(composition=[1, 4, 2])
        [3, 4, 2]
    """
    if len([x for x in (w, word, composition) if x is not None]) != 1:
        raise TypeError("rajchgot_code() needs a permutation w, word= or composition=: just one")
    if composition is None:
        code = rajchgot.of_permutation(permutations.permutation_or_word(w, word))
    else:
        code = rajchgot.of_composition(arguments.composition(composition, "the composition"))
    return [Integer(entry) for entry in code]


@progress.watched("double_grothendieck_polynomial")
@decimals.rounded_once
def double_grothendieck_polynomial(
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
    column_variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return `\mathfrak{G}_w(z; y)`, in ``beta``, ``z1``, ..., ``zn``, ``y1``, ..., ``yn``.

    ``column_variables`` gives values to the `y_j`. The other arguments are those
    of :func:`grothendieck_polynomial`.

    EXAMPLES::

        sage: from sage_lascoux import double_grothendieck_polynomial
        sage: double_grothendieck_polynomial([2, 1])
        beta*z1*y1 + z1 + y1
        sage: double_grothendieck_polynomial([1, 3, 2], beta=0)
        z1 + z2 + y1 + y2
    """
    w = permutations.permutation_or_word(w, word)
    needed = permutations.variables_used(w)
    values = Specialization(len(w), beta, variables, len(w), column_variables, needed)
    return _compute(w, algorithm, values)


@progress.watched("factorial_grothendieck_polynomial")
@decimals.rounded_once
def factorial_grothendieck_polynomial(
    shape: PartitionLike,
    n: IntegerLike,
    *,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
    column_variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Return the factorial Grothendieck polynomial of a shape in ``n`` variables.

    It sums over set-valued tableaux, in which a letter `t` in row `r` and column
    `c` weighs `u_{t, t+c-r}`, and each extra letter `\beta`. So it has
    `n + \lambda_1 - 1` column variables. It is `\mathfrak{G}_w(z; y)` for the
    Grassmannian `w` of that shape with its descent at `n`.

    EXAMPLES::

        sage: from sage_lascoux import factorial_grothendieck_polynomial
        sage: factorial_grothendieck_polynomial([2], 1, beta=0).factor()
        (z1 + y2) * (z1 + y1)
    """
    n = arguments.integer(n, "n")
    shape = arguments.partition(shape)
    m = max(n + max(shape, default=0) - 1, 0)
    values = Specialization(n, beta, variables, m, column_variables)
    if not shape:
        return values.ring.one()
    if len(shape) > n:
        return values.ring.zero()
    if values.is_expansion():
        schubert.check_size(arguments.padded(shape, n)[::-1], True, values.has_beta)
    # It is the partition function of the five-vertex model, with u for z.
    uncolored = FiveVertexModel(shape, n)
    b, z, y = ZZ["beta, z, y"].gens()
    u = z + y + b * z * y
    weights = {vertex: x(b, u) for vertex, x in uncolored.boltzmann_weights().to_dict().items()}
    model = VertexModel(BoltzmannWeights(weights, z, y), **uncolored.boundary())
    columns = [*values.column_variables, values.ring.zero()]  # no weight has the last
    f = model.partition_function(
        beta=values.beta, variables=values.variables, column_variables=columns
    )
    return values.ring(f)


def _compute(w: Integers, algorithm: str | None, values: Specialization) -> RingElement:
    """Return the single polynomial, or the double one if there are column variables."""
    if algorithm is not None:
        arguments.option(algorithm, "algorithm", ("transition", "operators", *_FAMILIES))
    code = schubert.lehmer_code(w)
    is_double = bool(values.column_variables)
    is_expanded = algorithm == "operators" or values.is_expansion()
    if is_expanded:
        schubert.check_size(code, is_double, values.has_beta)
    if algorithm in _FAMILIES:
        return _FAMILIES[algorithm](w)._generating_polynomial(values)
    if not is_expanded:
        for value, exponent in zip(values.variables, code):
            sizes.check_power(value, exponent)
        with sizes.exponents_checked():
            return values.ring(_value(code, values))
    route = schubert.by_operators if algorithm == "operators" else schubert.polynomial
    width = terms.width_for(max(len(w) - 1, 0))
    first_y = len(w) if is_double else None
    return values.polynomial(route(code, width, values.has_beta, first_y), width, sum(code))


def _value(code: Integers, values: Specialization) -> RingElement:
    """Return the value of a polynomial by the transition formula, without any of its terms."""
    beta = values.beta
    z = values.variables
    y = values.column_variables
    if not y:
        beta, *z = conversion.plain_integers([values.beta, *z])
    if not values.has_beta:
        beta = 0
    if not y:
        (value,) = schubert.values([code], beta, z, sizes.held)
        return value

    @cache
    def weight(i: int, j: int) -> RingElement:
        return z[i] + y[j] + beta * z[i] * y[j]

    (value,) = schubert.weighted_values([code], beta, weight, sizes.held)
    return value
