"""Run every part, or those named: ``make benchmark ARGS="tableaux bases"``."""

from __future__ import annotations

import itertools
import os
import platform
import random
import sys
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import sage.all
from sage.all import QQ, ZZ, PolynomialRing, SemistandardTableaux, SixVertexModel, crystals, matrix
from sage.version import version

import sage_lascoux as sl
from sage_lascoux._kernel.lascoux import expansions
from sage_lascoux.bases import _recent_monomials

from . import peers
from .boundaries import boundaries
from .conditions import conditions
from .flags import flags
from .lattice import lattice, random_states
from .measure import agree, forked, fraction, heading, memory, memory_growth, note, speedup, timed
from .rules import rules
from .weights import weights

SIX, SEVEN, EIGHT = (0, 1, 3, 2, 5, 4), (0, 2, 1, 4, 3, 6, 5), (0, 2, 1, 4, 3, 6, 5, 7)
KeyPolynomials = getattr(sage.all, "KeyPolynomials", None)


def size(f: Any) -> int:
    return f.number_of_terms()


def count(family: Any) -> int:
    return sum(1 for _ in family)


def rate(work: Any, **options: Any) -> Any:
    """Return the time for each item, when ``work`` returns their number."""
    total = timed(work, int, **options)
    return total.per(total.value)


def ready_dict() -> tuple[Any, ...]:
    exponents, coefficients = sl.lascoux_terms(SEVEN)
    keys = [(sum(e) - sum(SEVEN), *e) for e in exponents.tolist()]
    ring = PolynomialRing(ZZ, ["beta", *(f"z{i}" for i in range(1, 8))])
    return ring, dict(zip(keys, coefficients.tolist()))


def polynomials() -> None:
    ours = timed(lambda: sl.lascoux_polynomial(SIX), size)
    theirs = timed(lambda: peers.lascoux_polynomial(SIX), size)
    agree(ours, theirs)
    speedup("L_013254, against operators on dicts", ours, theirs)
    if KeyPolynomials is not None:
        key = timed(lambda: sl.lascoux_polynomial(SIX, beta=0), size)
        theirs = timed(
            lambda: KeyPolynomials(QQ)(list(SIX)).expand(), lambda f: size(f.polynomial())
        )
        agree(key, theirs)
        speedup("L_013254 at beta = 0, against KeyPolynomials", key, theirs)

    unit = timed(lambda ring, terms: ring(terms), size, ready_dict)
    whole = timed(lambda: sl.lascoux_polynomial(SEVEN), size)
    terms = timed(lambda: sl.lascoux_terms(SEVEN), lambda pair: len(pair[1]))
    model = [6, 5, 4, 3, 2, 1], [6, 7, 4, 5, 2, 3, 1], "lascoux"
    transfer = timed(lambda: sl.ColoredFiveVertexModel(*model).partition_function(), size)
    agree(unit, whole, terms, transfer)
    fraction("L_0214365, in units of I", whole, unit, 2)
    fraction("its terms, in units of I", terms, unit, 0.07)
    fraction("its transfer matrix, in units of I", transfer, unit, 10)
    large = timed(lambda: sl.lascoux_terms(EIGHT), lambda pair: len(pair[1]))
    fraction(
        "terms of L_02143657, per term, against L_0214365",
        large.per(large.value),
        terms.per(terms.value),
        3,
    )
    memory("terms of L_02143657, memory", memory_growth(lambda: sl.lascoux_terms(EIGHT)), 1024)
    states = rate(lambda: count(sl.ColoredFiveVertexModel(*model)))
    ice = rate(lambda: count(SixVertexModel(6, boundary_conditions="ice")))
    speedup("a state of that model, against SixVertexModel(6)", states, ice, 5)


def tableaux() -> None:
    def family() -> Any:
        return sl.SetValuedTableaux([4, 3, 2, 1], 5)

    def each(method: str, make: Any) -> Any:
        def work(elements: list[Any]) -> int:
            return count(getattr(x, method)() for x in elements)

        return rate(work, prepare=lambda: (list(make()),))

    theirs = rate(lambda: count(SemistandardTableaux([5, 4, 3, 2, 1], max_entry=6)))
    speedup("a tableau, against SemistandardTableaux", rate(lambda: count(family())), theirs, 10)
    note("iterating all of them, memory", f"{memory_growth(lambda: count(family())):.0f} MiB")
    first = itertools.islice(sl.SetValuedTableaux([5, 4, 3, 2, 1], 6), 3_000_000)
    note(
        "iterating 3000000 of a larger shape, memory",
        f"{memory_growth(lambda: count(first)):.0f} MiB",
    )
    theirs = each("lusztig_involution", lambda: crystals.Tableaux(["A", 4], shape=[4, 3, 2, 1]))
    speedup("Lusztig involution, against Sage's", each("lusztig_involution", family), theirs, 30)
    speedup("right Key, against Sage's involution", each("right_key_tableau", family), theirs, 10)
    note(
        "counting (10,7,7,3,1) with n = 12",
        timed(lambda: sl.SetValuedTableaux([10, 7, 7, 3, 1], 12).cardinality()),
    )


