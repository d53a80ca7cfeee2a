r"""
Which tables are integrable

An *ansatz* is a table whose weights have unknown constants. We look for the values of those at
which the RLL relation has an invertible R-matrix, identically in the row and column parameters.

The method solves the linear system for R modulo a prime ideal, and begins with the zero ideal. If
the general solution is invertible, then that ideal is an answer. If it is not, then a new solution
can appear only where the elimination is not valid. That is where a pivot, or a factor that was
divided out of a row, vanishes for all `z_i` and `z_j`. So the coefficients of each such factor are
added to the ideal, and the search goes on with each minimal prime of the result.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._border import arguments, reader, rings
from .._border.aliases import Ideal, Polynomial, Ring, RingElementLike, TruncatedLike, UserInput
from .._kernel import budget, interrupts, progress
from ._integrability import linear_system, rll_states
from ._integrability.linear_system import Elimination, Row, System
from .weights import BoltzmannWeights

__all__ = ["yang_baxter_conditions"]

_REMEDY = "it is less work if you fix some unknowns, with subs()"

#: Polynomials in the unknowns. They stand for the values at which all of them vanish.
Locus = frozenset[Polynomial]
#: A prime ideal, as its reduced Groebner basis.
Prime = tuple[Polynomial, ...]


def _locus(f: Polynomial, ring: Ring) -> Locus:
    """Return the values of the generators of ``ring`` at which ``f`` is identically 0."""
    names = f.parent().variable_names()
    places = [names.index(name) for name in ring.variable_names()]
    coefficients: dict[tuple[int, ...], dict[tuple[int, ...], Polynomial]] = defaultdict(dict)
    for exponents, number in reader.monomials(f):
        others = tuple(e for k, e in enumerate(exponents) if k not in places)
        coefficients[others][tuple(exponents[k] for k in places)] = number
    polynomials = [ring(terms) for terms in coefficients.values()]
    return frozenset(g / g.lc() for g in polynomials)


def _lies_in(polynomials: Iterable[Polynomial], prime: Prime) -> bool:
    """Tell whether a prime ideal has all these polynomials."""
    return not any(f.reduce(list(prime)) if prime else f for f in polynomials)


def _is_invertible(system: System, solutions: Sequence[Row], modulus: Prime) -> bool:
    """Tell whether the general combination of some solutions is an invertible matrix."""
    if not solutions:
        return False
    names = system.ring.variable_names()
    new_names = rings.z_names(len(solutions) - 1, max(names, key=len) + "_")
    ring = rings.extended(system.ring, [], new_names)
    general: Row = defaultdict(ring.zero)
    for factor, solution in zip([1, *ring.gens()[len(names) :]], solutions):
        for k, weight in solution.items():
            general[k] += factor * ring(weight)

    # The matrix has a row for each pair of labels on the left, and a column for each on the right.
    pairs = list(dict.fromkeys(vertex[:2] for vertex in system.vertices))
    rows: dict[object, Row] = {pair: {} for pair in pairs}
    for k, weight in general.items():
        vertex = system.vertices[k]
        rows[vertex[:2]][pairs.index(vertex[2:])] = weight
    elimination = Elimination(ring, [ring(f) for f in modulus])
    return all(elimination.add(row) for row in rows.values())


def _has_a_line_of_zeros(system: System, elimination: Elimination) -> bool:
    """Tell whether the equations so far make a whole row or column of R vanish."""
    zeros = {k for k, row in elimination.pivots.items() if len(row) == 1}
    left_over = [vertex for k, vertex in enumerate(system.vertices) if k not in zeros]
    size = len({vertex[:2] for vertex in system.vertices})
    rows = {vertex[:2] for vertex in left_over}
    columns = {vertex[2:] for vertex in left_over}
    return len(rows) < size or len(columns) < size


def _obstacles(system: System, prime: Prime) -> set[Polynomial] | None:
    """
    Return polynomials of which one must vanish, if R is to be invertible at a zero of ``prime``.

    The result is ``None`` if R is invertible at the general zero.
    """
    modulus = tuple(system.ring(f) for f in prime)
    elimination = Elimination(system.ring, modulus)
    for equation in system.equations:
        if elimination.add(equation) and _has_a_line_of_zeros(system, elimination):
            break
    else:
        if _is_invertible(system, elimination.basis(len(system.vertices)), modulus):
            return None
    pivots = [row[k] for k, row in elimination.pivots.items()]
    return {f for f in [*pivots, *elimination.divisors] if not f.is_constant()}


def _primes_over(prime: Prime, obstacles: Collection[Polynomial], ring: Ring) -> list[Prime]:
    """Return the components of the zeros of ``prime`` at which one of the obstacles vanishes."""
    factors = {factor for f in obstacles for factor, _ in f.factor()}
    result = []
    for locus in {_locus(factor, ring) for factor in factors}:
        ideal = ring.ideal([*prime, *locus])
        if not ideal.is_one():
            result += [tuple(x.groebner_basis()) for x in ideal.minimal_associated_primes()]
    return result


@cache
def _load_singular() -> None:
    """Let Singular read its library once, so that no forked process has to."""
    ring = rings.polynomial_ring(QQ, ["x"])
    ring.ideal(ring.gen()).minimal_associated_primes()


def _components(system: System, ring: Ring, excluded: Collection[Locus]) -> list[Ideal]:
    """Return the answers that contain no other, and none of the excluded loci."""
    answers: list[Prime] = []
    dimensions: dict[Prime, int] = {(): ring.ngens()}
    waiting: list[Prime] = [()]
    while waiting:
        # The greatest dimension comes first, so that no answer lies inside a later one.
        waiting.sort(key=lambda x: (-dimensions[x], str(x)))
        prime = waiting.pop(0)
        if any(_lies_in(answer, prime) for answer in answers):
            continue
        obstacles = _obstacles(system, prime)
        if obstacles is None:
            answers.append(prime)
            continue
        _load_singular()
        for larger in _in_a_process(prime, obstacles, ring):
            if larger not in dimensions and not any(_lies_in(x, larger) for x in excluded):
                leading = ring.ideal([f.lm() for f in larger])
                dimensions[larger] = leading.dimension()
                waiting.append(larger)
        budget.check(budget.OBJECT_COST * len(dimensions), "the list of cases")
    return [ring.ideal(sorted(prime, reverse=True) or [0]) for prime in answers]


def _in_a_process(prime: Prime, obstacles: Collection[Polynomial], ring: Ring) -> list[Prime]:
    """Run ``_primes_over`` where it can be stopped, since nothing bounds its time or its memory."""
    try:
        return interrupts.apart(
            lambda: _primes_over(prime, obstacles, ring),
            most_bytes=budget.memory(),
            meanwhile=lambda: progress.step(0),
        )
    except MemoryError:
        raise budget.exceeded("the decomposition of an ideal") from None


def _read_nonzero(nonzero: UserInput, unknowns: Sequence[str]) -> list[Polynomial]:
    """Return the polynomials that the user calls nonzero."""
    if arguments.is_number(nonzero):
        nonzero = [nonzero]
    ring = rings.polynomial_ring(QQ, unknowns)
    result = []
    for k, given in enumerate(arguments.collection(nonzero, "nonzero"), start=1):
        place = f"entry {k} of nonzero"
        f = reader.element(given, place)
        strangers = sorted(reader.names_in(f).difference(unknowns))
        if strangers:
            raise ValueError(
                f"{place} has {strangers[0]}, which is not one of the unknowns {list(unknowns)}"
            )
        f = reader.without_symbols(f)
        if rings.tower(f.parent()).ground not in (ZZ, QQ):
            raise TypeError(f"{place} must have rational coefficients, but lies in {f.parent()}")
        fraction = reader.substitute(f, {}, ring.fraction_field())
        if not fraction:
            raise ValueError(f"{place} is 0")
        result += [fraction.numerator(), fraction.denominator()]
    return result


@progress.watched("yang_baxter_conditions")
def yang_baxter_conditions(
    L: BoltzmannWeights,
    other: BoltzmannWeights | None = None,
    nonzero: Iterable[RingElementLike] = (),
    truncated: TruncatedLike | None = None,
) -> list[Ideal]:
    r"""
    Return the prime ideals of the values at which ``L`` has an invertible R-matrix.

    INPUT:

    - ``L`` -- a table with rational coefficients; its *unknowns* are all the parameters in its
      weights but those of the rows and the columns
    - ``other``, ``truncated`` -- as in :func:`solve_yang_baxter`
    - ``nonzero`` -- polynomials in the unknowns

    OUTPUT: a list of ideals in the polynomial ring of the unknowns over ``QQ``, by falling
    dimension. It is empty if no values will do, and has just the zero ideal if all will.

    An invertible R-matrix exists at the general zero of each ideal, but may be missing at special
    ones. An ideal is left out if a weight, a denominator or one of ``nonzero`` vanishes at all its
    zeros. :doc:`/finding_a_model` has a whole example.

    EXAMPLES:

    This six-vertex table is integrable just if it is one of free fermions::

        sage: from sage_lascoux import BoltzmannWeights, yang_baxter_conditions
        sage: P.<a, b, c, z> = QQ[]
        sage: L = BoltzmannWeights({(0, 0, 0, 0): 1, (1, 1, 1, 1): a*z, (0, 1, 0, 1): b,
        ....:                       (1, 0, 1, 0): z, (1, 0, 0, 1): c*z, (0, 1, 1, 0): 1}, z)
        sage: yang_baxter_conditions(L)
        [Ideal (a + b - c) of Multivariate Polynomial Ring in a, b, c over Rational Field]
        sage: yang_baxter_conditions(L, nonzero=[a + b - c])
        []
    """
    rows = rll_states.two_rows(L, other)
    for table in rows:
        if rings.tower(table._ring, series=False).ground not in (ZZ, QQ):
            raise TypeError(
                f"the weights must have rational coefficients, but lie in {table._ring}: write an "
                "unknown for each other number, and compare the answer with its minimal polynomial"
            )
    try:
        return _conditions(rows, nonzero, truncated)
    except budget.TermLimitError as error:
        raise budget.with_remedy(error, _REMEDY) from None


def _conditions(
    rows: Sequence[BoltzmannWeights], nonzero: UserInput, truncated: UserInput
) -> list[Ideal]:
    """Do the work of ``yang_baxter_conditions``."""
    system = linear_system.system([rows], truncated)
    ring = rings.polynomial_ring(QQ, system.constants)
    not_zero = _read_nonzero(nonzero, system.constants)
    if not system.constants:
        return [QQ.ideal(0)] if _obstacles(system, ()) is None else []
    names = system.ring.variable_names()[-2:]
    for weights in rll_states.rows_at(rows, names, system.ring.fraction_field()):
        for weight in set(weights.values()):
            not_zero += [weight.numerator(), weight.denominator()]
    return _components(system, ring, {_locus(f, ring) for f in not_zero})
