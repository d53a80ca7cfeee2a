"""
Equivariant and quantum products of two Schubert classes of the flag variety.

As for polynomials, the transition formula is applied to one factor, and leaves only products with a
variable. Terms outside S_n are dropped. The coefficients are now polynomials themselves.

In cohomology, a variable's *rule* is Monk's. z_k times w has a term for each transposition of k
with another place: with the sign + if that place is later, and - if it is earlier. The term counts
if it adds 1 to the length. In the quantum ring it also counts, times q_a ... q_(b-1), if it lowers
the length by 2 (b - a) - 1 for the places a < b. The equivariant rule adds -y_w(k) times w. Let r
be the last descent of w, and v as in ``schubert.py``. Then w is a term of z_r times v, and solving
for it gives the transition formula.

In equivariant K-theory it is simpler to use t_j = 1 + beta y_j, x_k = 1 + beta z_k and
H_w = beta^length(w) G_w. The rule of x_k sums over the chains of ``schubert.py``, with the sign
(-1)^p. Each is divided by t_j, where j is the value at k after the first p steps. The transition
formula is H_w = x_r t_v(r) (the sum of H over v and its products with covers) - H_v.

So either formula has an *inner* sum, to which a rule is applied, and an *outer* sum that is added.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from operator import add
from typing import NamedTuple

from .. import budget, progress
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import flag_steps
from ..lascoux.branching_rule import Parts
from . import schubert

#: The exponents of a monomial: those of the y or the t, if there are any, and then those of the q.
Exponents = tuple[int, ...]
#: A coefficient, as pairs of exponents and an integer.
Pairs = list[tuple[Exponents, int]]
#: A term of a rule or of a formula: a permutation, a monomial and a sign.
Link = tuple[Parts, Exponents, int]
#: The place r from 0, the inner sum and the outer sum. The identity has ``None`` instead.
Formula = tuple[int, list[Link], list[Link]]
#: A combination of permutations: an integer for each permutation and monomial.
Vector = dict[tuple[Parts, Exponents], int]

#: The products on the way may together have so many times the budget.
_LIMITS_ON_THE_WAY = 4


class Theory(NamedTuple):
    """Which ring of the flags in dimension n is meant. K-theory here has y, and no q."""

    n: int
    has_beta: bool
    has_y: bool
    has_q: bool

    def first_q(self) -> int:
        """Return the place of q_1 among the exponents."""
        return self.n if self.has_y else 0

    def variables(self) -> int:
        """Return the number of exponents."""
        return self.first_q() + (self.n - 1 if self.has_q else 0)


def _swapped(w: Parts, a: int, b: int) -> Parts:
    """Return a permutation with the values at the places a < b exchanged."""
    return (*w[:a], w[b], *w[a + 1 : b], w[a], *w[b + 1 :])


def _length_change(w: Parts, a: int, b: int) -> int:
    """Return what exchanging the values at the places a < b adds to the length."""
    low, high = sorted((w[a], w[b]))
    change = 1 + 2 * len([value for value in w[a + 1 : b] if low < value < high])
    return change if w[a] < w[b] else -change


class ExactEngine:
    """
    The rules and the sums, in plain Python. ``flag_steps.pyx`` has the same methods, compiled.

    An engine has its own forms for permutations, monomials and vectors, which the other
    functions here only pass on. Terms not below the ``ceiling`` in Bruhat order are left out.
    """

    def __init__(self, theory: Theory, ceiling: Parts | None) -> None:
        self._theory = theory
        self._ceiling = ceiling
        self._one = (0,) * theory.variables()

    def _monomial(self, start: int, stop: int, exponent: int = 1) -> Exponents:
        """Return the product of some consecutive variables, each to this power."""
        return (*self._one[:start], *[exponent] * (stop - start), *self._one[stop:])

    def _monk(self, w: Parts, k: int) -> Iterator[Link]:
        """Yield the terms of z_k times w in cohomology."""
        theory = self._theory
        if theory.has_y:
            yield w, self._monomial(w[k] - 1, w[k]), -1
        for a, b in [(a, k) for a in range(k)] + [(k, b) for b in range(k + 1, theory.n)]:
            sign = 1 if a == k else -1
            change = _length_change(w, a, b)
            if change == 1:
                yield _swapped(w, a, b), self._one, sign
            elif theory.has_q and change == 1 - 2 * (b - a):
                q = self._monomial(theory.first_q() + a, theory.first_q() + b)
                yield _swapped(w, a, b), q, sign

    def _chains(self, w: Parts, k: int, places: range) -> Iterator[tuple[Parts, int]]:
        """Yield the end and the length of each chain of covers of k with decreasing places."""
        yield w, 0
        for count, place in enumerate(places):
            a, b = sorted((place, k))
            if _length_change(w, a, b) == 1:
                for end, steps in self._chains(_swapped(w, a, b), k, places[:count]):
                    yield end, steps + 1

    def _lenart(self, w: Parts, k: int) -> Iterator[Link]:
        """Yield the terms of x_k times w in K-theory."""
        for middle, steps in self._chains(w, k, range(k)):
            divisor = self._monomial(middle[k] - 1, middle[k], -1)
            for end, _ in self._chains(middle, k, range(k + 1, self._theory.n)):
                yield end, divisor, (-1) ** steps

    def _kept(self, links: Iterable[Link]) -> list[Link]:
        ceiling = self._ceiling
        return [link for link in links if ceiling is None or schubert.is_below(link[0], ceiling)]

    def _rule(self, w: Parts, k: int) -> list[Link]:
        return self._kept(self._lenart(w, k) if self._theory.has_beta else self._monk(w, k))

    def key(self, w: Parts) -> Parts:
        """Return the engine's form of a permutation of 1, ..., n."""
        return w

    def formula(self, w: Parts) -> Formula | None:
        """Return the transition formula of a permutation."""
        n = self._theory.n
        descents = [k for k in range(n - 1) if w[k] > w[k + 1]]
        if not descents:
            return None
        r = descents[-1]
        v = _swapped(w, r, max(s for s in range(r + 1, n) if w[s] < w[r]))
        if not self._theory.has_beta:
            others = [(u, monomial, -sign) for u, monomial, sign in self._rule(v, r) if u != w]
            return r, [(v, self._one, 1)], others
        products = [v]
        for i in range(r):
            if _length_change(v, i, r) == 1:
                products += [_swapped(u, i, r) for u in products]
                budget.check(budget.OBJECT_COST * len(products), "the transition formula")
        t = self._monomial(v[r] - 1, v[r])
        return r, self._kept((u, t, 1) for u in products), [(v, self._one, -1)]

    def basis_vector(self, w: Parts) -> Vector:
        """Return the vector of one permutation."""
        return {(w, self._one): 1}

    def _sum(self, parts: Iterable[tuple[Vector, Exponents, int]]) -> Vector:
        total: Vector = defaultdict(int)
        for vector, monomial, sign in parts:
            for (w, exponents), c in vector.items():
                total[w, tuple(map(add, exponents, monomial))] += sign * c
            budget.check(budget.OBJECT_COST * len(total), "a product on the way")
        return {key: c for key, c in total.items() if c}

    def step(
        self,
        r: int,
        inner: list[tuple[Vector, Exponents, int]],
        outer: list[tuple[Vector, Exponents, int]],
    ) -> Vector:
        """Return the value of a formula, in which each permutation has become a vector."""
        by_rule = (
            ({(u, exponents): c for exponents, c in pairs}, monomial, sign)
            for w, pairs in self.coefficients(self._sum(inner)).items()
            for u, monomial, sign in self._rule(w, r)
        )
        return self._sum([(self._sum(by_rule), self._one, 1), *outer])

    def coefficients(self, vector: Vector) -> dict[Parts, Pairs]:
        """Return the coefficient of each permutation in a vector."""
        result = defaultdict(list)
        for (w, exponents), c in vector.items():
            result[w].append((exponents, c))
        return result


