"""
Schubert and Grothendieck polynomials by transition, with Lehmer codes for indices.

Let r be the last descent of w, and v the permutation whose code is one less at r. Lascoux's
transition formula says

    G_w = z_r G_v + (1 + beta z_r) sum of beta^(k-1) G_(v t_(i_1,r) ... t_(i_k,r)),

over i_1 < ... < i_k < r for which each v t_(i,r) covers v. No summand has more terms than G_w,
whereas divided differences from above pass through far larger polynomials.

Applied to one factor of a product, it leaves only products with a variable, which Lenart's form of
Monk's rule gives: (1 + beta z_k) G_w is the sum of (-1)^p beta^(p+q) G_v over the chains of covers
v = w (a_1,k)...(a_p,k)(k,b_1)...(k,b_q) with a_p < ... < a_1 < k < b_q < ... < b_1.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import count
from operator import add
from typing import Any

from . import budget, expansions, terms
from .branching import Parts, Window
from .compiled import monk, transition
from .terms import Terms


@lru_cache(maxsize=1 << 16)
def lehmer_code(w: Parts) -> Parts:
    """Return the code of a permutation, without trailing zeros."""
    code = [sum([x < value for x in w[k:]]) for k, value in enumerate(w)]
    while code and not code[-1]:
        code.pop()
    return tuple(code)


def from_lehmer_code(code: Parts) -> Parts:
    """Return the one-line notation of a code."""
    size = max(map(add, code, count(1)), default=1)
    if size > budget.terms:
        raise budget.exceeded("this permutation")
    unused = list(range(1, size + 1))
    return (*map(unused.pop, code), *unused)


def _others(code: Parts, has_beta: bool) -> list[Parts]:
    """Return the codes in the sum of the transition formula, for a code that does not end in 0."""
    r = len(code) - 1
    v = from_lehmer_code((*code[:r], code[r] - 1))
    covers, floor = [], 0
    for i in range(r - 1, -1, -1):
        if floor < v[i] < v[r]:
            covers.append(i)
            floor = v[i]
    budget.check(budget.OBJECT_COST << len(covers) * has_beta, "the transition formula")
    products = [v]
    for i in reversed(covers):
        for u in products[: None if has_beta else 1]:
            products.append((*u[:i], u[r], *u[i + 1 : r], u[i], *u[r + 1 :]))
    return list(map(lehmer_code, products[1:]))


def elements(width: int, has_beta: bool) -> Callable[[int], Terms]:
    """Return the map from the key of a code to the monomials of its polynomial."""

    def summands(key: int) -> list[tuple[int, int]]:
        code = terms.unpack(key, width)
        if all(a >= b for a, b in zip(code, code[1:])):
            return []
        z = 1 << width * (len(code) - 1)
        keys = [terms.pack(other, width) for other in _others(code, has_beta)]
        return [(key - z, z), *((k, shift) for k in keys for shift in (0, z)[: 1 + has_beta])]

    return expansions.by_recursion(("grothendieck", has_beta, width), summands)


def product_width(left: Sequence[int], right: Sequence[int]) -> int:
    """Return fields for the codes of a product, from the greatest entries in its factors."""
    # A permutation of 1, ..., N has exponents at most N - 1, N - 2, ..., and those span such ones.
    sizes = (max([x + k for k, x in enumerate(code)], default=0) for code in (left, right))
    return terms.width_for(sum(sizes))


def multiply(f: Terms, g: Terms, width: int, has_beta: bool, window: Window = None) -> Terms:
    """Return the product in the basis. ``OverflowError`` says that the kernel cannot make it."""
    if monk is None:
        raise OverflowError("there is no compiled kernel")
    left, right = ({terms.unpack(k, width): c for k, c in terms.to_dict(h).items()} for h in (f, g))
    if all(type(c) is int for c in (*left.values(), *right.values())):
        with suppress(OverflowError):
            return terms.within(monk.multiply(left, right, width, has_beta, window), width, window)
    # The coefficients may be to blame, so each pair of terms is multiplied without them.
    return terms.combine(
        (
            terms.within(monk.multiply({u: 1}, {v: 1}, width, has_beta, window), width, window),
            0,
            a * b,
        )
        for u, a in left.items()
        for v, b in right.items()
    )


def values(
    codes: Sequence[Parts], beta: Any, variables: Sequence[Any], size: Callable[[Any], int]
) -> list[Any]:
    """
    Return the values of the polynomials of these codes, which have no trailing zeros.

    ``size`` gives the terms that a value counts as.
    """
    if transition is not None:
        with suppress(OverflowError):
            return transition.evaluate(codes, beta, variables, size)
    known: dict[Parts, Any] = {(): 1}
    stack: list[tuple[Parts, list[Parts] | None]] = [(code, None) for code in codes]
    held = 0
    while stack:
        code, parts = stack.pop()
        if parts is not None:
            z = variables[len(code) - 1]
            rest = sum(known[u] * beta ** (sum(u) - sum(code)) for u in parts[1:])
            known[code] = z * known[parts[0]] + (1 + beta * z) * rest
            held += budget.OBJECT_COST + (0 if type(known[code]) is int else size(known[code]))
            budget.check(held // 4, "the set of values on the way")
        elif code not in known:
            v = lehmer_code(from_lehmer_code((*code[:-1], code[-1] - 1)))
            parts = [v, *_others(code, bool(beta))]
            stack += [(code, parts), *((u, None) for u in parts)]
    return [known[code] for code in codes]
