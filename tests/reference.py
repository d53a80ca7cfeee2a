"""The definitions, written as slowly and plainly as possible. Nothing here calls the package."""

import itertools
from functools import lru_cache
from math import comb

import sage.all
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing


def ring(n):
    return PolynomialRing(ZZ, ["beta"] + [f"z{i}" for i in range(1, n + 1)])


def shapes(n, largest=3):
    """Partitions with n parts, zeros included."""
    return list(itertools.combinations_with_replacement(range(largest, -1, -1), n))


def small_shapes():
    return [shape for n in range(1, 5) for shape in shapes(n)]


def permutations(n):
    return list(itertools.permutations(range(1, n + 1)))


def act(w, shape):
    return tuple(shape[w.index(place)] for place in range(1, len(w) + 1))


def rearrangements(shape):
    return sorted(set(itertools.permutations(shape)))


def shortest(alpha):
    return tuple(sorted(range(1, len(alpha) + 1), key=lambda place: -alpha[place - 1]))


def swap(f, x, y):
    return f.subs({x: y, y: x})


def operator(f, x, y, beta):
    numerator = x * (1 + beta * y) * f - y * (1 + beta * x) * swap(f, x, y)
    quotient, remainder = numerator.quo_rem(x - y)
    assert not remainder
    return quotient


@lru_cache(maxsize=4096)
def by_definition(shape, w, atom):
    """The operators of a reduced word of w, applied to the monomial of the shape."""
    beta, *z = ring(len(w)).gens()
    for i in range(1, len(w)):
        if w.index(i) > w.index(i + 1):
            shorter = tuple({i: i + 1, i + 1: i}.get(x, x) for x in w)
            f = by_definition(shape, shorter, atom)
            return operator(f, z[i - 1], z[i], beta) - (f if atom else 0)
    return ring(len(w)).monomial(0, *shape)


def lascoux(alpha, atom=False):
    return by_definition(tuple(sorted(alpha, reverse=True)), shortest(alpha), atom)


def subsets(n):
    letters = range(1, n + 1)
    return [list(s) for k in letters for s in itertools.combinations(letters, k)]


def set_valued_tableaux(shape, n, inner=()):
    starts = [*inner, *[0] * len(shape)]
    found = [[]]
    for r, length in enumerate(part for part in shape if part):
        found = [[*rows, [None] * starts[r]] for rows in found]
        for c in range(starts[r], length):
            found = [
                [*rows[:-1], [*rows[-1], cell]]
                for rows in found
                for cell in subsets(n)
                if (c == starts[r] or rows[r][c - 1][-1] <= cell[0])
                and (r == 0 or c < starts[r - 1] or rows[r - 1][c][-1] < cell[0])
            ]
    return found


def lowered(rows, i):
    """f_i by the column rule of Monical, Pechenik and Scrimshaw."""
    unmatched = []
    for c in range(len(rows[0]) if rows else 0):
        column = {x for row in rows if c < len(row) for x in row[c]}
        if i + 1 in column and i not in column:
            unmatched.append(("-", c))
        elif i in column and i + 1 not in column:
            if unmatched and unmatched[-1][0] == "-":
                unmatched.pop()
            else:
                unmatched.append(("+", c))
    pluses = [c for sign, c in unmatched if sign == "+"]
    if not pluses:
        return None
    c = pluses[-1]
    rows = [[set(cell) for cell in row] for row in rows]
    row = next(row for row in rows if c < len(row) and i in row[c])
    row[c].add(i + 1)
    row[c + 1 if c + 1 < len(row) and i in row[c + 1] else c].remove(i)
    return [[sorted(cell) for cell in row] for row in rows]


def frozen(rows):
    return tuple(tuple(tuple(map(int, cell)) for cell in row) for row in rows)


def kaon(alpha):
    beta, *z = ring(len(alpha)).gens()
    result, start = ring(len(alpha)).one(), 0
    for place, part in enumerate(alpha):
        if part:
            block = 0
            for b in itertools.product(range(part + 1), repeat=place + 1 - start):
                if b[-1] and sum(b) >= part:
                    e = sum(b) - part
                    term = ZZ(sum(map(bool, b)) - 1).binomial(e) * beta**e
                    block += term * sage.all.prod(x**k for x, k in zip(z[start:], b))
            result, start = result * block, place + 1
    return result


def left_shifts(alpha):
    def places(gamma):
        return [k for k, part in enumerate(gamma) if part]

    return [
        gamma
        for gamma in rearrangements(alpha)
        if list(filter(None, gamma)) == list(filter(None, alpha))
        and all(a <= b for a, b in zip(places(gamma), places(alpha)))
    ]


@lru_cache(maxsize=1024)
def grothendieck(w):
    beta, *z = ring(len(w)).gens()
    for i in range(len(w) - 1):
        if w[i] < w[i + 1]:
            f = (1 + beta * z[i + 1]) * grothendieck((*w[:i], w[i + 1], w[i], *w[i + 2 :]))
            return (f - swap(f, z[i], z[i + 1])) // (z[i] - z[i + 1])
    return ring(len(w)).monomial(0, *range(len(w) - 1, -1, -1))


def hodges_example(p, q):
    """The indices a, b, c of Hodges, and the coefficient that he gives for them."""
    m, size = p + q - 1, p + q
    high = list(range(2, m + 2))
    classes = [0] * p + [1] * q + high + [0] * (p - 1) + [1] * (q - 1) + high[::-1]
    a = [k * size for k in classes]
    b = [(size, 0)[k] if k < 2 else (m + 3 - k) * size for k in classes]
    c = [size + 1 if k < 2 else (m + 3) * size - 1 for k in classes]
    return a, b, c, comb(m, p) * comb(m, p - 1) * (2 - (p - 2) * (q - 2)) // m


def double_ring(n):
    return PolynomialRing(ZZ, ["beta"] + [f"{x}{i}" for x in "zy" for i in range(1, n + 1)])


@lru_cache(maxsize=256)
def double_grothendieck(w):
    n, (beta, *z) = len(w), double_ring(len(w)).gens()
    for i in range(n - 1):
        if w[i] < w[i + 1]:
            f = (1 + beta * z[i + 1]) * double_grothendieck((*w[:i], w[i + 1], w[i], *w[i + 2 :]))
            return (f - swap(f, z[i], z[i + 1])) // (z[i] - z[i + 1])
    cells = [(z[i], z[n + j]) for i in range(n) for j in range(n - 1 - i)]
    return sage.all.prod((x + y + beta * x * y for x, y in cells), beta**0)


def demazure_product(word, n):
    w = list(range(1, n + 1))
    for i in word:
        w[i - 1 : i + 1] = sorted(w[i - 1 : i + 1], reverse=True)
    return tuple(w)
