r"""
Lascoux polynomials, Lascoux atoms and symmetric Grothendieck polynomials

For a partition `\lambda` and a permutation `w`, the Lascoux polynomial is
`L_{w\lambda} = \varpi_w z^\lambda`. The atom `\overline{L}_{w\lambda}` has
`\varpi_i - 1` in place of each `\varpi_i`. The Grothendieck polynomial is
`\mathfrak{G}_\lambda = L_{w_0\lambda}`. Here `w` moves part `i` to place `w(i)`.
"""

from __future__ import annotations

from math import inf, prod
from typing import TYPE_CHECKING

from numpy import ndarray
from sage.rings.integer import Integer

from ._border import arguments, conversion, decimals, permutations, rings, sizes
from ._border.aliases import (
    CompositionLike,
    IntegerLike,
    PermutationLike,
    RingElement,
    RingElementLike,
    ShapeLike,
    VariablesLike,
    WordLike,
)
from ._border.arguments import Integers
from ._border.specialization import Specialization
from ._kernel import budget, progress
from ._kernel.arithmetic import terms
from ._kernel.lascoux import branching_rule, divided_differences, index_operators
from .lattice.five_vertex import ColoredFiveVertexModel, FiveVertexModel
from .operators import _determinants, _evaluation
from .tableaux._counting import buch_rules
from .tableaux.kohnert import KKohnertDiagrams
from .tableaux.patterns import MarkedGelfandTsetlinPatterns
from .tableaux.set_valued import SetValuedTableaux
from .tableaux.skyline import SetValuedSkylineTableaux

if TYPE_CHECKING:
    from .lattice.vertex_model import VertexModel

__all__ = [
    "demazure_atom",
    "key_polynomial",
    "lascoux_atom",
    "lascoux_coefficient",
    "lascoux_polynomial",
    "lascoux_terms",
    "symmetric_grothendieck_polynomial",
]

_ATOM_ROUTES = ("operators", "lattice", "tableaux", "skyline")
#: With more states than this, a transfer matrix takes seconds.
_SLOW_STATES = 200