def research() -> None:
    def family() -> Any:
        return sl.SetValuedTableaux([4, 3, 2, 1], 5)

    def each(method: str) -> Any:
        def work(elements: list[Any]) -> int:
            return count(getattr(x, method)(i) for x in elements for i in range(1, 5))

        return rate(work, prepare=lambda: (list(itertools.islice(family(), 0, None, 10)),))

    fraction("sqrt_f, against f", each("sqrt_f"), each("f"), 2)
    fraction("k_f, against f", each("k_f"), each("f"), 3)
    fraction("k_e, against f", each("k_e"), each("f"), 3)
    refined = timed(lambda: sl.refined_grothendieck_polynomial([4, 3, 2, 1], 5), size)
    plain = timed(lambda: sl.symmetric_grothendieck_polynomial([4, 3, 2, 1], 5), size)
    fraction(
        f"one of the {refined.value} terms of refined G_4321, against a plain one",
        refined.per(refined.value),
        plain.per(plain.value),
        3,
    )
    skew = rate(lambda: count(sl.SetValuedTableaux([[4, 3, 2], [2, 1]], 5)))
    fraction("a skew tableau, against a straight one", skew, rate(lambda: count(family())), 2)

    def grassmannian(shape: list[int], descent: int) -> list[int]:
        head = [k + part for k, part in enumerate([*shape, *[0] * descent][descent - 1 :: -1], 1)]
        return head + sorted(set(range(1, head[-1])) - set(head))

    a, b = [4, 3, 2, 1], [3, 2, 1]
    ours = timed(lambda G: [len(G[a] * G[b])], list, lambda: (sl.StableGrothendieckFunctions(ZZ),))
    theirs = peers.package("grothmult_py", [[grassmannian(x, len(a + b)) for x in (a, b)]])
    agree(ours, theirs)
    speedup(f"G_4321 * G_321, {ours.value[0]} terms, against grothmult_py", ours, theirs, 100)
    shape, weight = [6, 5, 4, 3, 2, 1], [4] * 7
    ours = timed(lambda: sl.SetValuedTableaux(shape, 7, weight=weight).cardinality(), int)
    whole = timed(
        lambda: sl.symmetric_grothendieck_polynomial(shape, 7),
        lambda f: int(f[7, 4, 4, 4, 4, 4, 4, 4]),
    )
    agree(ours, whole)
    fraction("counting one weight of (6,5,4,3,2,1), against the polynomial", ours, whole, 1)


def integrability() -> None:
    def tables(colors: int = 3) -> tuple[Any, Any]:
        model = sl.ColoredFiveVertexModel([], range(1, colors + 1))
        return model.r_matrix(), model.boltzmann_weights()

    def matrices() -> tuple[Any, ...]:
        R, L = tables()
        ring, triples = R.base_ring(), list(itertools.product(range(4), repeat=3))
        beta, zi, zj = ring.gens()

        def acting(table: Any, a: int, b: int, *values: Any) -> Any:
            idle = 3 - a - b
            entries = [
                [table[s[a], s[b], t[a], t[b]](*values) * (s[idle] == t[idle]) for t in triples]
                for s in triples
            ]
            return matrix(ring, entries, sparse=True)

        return acting(R, 0, 1, beta, zi, zj), acting(L, 0, 2, beta, zi), acting(L, 1, 2, beta, zj)

    ours = timed(sl.yang_baxter_failures, lambda failures: not failures, tables)
    theirs = timed(lambda R, A, B: R * A * B == B * A * R, bool, matrices)
    agree(ours, theirs)
    speedup("RLL, 3 colors, against sparse matrices", ours, theirs)
    for colors in range(1, 6):
        solver = timed(sl.solve_yang_baxter, len, lambda k=colors: tables(k)[1:])
        note(f"solving for R, {colors} color{'s' * (colors > 1)}", solver)


