r"""
Demazure-Lusztig operators and Hall-Littlewood polynomials

These operators deform the Demazure-Lascoux operators by a parameter `t`:

.. MATH::

    T_i = A + (z_{i+1} - t z_i + (1 - t) \beta z_i z_{i+1}) \partial_i.

Here `\partial_i f = (f - s_i f) / (z_i - z_{i+1})`, and `A` is `t` for the operator
of atoms and `1` otherwise. Both satisfy the braid relations. They are a case of the
operators of A. N. Kirillov [Kir]_.
"""

from __future__ import annotations

from sage.rings.integer_ring import ZZ

from .._border import arguments, conversion, decimals, exactness, reader, rings, specialization
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    PermutationLike,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
    WordLike,
)
from .._kernel import progress
from .._kernel.arithmetic import terms
from .._kernel.lascoux import divided_differences, lusztig
from . import _arguments

__all__ = ["demazure_lusztig", "hall_littlewood_polynomial"]


def _operator(atom: UserInput, beta: RingElement, t: RingElement) -> lusztig.Operator:
    """Return the kernel's operator, which leaves out the terms of a parameter that is 0."""
    if atom not in (True, False):
        raise TypeError(f"atom must be True or False, not {arguments.brief(atom)}")
    return lusztig.Operator(bool(atom), not exactness.is_zero(beta), not exactness.is_zero(t))


@progress.watched("applying the operators")
@decimals.rounded_once
def demazure_lusztig(
    f: RingElement,
    w: PermutationLike | IntegerLike | None = None,
    t: RingElementLike | None = None,
    atom: bool = False,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Apply the Demazure-Lusztig operator `T_i`, or a product of them, to ``f``.

    INPUT:

    - ``f`` -- an element of a multivariate polynomial ring with exact coefficients
    - ``w`` -- an index `i`, or a permutation; or give ``word``
    - ``t`` -- by default the generator named ``t`` of the ring of ``f``
    - ``atom`` -- whether to apply the operator of atoms

    The other arguments are those of :func:`demazure_lascoux`, which is the case `t = 0`.
    Like ``beta``, a generator named ``t`` is no variable, unless ``variables`` lists it.

    EXAMPLES::

        sage: from sage_lascoux import demazure_lusztig
        sage: R.<t, x, y> = ZZ[]
        sage: demazure_lusztig(x^2, 1, t, atom=True, beta=0)
        -t*x*y + x*y + y^2
        sage: demazure_lusztig(x, 1, t, beta=1)
        -t*x*y - t*x + x*y + x + y
    """
    ring = _arguments.ring_of(f, "apply it to expand(), and call the basis on the result")
    if not ring.is_exact():
        raise TypeError(f"f must have exact coefficients, but lies in {ring}")
    given_t = _arguments.parameter(ring, t, "t")
    given_beta = _arguments.parameter(ring, beta, "beta")
    target = rings.common_ring([given_t.parent(), given_beta.parent()], "f, t and beta")
    parameters = {"beta": reader.convert(given_beta, target), "t": reader.convert(given_t, target)}
    names, letters = _arguments.variables_and_word(ring, parameters, variables, w, word)

    # The fields are z_1, z_2, ... and then the other generators.
    order = [ring.variable_names().index(name) for name in names]
    order += [k for k in range(ring.ngens()) if k not in order]
    monomials = reader.monomials(f)
    width = terms.width_for(max((max(e) for e, _ in monomials), default=0))
    packed = {terms.pack([e[k] for k in order], width): value for e, value in monomials}
    g, denominator = conversion.from_coefficients(packed, ring.base_ring())
    operator = _operator(atom, **parameters)
    g, widths = lusztig.apply_word(operator, g, letters[::-1], width, len(order))
    images = [reader.convert(ring.gen(k), target) for k in order]
    result = conversion.to_ring(g, widths, [*images, *parameters.values()], target)
    return result if denominator == 1 else result / denominator


@progress.watched("hall_littlewood_polynomial")
@decimals.rounded_once
def hall_littlewood_polynomial(
    alpha: CompositionLike,
    atom: bool = False,
    t: RingElementLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Return `T_w z^\lambda`, for the shortest `w` that takes a partition `\lambda` to ``alpha``.

    At `t = 0` this is the Lascoux polynomial of ``alpha``, or with ``atom=True`` its Lascoux
    atom. At `\beta = 0` the atoms are the nonsymmetric Hall-Littlewood polynomials. The result
    lies in ``ZZ[beta, t, z1, ..., zn]``, unless values are given as for
    :func:`lascoux_polynomial`.

    EXAMPLES:

    The atoms of the rearrangements of `\lambda` add up to `P_\lambda(z; t)`::

        sage: from sage_lascoux import hall_littlewood_polynomial
        sage: hall_littlewood_polynomial([0, 2], atom=True, beta=0)
        -t*z1*z2 + z1*z2 + z2^2
        sage: _ + hall_littlewood_polynomial([2, 0], atom=True, beta=0)
        -t*z1*z2 + z1^2 + z1*z2 + z2^2
    """
    parts = arguments.composition(alpha)
    given = {"beta": beta, "t": t}
    parameters = {name: None if x is None else reader.element(x, name) for name, x in given.items()}
    named = specialization.named_values(variables, len(parts), parameters["beta"], parameters=["t"])
    if t is None and any(str(x) == "t" for x in named.values()):
        raise ValueError("t is among the variables, so give t= a value of its own")
    ring, values = specialization.assign(ZZ, parameters, named)
    beta, t, *images = values.values()
    operator = _operator(atom, beta, t)
    divided_differences.check_size(parts, operator.atom, operator.has_beta)
    if rings.is_multivariate(ring) and specialization.are_free(images, ring):
        conversion.check_exponent(ring, max(parts, default=0))

    width = terms.width_for(max(parts, default=0))
    monomial = terms.from_dict({terms.pack(sorted(parts, reverse=True), width): 1})
    word = divided_differences.sorting_word(parts)
    f, widths = lusztig.apply_word(operator, monomial, word, width, len(parts))
    return conversion.to_ring(f, widths, [*images, beta, t], ring)