@progress.watched("lascoux_polynomial")
@decimals.rounded_once
def lascoux_polynomial(
    alpha: CompositionLike,
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return the Lascoux polynomial `L_\alpha`, or `L_{w\lambda}`.

    INPUT:

    - ``alpha`` -- a weak composition, whose length is the number `n` of
      variables; or a partition `\lambda`, if ``w`` or ``word`` is given
    - ``w`` -- a permutation of `1, \ldots, n`, read as a function
    - ``word`` -- indices in place of ``w``: ``[1, 2]`` is `s_1 s_2`
    - ``beta``, ``variables`` -- values in any commutative ring for `\beta` and
      for `z_1, \ldots, z_n`; the result lies in their common parent. Names also
      serve as variables: ``['x', 'y']``, or ``'x'`` for ``x1``, ``x2``, ...
    - ``algorithm`` -- ``'operators'``, ``'lattice'``, ``'tableaux'``,
      ``'skyline'``, ``'kohnert'`` or ``'sqrt_crystal'``, each a route of its own;
      by default the fastest, which most often takes out one variable at a time

    EXAMPLES::

        sage: from sage_lascoux import lascoux_polynomial
        sage: lascoux_polynomial([0, 2])
        beta*z1^2*z2 + beta*z1*z2^2 + z1^2 + z1*z2 + z2^2
        sage: lascoux_polynomial([4, 2, 1], [2, 3, 1]) == lascoux_polynomial([1, 4, 2])
        True

    At `\beta = 0` it is a key polynomial, and at `1` it counts tableaux::

        sage: lascoux_polynomial([1, 0, 2], beta=0)
        z1^2*z2 + z1*z2^2 + z1^2*z3 + z1*z2*z3 + z1*z3^2
        sage: lascoux_polynomial([0, 2, 1, 4, 3, 6, 5], beta=1, variables=[1] * 7)
        3099266019
    """
    if algorithm is not None:
        arguments.option(algorithm, "algorithm", (*_ATOM_ROUTES, "kohnert", "sqrt_crystal"))
    shape, w = permutations.shape_and_place(alpha, w, word)
    return _compute(shape, w, False, algorithm, Specialization(len(w), beta, variables))


@progress.watched("lascoux_atom")
@decimals.rounded_once
def lascoux_atom(
    alpha: CompositionLike,
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return the Lascoux atom `\overline{L}_\alpha`, or `\overline{L}_{w\lambda}`.

    The arguments are those of :func:`lascoux_polynomial`, without the algorithms
    ``'kohnert'`` and ``'sqrt_crystal'``. The atom is 0 unless `w` is the shortest
    permutation that takes `\lambda` to `w\lambda`.

    EXAMPLES::

        sage: from sage_lascoux import lascoux_atom
        sage: lascoux_atom([0, 2])
        beta*z1^2*z2 + beta*z1*z2^2 + z1*z2 + z2^2
        sage: lascoux_atom([4, 2, 1], word=[1, 2], beta=0, algorithm='lattice')
        z1^3*z2^2*z3^2 + z1^2*z2^3*z3^2 + z1*z2^4*z3^2
        sage: lascoux_atom([1, 1], [2, 1])
        0
    """
    if algorithm is not None:
        arguments.option(algorithm, "algorithm", _ATOM_ROUTES)
    shape, w = permutations.shape_and_place(alpha, w, word)
    return _compute(shape, w, True, algorithm, Specialization(len(w), beta, variables))


def key_polynomial(
    alpha: CompositionLike,
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return the key polynomial, or Demazure character: :func:`lascoux_polynomial` at `\beta = 0`.

    EXAMPLES::

        sage: from sage_lascoux import key_polynomial
        sage: key_polynomial([0, 2])
        z1^2 + z1*z2 + z2^2
    """
    return lascoux_polynomial(alpha, w, word=word, beta=0, variables=variables, algorithm=algorithm)


def demazure_atom(
    alpha: CompositionLike,
    w: PermutationLike | None = None,
    *,
    word: WordLike | None = None,
    variables: VariablesLike | None = None,
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return the Demazure atom: :func:`lascoux_atom` at `\beta = 0`.

    EXAMPLES::

        sage: from sage_lascoux import demazure_atom
        sage: demazure_atom([0, 2])
        z1*z2 + z2^2
    """
    return lascoux_atom(alpha, w, word=word, beta=0, variables=variables, algorithm=algorithm)


@progress.watched("lascoux_terms")
def lascoux_terms(alpha: CompositionLike, atom: bool = False) -> tuple[ndarray, ndarray]:
    r"""
    Return the exponents and the coefficients of `L_\alpha`, or of its atom, as NumPy arrays.

    This is many times faster than making a Sage polynomial. The arrays have
    the shapes (terms, `n`) and (terms,), and are sorted by the exponent of
    `z_n`, then of `z_{n-1}`, and so on. The exponent of `\beta` in a term is its
    degree less `|\alpha|`. An array holds 64-bit integers, or Python integers if
    those would not suffice.

    EXAMPLES::

        sage: from sage_lascoux import lascoux_terms
        sage: exponents, coefficients = lascoux_terms([0, 1])
        sage: exponents.tolist(), coefficients.tolist()
        ([[1, 0], [0, 1], [1, 1]], [1, 1, 1])
        sage: lascoux_terms([0, 2, 1, 4, 3, 6, 5], atom=True)[0].shape
        (58890, 7)
    """
    alpha = arguments.composition(alpha)
    variant = _variant(atom)
    divided_differences.check_size(alpha, *variant)
    f, width = divided_differences.fastest(variant, alpha)
    return terms.arrays(f, [width] * len(alpha))


@progress.watched("lascoux_coefficient")
def lascoux_coefficient(
    alpha: CompositionLike, exponent: CompositionLike, atom: bool = False
) -> Integer:
    r"""
    Return the coefficient of one monomial in `L_\alpha`, or in its atom, without the others.

    The power of `\beta` is implied: it is the size of ``exponent`` less that of
    ``alpha``. Trailing zeros do not matter.

    EXAMPLES::

        sage: from sage_lascoux import lascoux_coefficient
        sage: lascoux_coefficient([1, 4, 2], [3, 3, 2], atom=True)
        2
        sage: lascoux_coefficient([0] * 28 + [1, 2], [1] * 30)
        1073741764
    """
    index = arguments.composition(alpha)
    monomial = arguments.composition(exponent, "the exponent")
    n = max(len(index), len(monomial))
    index = arguments.padded(index, n)
    monomial = arguments.padded(monomial, n)
    return Integer(branching_rule.coefficient(index, monomial, _variant(atom)))


def _variant(atom: bool) -> branching_rule.Variant:
    """Return the variant that the argument ``atom=`` asks for."""
    if atom not in (True, False):
        raise TypeError(f"atom must be True or False, not {arguments.brief(atom)}")
    return branching_rule.Variant(bool(atom), True)


@progress.watched("symmetric_grothendieck_polynomial")
@decimals.rounded_once
def symmetric_grothendieck_polynomial(
    shape: ShapeLike,
    n: IntegerLike,
    algorithm: str | None = None,
    *,
    beta: RingElementLike | None = None,
    variables: VariablesLike | None = None,
) -> RingElement:
    r"""
    Return the symmetric Grothendieck polynomial `\mathfrak{G}_\lambda` in ``n`` variables.

    ``algorithm`` is ``'operators'``, ``'determinant'``, ``'tableaux'``,
    ``'patterns'`` or ``'lattice'``; by default the fastest is chosen. ``beta``
    and ``variables`` are as in :func:`lascoux_polynomial`. A shape with more than
    ``n`` rows gives 0. A skew shape is given as ``[outer, inner]``; every route but
    ``'tableaux'`` first expands it in straight shapes, by Buch's rule.

    EXAMPLES::

        sage: from sage_lascoux import symmetric_grothendieck_polynomial as G
        sage: G([1], 3)
        beta^2*z1*z2*z3 + beta*z1*z2 + beta*z1*z3 + beta*z2*z3 + z1 + z2 + z3
        sage: G([2, 1], 3, 'determinant') == G([2, 1], 3, 'lattice')
        True
        sage: G([2, 1], 3, variables=[1, 1, 1])
        beta^3 + 6*beta^2 + 12*beta + 8
    """
    if algorithm is not None:
        routes = ("operators", "determinant", "tableaux", "patterns", "lattice")
        arguments.option(algorithm, "algorithm", routes)
    n = arguments.integer(n, "n")
    outer, inner = arguments.skew_shape(shape)
    values = Specialization(n, beta, variables)
    if not inner:
        return _symmetric(outer, algorithm, values)
    if algorithm == "tableaux":
        return SetValuedTableaux([outer, inner], n)._generating_polynomial(values)
    size = sum(outer) - sum(inner)
    counts = buch_rules.lattice_fillings(outer, inner, (), n, values.has_beta)
    summands = (
        count * values.beta ** (sum(straight) - size) * _symmetric(straight, algorithm, values)
        for straight, count in counts.items()
    )
    return sizes.total(summands, values.ring)


def _symmetric(shape: Integers, algorithm: str | None, values: Specialization) -> RingElement:
    """Return the symmetric Grothendieck polynomial of a straight shape."""
    n = len(values.variables)
    if len(shape) > n:
        return values.ring.zero()
    if algorithm in (None, "operators"):
        longest = tuple(range(n, 0, -1))
        return _compute(shape, longest, atom=False, algorithm=algorithm, values=values)
    parts = arguments.padded(shape, n)
    _check_size(parts[::-1], False, values)
    if algorithm == "determinant":
        return _determinants.grothendieck(parts, values)
    if algorithm == "lattice":
        return _partition_function(FiveVertexModel(shape, n), values)
    family = SetValuedTableaux if algorithm == "tableaux" else MarkedGelfandTsetlinPatterns
    return family(shape, n)._generating_polynomial(values)


def _check_size(alpha: Integers, atom: bool, values: Specialization) -> None:
    """Refuse at once what is sure to be too large."""
    if not values.is_expansion():
        budget.check(max(alpha, default=0), "a part of this size")
        for value in values.variables:
            sizes.check_power(value, max(alpha))
        return
    divided_differences.check_size(alpha, atom, values.has_beta)
    conversion.check_exponent(values.ring, max(alpha, default=0))


def _states_worth_a_determinant(values: Specialization) -> float:
    """Return the number of states of the transfer matrix above which a determinant is better."""
    if values.ring.is_exact():
        return len(values.variables)
    # A determinant cancels, and so widens intervals and loses p-adic digits.
    is_number = not (rings.is_symbolic(values.ring) or rings.tower(values.ring).names)
    return _SLOW_STATES if is_number else inf


def _partition_function(model: VertexModel, values: Specialization) -> RingElement:
    return values.ring(model.partition_function(beta=values.beta, variables=values.variables))


def _compute(
    shape: Integers, w: Integers, atom: bool, algorithm: str | None, values: Specialization
) -> RingElement:
    """Return a Lascoux polynomial or atom, by the route that ``algorithm`` names."""
    alpha = permutations.act(w, shape)
    is_zero = atom and not permutations.is_shortest(w, shape)
    if not is_zero:
        _check_size(alpha, atom, values)
    if algorithm == "lattice":
        model = ColoredFiveVertexModel(shape, w, "atom" if atom else "lascoux")
        return _partition_function(model, values)
    if is_zero:
        return values.ring.zero()
    if algorithm == "tableaux":
        condition = {"key" if atom else "key_at_most": alpha}
        return SetValuedTableaux(shape, len(w), **condition)._generating_polynomial(values)
    if algorithm == "kohnert":
        return KKohnertDiagrams(alpha)._generating_polynomial(values)
    if algorithm == "sqrt_crystal":
        closure = SetValuedTableaux(shape, len(w)).sqrt_demazure_subset(alpha)
        return values.sum_of_weights((x._content() for x in closure), sum(shape))
    if algorithm == "skyline":
        return _by_skylines(alpha, atom, values)
    variant = branching_rule.Variant(atom, values.has_beta)
    if algorithm is None and not values.is_expansion():
        # The transfer matrix has a state for each shape that interlaces the given one.
        states = prod(b - a + 1 for a, b in zip(alpha, alpha[1:]))
        is_symmetric = not atom and alpha == tuple(sorted(alpha))
        is_sparse = _evaluation.is_long_and_sparse(alpha, [values.beta, *values.variables])
        if is_symmetric and states > _states_worth_a_determinant(values) and not is_sparse:
            return _determinants.grothendieck(alpha[::-1], values)
        with sizes.exponents_checked():
            index = [(alpha, values.ring.one())]
            return _evaluation.evaluate(index, variant, values.beta, values.variables)
    if algorithm is None:
        f, width = divided_differences.fastest(variant, alpha)
    else:
        f, width = divided_differences.build(divided_differences.of_variant(variant), alpha)
    return values.polynomial(f, width, sum(alpha))


def _by_skylines(alpha: Integers, atom: bool, values: Specialization) -> RingElement:
    """Return an atom from its skyline tableaux, or a polynomial from those of all its atoms."""
    if atom:
        return SetValuedSkylineTableaux(alpha)._generating_polynomial(values)
    # The tableaux are as many as these, which can be refused before any atom is begun.
    shape = arguments.sorted_shape(alpha)
    excess = None if values.has_beta else 0
    whole = SetValuedTableaux(shape, len(alpha), key_at_most=alpha, excess=excess)
    whole._enumerator.check_visit("the sum over the skyline tableaux", whole._other_route)
    shapes = index_operators.interval(alpha)
    return sum(SetValuedSkylineTableaux(gamma)._generating_polynomial(values) for gamma in shapes)
