"""
Schubert and Grothendieck polynomials by transition, with Lehmer codes for indices.

Let r be the last descent of w, and v the permutation whose code is one less at r. Lascoux's
transition formula says

    G_w = z_r G_v + (1 + beta z_r) sum of beta^(k-1) G_(v t_(i_1,r) ... t_(i_k,r)),

over i_1 < ... < i_k < r for which each v t_(i,r) covers v. No summand has more terms than G_w,
whereas divided differences from above pass through far larger polynomials. For the double
polynomial, z_r becomes z_r + y_j + beta z_r y_j with j = v(r).

Applied to one factor of a product, it leaves only products with a variable, which Lenart's form of
Monk's rule gives: (1 + beta z_k) G_w is the sum of (-1)^p beta^(p+q) G_v over the chains of covers
v = w (a_1,k)...(a_p,k)(k,b_1)...(k,b_q) with a_p < ... < a_1 < k < b_q < ... < b_1.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import count
from math import prod
from operator import add
from typing import Any

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import monk, transition
from ..lascoux import divided_differences, expansions
from ..lascoux.branching_rule import Parts, Window

#: The place r and the value v(r), from 0; and the number and the power of beta of v and the others.
Formula = tuple[int, int, list[tuple[int, int]]]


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

    Only the Python integer 0 for ``beta`` leaves out the terms with beta, since an element of a
    ring may equal 0 without being exactly 0. ``size`` gives the terms that a value counts as.
    """
    if transition is not None:
        with suppress(OverflowError):
            return transition.evaluate(codes, beta, variables, size)
    return weighted_values(codes, beta, lambda row, column: variables[row], size)


def formulas(codes: Sequence[Parts], has_beta: bool) -> tuple[list[Formula], list[int]]:
    """Return the formulas that some codes need, each after those in it, and the codes' numbers."""
    most = budget.terms // budget.OBJECT_COST
    if transition is not None:
        with suppress(OverflowError):
            return transition.formulas(codes, has_beta, most)
    result: list[Formula] = [(-1, 0, [])]
    numbers: dict[Parts, int] = {(): 0}
    stack: list[tuple[Parts, list[Parts] | None]] = [(code, None) for code in codes]
    while stack:
        code, parts = stack.pop()
        if parts is not None:
            r, numbers[code] = len(code) - 1, len(result)
            column = from_lehmer_code((*code[:r], code[r] - 1))[r] - 1
            result.append((r, column, [(numbers[u], max(sum(u) - sum(code), 0)) for u in parts]))
            budget.check(budget.OBJECT_COST * len(result), "the set of permutations on the way")
        elif code not in numbers:
            v = lehmer_code(from_lehmer_code((*code[:-1], code[-1] - 1)))
            parts = [v, *_others(code, has_beta)]
            stack += [(code, parts), *((u, None) for u in parts)]
    return result, [numbers[code] for code in codes]


def _fold(
    codes: Sequence[Parts],
    has_beta: bool,
    one: Any,
    step: Callable[..., Any],
    size: Callable[[Any], int],
) -> list[Any]:
    """Compute each formula by ``step(r, column, pairs (value, power))``, holding few values."""
    steps, roots = formulas(codes, has_beta)
    uses = Counter(roots) + Counter(k for _, _, parts in steps for k, _ in parts)
    known: dict[int, Any] = {}
    held = 0
    for number, (r, column, parts) in enumerate(steps):
        known[number] = step(r, column, [(known[k], e) for k, e in parts]) if parts else one
        held += size(known[number])
        for k, _ in parts:
            uses[k] -= 1
            held -= 0 if uses[k] else size(known.pop(k))
        budget.check(held // 2, "the set of polynomials on the way to this one")
    return [known[k] for k in roots]


def weighted_values(
    codes: Sequence[Parts], beta: Any, weight: Callable[[int, int], Any], size: Callable[[Any], int]
) -> list[Any]:
    """Return ``values`` when the z_r of each formula is the ``weight`` of its row and column."""

    def step(r: int, column: int, parts: list[tuple[Any, int]]) -> Any:
        u, rest = weight(r, column), sum(x * beta**e if e else x for x, e in parts[1:])
        return u * (parts[0][0] + beta * rest) + rest

    has_beta = type(beta) is not int or beta != 0
    return _fold(codes, has_beta, 1, step, lambda x: 1 if type(x) is int else size(x))


def check_size(code: Parts, is_double: bool) -> None:
    """Refuse at once a double polynomial that is sure to be too large."""
    # Nothing cancels. The crosses at the left of row i give any power of z_i up to their number.
    budget.check(prod(entry + 1 for entry in code) * is_double, "this polynomial")


def cell(row: int, column: int | None, width: int, has_beta: bool) -> list[int]:
    """Return the keys of z + y + beta z y, for the fields of z and y; or with no y, that of z."""
    z = 1 << row * width
    if column is None:
        return [z]
    y = 1 << column * width
    return [z, y, z + y][: 2 + has_beta]


def polynomial(code: Parts, width: int, has_beta: bool, first_y: int | None = None) -> Terms:
    """Return the monomials for one code. With the field of y_1, it is the double polynomial."""

    def step(r: int, column: int, parts: list[tuple[Terms, int]]) -> Terms:
        keys = cell(r, None if first_y is None else first_y + column, width, has_beta)
        factor, rest = parts[0][0], [(f, 0, 1) for f, _ in parts[1:]]
        if has_beta and rest:
            rest = [(terms.combine(rest), 0, 1)]
            factor = terms.combine([(factor, 0, 1), *rest])
        return terms.combine([*((factor, key, 1) for key in keys), *rest])

    return _fold([code], has_beta, terms.from_dict({0: 1}), step, len)[0]


def by_operators(code: Parts, width: int, has_beta: bool, first_y: int | None = None) -> Terms:
    """Return ``polynomial`` by divided differences, from a weakly decreasing code above it."""
    parts, word, i = list(code), [], 1
    while i < len(parts):
        if parts[i - 1] < parts[i]:
            parts[i - 1], parts[i] = parts[i] + 1, parts[i - 1]
            word.append(i)
            i = max(i - 1, 1)
        else:
            i += 1
    f = terms.from_dict({0: 1})
    for r, part in enumerate(parts):
        for c in range(part):
            keys = cell(r, None if first_y is None else first_y + c, width, has_beta)
            f = terms.combine((f, key, 1) for key in keys)
    rule = divided_differences.GROTHENDIECK if has_beta else divided_differences.DIVIDED_DIFFERENCE
    return divided_differences.apply_word(rule, f, word[::-1], width)