def _needed(formula: Formula | None) -> list[Parts]:
    """Return the permutations in a formula."""
    if formula is None:
        return []
    _, inner, outer = formula
    return [w for w, _, _ in inner + outer]


def _explore(
    engine: ExactEngine, root: Parts, formulas: dict[Parts, Formula | None]
) -> Iterator[None]:
    """Enter the formulas that a permutation needs, each after those in it. Pause after each."""
    stack = [root]
    begun: dict[Parts, Formula | None] = {}
    while stack:
        w = stack.pop()
        if w in begun:
            formulas.setdefault(w, begun[w])
            continue
        # A permutation is on the stack a second time, for when those in its formula are done.
        begun[w] = engine.formula(w)
        stack.append(w)
        stack += [u for u in _needed(begun[w]) if u not in formulas]
        budget.check(budget.OBJECT_COST * len(begun), "the set of permutations on the way")
        yield


def _mirrored(w: Parts) -> Parts:
    """Return the conjugate of a permutation by the longest one."""
    return tuple([len(w) + 1 - value for value in reversed(w)])


def _mirrored_product(theory: Theory, found: dict[Parts, Pairs]) -> dict[Parts, Pairs]:
    """
    Return the image of a product under the symmetry that takes a flag to its dual.

    That mirrors each permutation, and reverses the order of the y and that of the q. It also
    changes the sign of each y, or in K-theory inverts each t.
    """
    first_q = theory.first_q()

    @cache
    def image(exponents: Exponents) -> tuple[Exponents, int]:
        y = exponents[:first_q][::-1]
        q = exponents[first_q:][::-1]
        if theory.has_beta:
            return tuple([-e for e in y]), 1
        return y + q, -1 if sum(y) % 2 else 1

    result = {}
    for w, pairs in found.items():
        progress.step()
        images = [image(exponents) for exponents, _ in pairs]
        result[_mirrored(w)] = [(e, sign * c) for (e, sign), (_, c) in zip(images, pairs)]
    return result


