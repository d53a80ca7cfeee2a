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

from bisect import bisect
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from math import prod
from typing import NamedTuple

from .. import budget
from ..aliases import Coefficient, SizeInTerms
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import monk, transition
from ..lascoux import divided_differences, expansions
from ..lascoux.branching_rule import Parts


class Formula(NamedTuple):
    """The transition formula of one permutation. That of the identity has no terms."""

    #: The last descent r, and the value v(r). Both count from 0.
    row: int
    column: int
    #: For v and then for each other permutation: its number, and its power of beta.
    parts: list[tuple[int, int]]


#: A pair of a value that has been computed and the power of beta that goes with it.
_Part = tuple[Coefficient, int]
#: A code with no greater length or entry than this has a small polynomial.
_SHORT_CODE = 9


@lru_cache(maxsize=1 << 16)
def lehmer_code(w: Parts) -> Parts:
    """Return the code of a permutation, without trailing zeros."""
    later: list[int] = []
    code = []
    for value in reversed(w):
        smaller = bisect(later, value)
        later.insert(smaller, value)
        code.append(smaller)
    code.reverse()
    while code and not code[-1]:
        code.pop()
    return tuple(code)


def from_lehmer_code(code: Parts) -> Parts:
    """Return the one-line notation of a code."""
    size = max([entry + place for place, entry in enumerate(code, start=1)], default=1)
    if size > budget.terms:
        raise budget.exceeded("this permutation")
    unused = list(range(1, size + 1))
    values = [unused.pop(entry) for entry in code]
    return (*values, *unused)


def _others(code: Parts, has_beta: bool) -> list[Parts]:
    """Return the codes in the sum of the transition formula, for a code that does not end in 0."""
    r = len(code) - 1
    v = from_lehmer_code((*code[:r], code[r] - 1))
    # The places i < r for which v t_(i,r) covers v.
    covers = []
    floor = 0
    for i in range(r - 1, -1, -1):
        if floor < v[i] < v[r]:
            covers.append(i)
            floor = v[i]
    subsets = 2 ** len(covers) if has_beta else 1
    budget.check(budget.OBJECT_COST * subsets, "the transition formula")
    products = [v]
    for i in reversed(covers):
        # Without beta, only the products with a single transposition remain.
        for u in list(products) if has_beta else [v]:
            products.append((*u[:i], u[r], *u[i + 1 : r], u[i], *u[r + 1 :]))
    return [lehmer_code(u) for u in products[1:]]


def elements(width: int, has_beta: bool) -> Callable[[int], Terms]:
    """Return the map from the key of a code to the monomials of its polynomial."""

    def summands(key: int) -> list[tuple[int, int]]:
        code = terms.unpack(key, width)
        if all(a >= b for a, b in zip(code, code[1:])):
            return []
        z = 1 << (width * (len(code) - 1))
        result = [(key - z, z)]
        for other in _others(code, has_beta):
            other_key = terms.pack(other, width)
            result.append((other_key, 0))
            if has_beta:
                result.append((other_key, z))
        return result

    return expansions.by_recursion(("grothendieck", has_beta, width), summands)


def product_width(left: Sequence[int], right: Sequence[int]) -> int:
    """Return a width for the codes of a product, given the greatest entries in its factors."""
    # A permutation of 1, ..., N has exponents at most N - 1, N - 2, ..., and those span such ones.
    sizes = (max([x + k for k, x in enumerate(code)], default=0) for code in (left, right))
    return terms.width_for(sum(sizes))


def is_below(u: Parts, w: Parts) -> bool:
    """Tell whether u is at most w in Bruhat order. The two may have different sizes."""
    size = max(len(u), len(w))
    u = (*u, *range(len(u) + 1, size + 1))
    w = (*w, *range(len(w) + 1, size + 1))
    descents = [k for k in range(1, size) if u[k - 1] > u[k]]
    return all(a <= b for k in descents for a, b in zip(sorted(u[:k]), sorted(w[:k])))


def multiply(f: Terms, g: Terms, width: int, has_beta: bool, ceiling: Parts | None = None) -> Terms:
    """
    Return the product in the basis. ``OverflowError`` says that the kernel cannot make it.

    Every step of Monk's rule rises in Bruhat order. So if only the terms below a permutation are
    wanted, which is called the ``ceiling``, all others can be dropped as soon as they appear.
    """
    if monk is None:
        raise OverflowError("there is no compiled kernel")

    def by_code(factor: Terms) -> dict[Parts, Coefficient]:
        found = {terms.unpack(key, width): value for key, value in terms.to_dict(factor).items()}
        if ceiling is None:
            return found
        return {code: c for code, c in found.items() if is_below(from_lehmer_code(code), ceiling)}

    def product(first: dict[Parts, int], second: dict[Parts, int]) -> Terms:
        return monk.multiply(first, second, width, has_beta, ceiling)

    left = by_code(f)
    right = by_code(g)
    if not (left and right):
        return terms.from_dict({})
    if all(type(c) is int for c in (*left.values(), *right.values())):
        with suppress(OverflowError):
            return product(left, right)
    # The coefficients may be to blame, so each pair of terms is multiplied without them.
    return terms.combine(
        (product({u: 1}, {v: 1}), 0, a * b) for u, a in left.items() for v, b in right.items()
    )


