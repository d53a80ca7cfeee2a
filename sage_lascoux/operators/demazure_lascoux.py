r"""
Demazure-Lascoux operators

The operator `\varpi_i` acts on polynomials in `z_1, \ldots, z_n` by

.. MATH::

    \varpi_i f = \frac{z_i (1 + \beta z_{i+1}) f - z_{i+1} (1 + \beta z_i) s_i f}{z_i - z_{i+1}},

where `s_i` exchanges `z_i` and `z_{i+1}`. These operators satisfy the braid
relations and `\varpi_i^2 = \varpi_i`. The atom operator is `\varpi_i - 1`.
"""

from __future__ import annotations

from sage.misc.misc_c import balanced_sum, prod

from .._border import conversion, exactness, reader, rings
from .._border.aliases import (
    IntegerLike,
    PermutationLike,
    Polynomial,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
    WordLike,
)
from .._border.arguments import Integers
from .._border.combination import InexactGrading
from .._kernel import progress
from .._kernel.arithmetic import terms
from .._kernel.lascoux import divided_differences
from . import _arguments

__all__ = ["demazure_lascoux", "demazure_lascoux_atom"]


def demazure_lascoux(
    f: RingElement,
    w: PermutationLike | IntegerLike | None = None,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Apply the Demazure-Lascoux operator `\varpi_i` or `\varpi_w` to ``f``.

    INPUT:

    - ``f`` -- an element of a multivariate polynomial ring
    - ``w`` -- an index `i`, or a permutation
    - ``word`` -- indices in place of ``w``; each operator is applied, the
      rightmost first, whether or not the word is reduced
    - ``beta`` -- by default the generator named ``beta`` of the ring of ``f``
      or of its base ring
    - ``variables`` -- the generators that are `z_1, z_2, \ldots`, or their names;
      by default those named ``z1``, ``z2``, ..., or if there are none, all but
      ``beta`` in order

    OUTPUT: an element of the ring of ``f``, extended if ``beta`` lies outside it

    EXAMPLES::

        sage: from sage_lascoux import demazure_lascoux
        sage: R.<beta, x, y, z> = ZZ[]
        sage: demazure_lascoux(x, 1)
        beta*x*y + x + y
        sage: demazure_lascoux(x^2, word=[2, 1], beta=0)
        x^2 + x*y + y^2 + x*z + y*z + z^2
        sage: demazure_lascoux(x^2, [3, 1, 2]) == demazure_lascoux(x^2, word=[2, 1])
        True
    """
    return _apply(divided_differences.LASCOUX, f, w, word, beta, variables)


def demazure_lascoux_atom(
    f: RingElement,
    w: PermutationLike | IntegerLike | None = None,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Apply the atom operator `\varpi_i - 1`, or a product of them, to ``f``.

    The arguments are those of :func:`demazure_lascoux`.

    EXAMPLES::

        sage: from sage_lascoux import demazure_lascoux_atom
        sage: R.<x, y> = ZZ['beta'][]
        sage: demazure_lascoux_atom(x, 1)
        beta*x*y + y
        sage: demazure_lascoux_atom(x, word=[1, 1])
        (-beta)*x*y - y
    """
    return _apply(divided_differences.ATOM, f, w, word, beta, variables)


def _apply_unrounded(
    rule: divided_differences.Rule,
    f: RingElement,
    names: list[str],
    letters: Integers,
    beta: RingElement,
) -> RingElement:
    """Apply the operators over an inexact ring: exactly, with one rounding at the end."""
    ring = beta.parent()
    coefficients: dict[Integers, RingElement] = {}
    for code, c in reader.split(f, {name: k for k, name in enumerate(names)}, {}, ring):
        coefficients[code] = coefficients[code] + c if code in coefficients else c
    grading = InexactGrading(ring, beta)
    x = grading.split(list(coefficients.items()))
    image = grading.join(
        x.map(lambda g: divided_differences.apply_word(rule, g, letters[::-1], x.width))
    )
    variables = [reader.convert(rings.generator(f.parent(), name), ring) for name in names]
    summands = [prod((z**e for z, e in zip(variables, code)), c) for code, c in image.items()]
    return ring(balanced_sum(summands))


@progress.watched("applying the operators")
def _apply(
    rule: divided_differences.Rule,
    f: UserInput,
    w: UserInput,
    word: UserInput,
    beta: UserInput,
    variables: UserInput,
) -> RingElement:
    """Read the arguments of ``demazure_lascoux``, and apply the operators of this ``rule``."""
    ring = _arguments.ring_of(f)
    beta = _arguments.parameter(ring, beta, "beta")
    target = beta.parent()
    names, letters = _arguments.variables_and_word(ring, {"beta": beta}, variables, w, word)
    if exactness.is_zero(beta):
        rule = divided_differences.at_beta_zero(rule)
    if target.is_exact():
        return _apply_exactly(rule, f, names, letters, beta)
    return _apply_unrounded(rule, f, names, letters, beta)


def _apply_exactly(
    rule: divided_differences.Rule,
    f: Polynomial,
    names: list[str],
    letters: Integers,
    beta: RingElement,
) -> RingElement:
    """Apply the operators over an exact ring, in which ``names`` are those of z_1, z_2, ..."""
    ring = f.parent()
    target = beta.parent()
    # The fields are z_1, z_2, ... and then the other generators, but for beta.
    images = [reader.convert(x, target) for x in ring.gens()]
    place_of_beta = images.index(beta) if beta in images else None
    order = [ring.variable_names().index(name) for name in names]
    order += [k for k in range(ring.ngens()) if k not in order and k != place_of_beta]
    images = [images[k] for k in order]
    monomials = reader.monomials(f)
    width = terms.width_for(max((max(e) for e, _ in monomials), default=0))
    widths = [width] * len(order)

    # The degree implies the power of beta in each part that is homogeneous if beta has degree -1.
    parts: dict[int, dict[int, RingElement]] = {}
    for e, value in monomials:
        power_of_beta = 0 if place_of_beta is None else e[place_of_beta]
        exponents = [e[k] for k in order]
        grade = sum(exponents) - power_of_beta if beta else 0
        parts.setdefault(grade, {})[terms.pack(exponents, width)] = value

    result = target.zero()
    for grade, part in parts.items():
        g, denominator = conversion.from_coefficients(part, ring.base_ring())
        g = divided_differences.apply_word(rule, g, letters[::-1], width)
        if beta:
            image = conversion.to_ring(g, widths, [beta, *images], target, grade)
        else:
            image = conversion.to_ring(g, widths, images, target)
        result += image if denominator == 1 else image / denominator
    return result