class _Route(NamedTuple):
    """One way to a product: transition for the ``first`` factor, perhaps in the mirror."""

    engine: ExactEngine
    is_mirrored: bool
    first: Parts
    second: Parts
    formulas: dict[Parts, Formula | None]


def _shortest_route(
    make: type[ExactEngine], theory: Theory, u: Parts, v: Parts, ceiling: Parts | None
) -> _Route:
    """Explore the four routes side by side, and return the one that needs the fewest formulas."""
    plain = make(theory, ceiling)
    mirror = make(theory, None if ceiling is None else _mirrored(ceiling))
    routes = []
    for first, second in [(u, v), (v, u)]:
        routes.append(_Route(plain, False, plain.key(first), plain.key(second), {}))
        keys = mirror.key(_mirrored(first)), mirror.key(_mirrored(second))
        routes.append(_Route(mirror, True, *keys, {}))
    for _ in zip(*[_explore(route.engine, route.first, route.formulas) for route in routes]):
        pass
    return next(route for route in routes if route.first in route.formulas)


def _along(route: _Route, theory: Theory) -> dict[Parts, Pairs]:
    """Return the product. The one with each permutation is dropped after its last use."""
    engine, is_mirrored, first, second, formulas = route
    uses = Counter(w for formula in formulas.values() for w in _needed(formula))
    products: dict[Parts, Vector] = {}
    held = 0
    for w, formula in formulas.items():
        if formula is None:
            products[w] = engine.basis_vector(second)
        else:
            r, inner, outer = formula
            products[w] = engine.step(
                r,
                [(products[x], monomial, sign) for x, monomial, sign in inner],
                [(products[x], monomial, sign) for x, monomial, sign in outer],
            )
        held += len(products[w])
        for x in _needed(formula):
            uses[x] -= 1
            if not uses[x]:
                held -= len(products.pop(x))
        budget.check(held // _LIMITS_ON_THE_WAY, "the set of products on the way")
    budget.check(budget.OBJECT_COST * len(products[first]), "this product")
    found = engine.coefficients(products[first])
    return _mirrored_product(theory, found) if is_mirrored else found


def product(theory: Theory, u: Parts, v: Parts, ceiling: Parts | None = None) -> dict[Parts, Pairs]:
    """Return the product of two permutations of 1, ..., n; or without q, its part below a third."""
    if ceiling is not None and not all(schubert.is_below(w, ceiling) for w in (u, v)):
        return {}
    if flag_steps is not None:
        with suppress(OverflowError):
            return _along(_shortest_route(flag_steps.Engine, theory, u, v, ceiling), theory)
    return _along(_shortest_route(ExactEngine, theory, u, v, ceiling), theory)


def in_terms_of_y(pairs: Pairs) -> tuple[Terms, int, Exponents]:
    """
    Write a coefficient in the t_j as a polynomial in the beta y_j, over a monomial in the t_j.

    Return the terms of that polynomial, their width, and the exponents of that monomial.
    """
    columns = list(zip(*(exponents for exponents, _ in pairs)))
    below = tuple(max(-min(column), 0) for column in columns)
    degrees = [max(column) + shift for column, shift in zip(columns, below)]
    width = terms.width_for(max(degrees))
    f = terms.from_dict({terms.pack(list(map(add, e, below)), width): c for e, c in pairs})
    for j, degree in enumerate(degrees):
        # This is Horner's rule, with 1 + y in place of t.
        low = j * width
        y = 1 << low
        total = terms.combine([(terms.between(f, low, width, degree, degree), -degree * y, 1)])
        for power in reversed(range(degree)):
            part = terms.between(f, low, width, power, power)
            total = terms.combine([(total, 0, 1), (total, y, 1), (part, -power * y, 1)])
        f = total
    return f, width, below