def values(
    codes: Sequence[Parts], beta: Coefficient, variables: Sequence[Coefficient], size: SizeInTerms
) -> list[Coefficient]:
    """
    Return the values of the polynomials of these codes, which have no trailing zeros.

    Only the Python integer 0 for ``beta`` leaves out the terms with beta, since an element of a
    ring may equal 0 without being exactly 0.
    """
    if transition is not None:
        with suppress(OverflowError):
            return transition.evaluate(codes, beta, variables, size)
    return weighted_values(codes, beta, lambda row, column: variables[row], size)


def formulas(codes: Sequence[Parts], has_beta: bool) -> tuple[list[Formula], list[int]]:
    """
    Return the transition formulas that some codes need, and the numbers of those codes.

    The number of a permutation is the position of its formula, which comes after those of the
    permutations in it. The compiled path gives plain tuples with the fields of a ``Formula``.
    """
    most = budget.terms // budget.OBJECT_COST
    if transition is not None:
        with suppress(OverflowError):
            return transition.formulas(codes, has_beta, most)
    result = [Formula(row=-1, column=0, parts=[])]
    numbers: dict[Parts, int] = {(): 0}
    # A code is on the stack twice: alone, and with the codes in its formula once they are done.
    stack: list[tuple[Parts, list[Parts] | None]] = [(code, None) for code in codes]
    while stack:
        code, parts = stack.pop()
        if parts is not None:
            r = len(code) - 1
            v = from_lehmer_code((*code[:r], code[r] - 1))
            with_powers = [(numbers[u], max(sum(u) - sum(code), 0)) for u in parts]
            numbers[code] = len(result)
            result.append(Formula(r, v[r] - 1, with_powers))
            budget.check(budget.OBJECT_COST * len(result), "the set of permutations on the way")
        elif code not in numbers:
            v = from_lehmer_code((*code[:-1], code[-1] - 1))
            parts = [lehmer_code(v), *_others(code, has_beta)]
            stack.append((code, parts))
            stack.extend((u, None) for u in parts)
    return result, [numbers[code] for code in codes]


def _fold(
    codes: Sequence[Parts],
    has_beta: bool,
    one: Coefficient,
    step: Callable[[int, int, list[_Part]], Coefficient],
    size: SizeInTerms,
) -> list[Coefficient]:
    """
    Compute something for each code along the graph of the transition formula.

    The identity has the value ``one``. Any other permutation has ``step(row, column, parts)``,
    with the fields of its ``Formula``, but with values for numbers. A value is dropped after its
    last use.
    """
    steps, roots = formulas(codes, has_beta)
    uses = Counter(roots) + Counter(k for _, _, parts in steps for k, _ in parts)
    known: dict[int, Coefficient] = {}
    held = 0
    for number, (row, column, parts) in enumerate(steps):
        if parts:
            known[number] = step(row, column, [(known[k], power) for k, power in parts])
        else:
            known[number] = one
        held += size(known[number])
        for k, _ in parts:
            uses[k] -= 1
            if not uses[k]:
                held -= size(known.pop(k))
        budget.check(held // 2, "the set of polynomials on the way to this one")
    return [known[k] for k in roots]


def weighted_values(
    codes: Sequence[Parts],
    beta: Coefficient,
    weight: Callable[[int, int], Coefficient],
    size: SizeInTerms,
) -> list[Coefficient]:
    """Return ``values`` when the z_r of each formula is the ``weight`` of its row and column."""

    def step(row: int, column: int, parts: list[_Part]) -> Coefficient:
        (of_v, _), *others = parts
        rest = sum(value * beta**power if power else value for value, power in others)
        return weight(row, column) * (of_v + beta * rest) + rest

    has_beta = type(beta) is not int or beta != 0
    return _fold(codes, has_beta, 1, step, lambda x: 1 if type(x) is int else size(x))


def check_size(code: Parts, is_double: bool, has_beta: bool = True) -> None:
    """Refuse at once a polynomial that is sure to be too large."""
    if is_double and code:
        # Nothing cancels, and the crosses at the left of row i give any power of z_i up to their
        # number. Those of the longest row give any set of their y too.
        *others, longest = sorted(code)
        budget.check(prod(entry + 1 for entry in others) << longest, "this polynomial")
    if len(code) > _SHORT_CODE or max(code, default=0) > _SHORT_CODE:
        # It is a positive sum of Lascoux polynomials, among which is that of its code.
        divided_differences.check_size(code, atom=False, has_beta=has_beta)


def cell(row: int, column: int | None, width: int, has_beta: bool) -> list[int]:
    """Return the keys of z + y + beta z y, for the fields of z and y; or with no y, that of z."""
    z = 1 << (row * width)
    if column is None:
        return [z]
    y = 1 << (column * width)
    return [z, y, z + y] if has_beta else [z, y]


def polynomial(code: Parts, width: int, has_beta: bool, first_y: int | None = None) -> Terms:
    """Return the monomials for one code. With the field of y_1, it is the double polynomial."""

    def step(r: int, column: int, parts: list[tuple[Terms, int]]) -> Terms:
        keys = cell(r, None if first_y is None else first_y + column, width, has_beta)
        (factor, _), *others = parts
        rest = [(f, 0, 1) for f, _ in others]
        if has_beta and rest:
            rest = [(terms.combine(rest), 0, 1)]
            factor = terms.combine([(factor, 0, 1), *rest])
        summands = [(factor, key, 1) for key in keys]
        return terms.combine(summands + rest)

    (result,) = _fold([code], has_beta, terms.from_dict({0: 1}), step, len)
    return result


def by_operators(code: Parts, width: int, has_beta: bool, first_y: int | None = None) -> Terms:
    """Return ``polynomial`` by divided differences, from a weakly decreasing code above it."""
    parts = list(code)
    word = []
    i = 1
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