def sampling() -> None:
    def model(n: int) -> Any:
        return sl.FiveVertexModel(range(n - 1, 0, -1), n)

    def weighted() -> Any:
        z = [QQ(1) / k for k in range(2, 32)]
        return model(30).random_element(beta=QQ(1) / 2, variables=z)

    note("counting the states with 50 rows", timed(lambda: model(50).cardinality()))
    note("a uniform state with 50 rows", timed(lambda: model(50).random_element()))
    tableaux = timed(lambda: sl.SetValuedTableaux(range(49, 0, -1), 50).random_element())
    note("a uniform set-valued tableau with 50 letters", tableaux)
    marked = timed(lambda: model(50).marked_states().random_element())
    fraction(
        "a weighted state with 30 rows, against a marked one with 50", timed(weighted), marked, 10
    )
    memory("that weighted state, memory", memory_growth(weighted), 1024)


def bases() -> None:
    left, right = (0, 2, 1, 0, 3), (1, 0, 3, 0, 2)

    def algebra(ring: Any = ZZ) -> tuple[Any, ...]:
        A = sl.AsymmetricPolynomials(ring)
        return A.lascoux(), A.lascoux_atom(), A.key()

    ours = timed(lambda L, At, k: At(L[left] * L[right]), len, algebra)
    theirs = timed(lambda: peers.atoms_of_product(left, right), len)
    agree(ours, theirs)
    speedup("At(L_02103 * L_10302), against dicts with a heap", ours, theirs)
    a, b = (0, 2, 1, 4, 0, 3), (1, 0, 3, 2, 4, 1)
    positive = timed(lambda L, At, k: At(L[a] * L[b]).is_positive(), bool, algebra)
    note("At(L_021403 * L_103241).is_positive()", positive)

    def large(L: Any, *others: Any) -> int:
        return len(L[0, 2, 1, 4, 3, 6] * L[1, 0, 3, 2, 5, 4])

    note("L_021436 * L_103254", timed(large, int, algebra))
    memory("L_021436 * L_103254, memory", memory_growth(lambda: large(*algebra())), 1024)
    if KeyPolynomials is not None:
        ours = timed(lambda L, At, k: k[left] * k[right], len, lambda: algebra(QQ))
        theirs = timed(lambda k: k(list(left)) * k(list(right)), len, lambda: (KeyPolynomials(QQ),))
        agree(ours, theirs)
        speedup("k_02103 * k_10302, against KeyPolynomials", ours, theirs, 20)


def normal_form() -> None:
    def modulo_2() -> tuple[Any, ...]:
        m = sl.AsymmetricPolynomials(sage.all.GF(2)).monomial()
        m[1] * m[1] + 1  # Sage finds its coercions before either clock starts
        return (m,)

    power = timed(lambda m: (m[1] + m[0, 1] + 1) ** 256, str, modulo_2)
    direct = timed(lambda m: m[256] + m[0, 256] + 1, str, modulo_2)
    agree(power, direct)
    fraction("(z1 + z2 + 1)^256 modulo 2, against building its answer", power, direct, 3)

    def factors(scale: int) -> tuple[Any, ...]:
        L = sl.AsymmetricPolynomials(QQ).lascoux()
        return L[0, 2, 1, 3] * L[1, 0, 2] / scale * scale, L[1, 0, 3, 0, 2]

    scaled, plain = (timed(lambda x, y: x * y, len, lambda s=s: factors(s)) for s in (3**45, 1))
    agree(scaled, plain)
    fraction("a product with x / 3^45 * 3^45, against one with x", scaled, plain, 3)

    def held_by_products() -> float:
        L = sl.AsymmetricPolynomials(ZZ).lascoux()
        tracemalloc.start()
        kept = [L[0, 0, 0, 0, 2, 3, 4] * L[0, 0, 0, 0, 0, 1, 2] for _ in range(20)]
        _recent_monomials.clear()
        expansions.clear()
        return tracemalloc.get_traced_memory()[0] / 2**20 if kept else 0

    memory("twenty products kept, beside the caches", forked(held_by_products), 19)


def random_pairs(sizes: list[int]) -> list[tuple[list[int], ...]]:
    draw = random.Random(0).sample
    return [(draw(range(1, n + 1), n), draw(range(1, n + 1), n)) for n in sizes]


def schubert() -> None:
    def products(name: str, pairs: list[Any], count: Any) -> Any:
        def work(basis: Any) -> list[int]:
            return [count(basis[u] * basis[v]) for u, v in pairs]

        return timed(work, list, lambda: (getattr(sl.AsymmetricPolynomials(ZZ), name)(),))

    pairs = random_pairs([9] * 4 + [10] * 4 + [11] * 4)
    ours = products("schubert", pairs, len)
    read = products("schubert", pairs, lambda x: len(x.monomial_coefficients()))
    for name in ("symfn", "schubmult_py_hybrid", "lrcalc"):
        theirs = peers.package(name, pairs)
        agree(ours, read, theirs)
        speedup(f"12 Schubert products, against {name}", ours, theirs, 1)
    speedup("the same with all terms read, against lrcalc", read, theirs, 1)
    pairs = random_pairs([9] * 6)
    ours, theirs = products("grothendieck", pairs, len), peers.package("grothmult_py", pairs)
    agree(ours, theirs)
    speedup("6 Grothendieck products, against grothmult_py", ours, theirs)


def pipes() -> None:
    def compare(name: str, function: Any, permutations: list[Any]) -> None:
        def ready() -> list[tuple[Any, ...]]:
            polynomials = map(function, permutations)
            return [
                (f.parent(), {tuple(e): int(c) for e, c in f.dict().items()}) for f in polynomials
            ]

        ours = timed(lambda: sum(size(function(w)) for w in permutations), int)
        unit = timed(lambda *data: sum(size(ring(terms)) for ring, terms in data), int, ready)
        agree(ours, unit)
        fraction(f"G of {name}, {ours.value} terms, against Sage's intake", ours, unit, 2)

    drawn = [w for pair in random_pairs([10] * 10) for w in pair]
    compare("a random w in S_10", sl.grothendieck_polynomial, drawn[:1])
    compare("20 random w in S_10", sl.grothendieck_polynomial, drawn)
    compare("163542, double", sl.double_grothendieck_polynomial, [[1, 6, 3, 5, 4, 2]])
    w = [1, 4, 2, 3, 9, 8, 5, 7, 6]
    for family, name in [(sl.PipeDreams, "all_rc_graphs"), (sl.BumplessPipeDreams, "all_bpds")]:
        ours = timed(lambda F=family: [count(F(w, excess=0))], list)
        theirs = peers.package(name, [w])
        agree(ours, theirs)
        speedup(
            f"listing {ours.value[0]} reduced {family.__name__}, against schubmult",
            ours,
            theirs,
            10,
        )
    w = [1, 4, 3, 2, 10, 9, 8, 7, 6, 5]
    counting = timed(lambda: sl.BumplessPipeDreams(w, excess=0).cardinality(), int)
    listing = timed(lambda: count(sl.BumplessPipeDreams(w, excess=0)), int)
    agree(counting, listing)
    fraction(f"counting {counting.value} bumpless ones, against listing", counting, listing, 0.1)


def single() -> None:
    classes = [0] * 3 + [1] * 5 + [*range(2, 9)] + [0] * 2 + [1] * 4 + [*range(8, 1, -1)]
    a = [8 * k for k in classes]
    b = [8 - 8 * k if k < 2 else 8 * (10 - k) for k in classes]
    c = [9 if k < 2 else 79 for k in classes]

    def algebra() -> tuple[Any, ...]:
        return (sl.AsymmetricPolynomials(ZZ, beta=0),)

    def constant(A: Any) -> Any:
        return A.demazure_atom().structure_constant(A.key()[a], A.key()[b], c)

    ours, theirs = timed(constant, int, algebra), timed(lambda: peers.hodges(a, b, c), int)
    agree(ours, theirs)
    speedup(f"Hodges's coefficient {ours.value}, against dicts", ours, theirs, 20)
    w = (1, 3, 2, 7, 6, 5, 17, 4, *range(16, 7, -1))
    ours = timed(lambda A: A.schubert()[w].expand(variables=[1] * 17), int, algebra)
    theirs = timed(lambda: peers.schubert_at_ones(w), int)
    agree(ours, theirs)
    speedup("a Schubert polynomial of S_17 at ones, against dicts", ours, theirs, 10)


def search() -> None:
    A = sl.AsymmetricPolynomials(ZZ)
    L, At = A.lascoux(), A.lascoux_atom()
    pairs = list(itertools.combinations_with_replacement(itertools.product(range(4), repeat=4), 2))

    def statement(pair: Any) -> bool:
        return At(L[pair[0]] * L[pair[1]]).is_positive()

    def run(processes: int) -> list[Any]:
        with ProcessPoolExecutor(processes) as pool:
            return sl.find_counterexamples(statement, pairs, pool, progress=False)

    one, two = (timed(lambda k=k: run(k), len) for k in (1, 2))
    agree(one, two)
    speedup(f"{len(pairs)} products on 2 processes, against 1", two, one, 1.7)


ALL = [polynomials, tableaux, research, integrability, lattice, boundaries, sampling, random_states]
ALL += [weights, conditions, bases, normal_form, schubert, flags, rules, pipes, single, search]
PARTS = {part.__name__: part for part in ALL}

if __name__ == "__main__":
    for name in set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {name}: choose from {', '.join(PARTS)}")
    print(f"Sage {version}, Python {platform.python_version()}, {os.cpu_count()} processors")
    for name in sys.argv[1:] or PARTS:
        heading(name)
        PARTS[name]()
