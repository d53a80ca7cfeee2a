"""What users have without this package: short scripts on plain dicts, and other packages."""

from __future__ import annotations

import heapq
import json
import runpy
import signal
import subprocess
import sys
from functools import cache
from itertools import accumulate
from math import comb
from pathlib import Path
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .measure import Time, median

Exponents = tuple[int, ...]


def _exchanged(alpha: Exponents, i: int) -> Exponents:
    return (*alpha[:i], alpha[i + 1], alpha[i], *alpha[i + 2 :])


def _first_ascent(alpha: Exponents) -> int | None:
    return next((i for i in range(len(alpha) - 1) if alpha[i] < alpha[i + 1]), None)


@cache
def _on_dicts(alpha: Exponents, atom: bool) -> dict[Exponents, int]:
    """Return a polynomial or an atom at beta = 1, applying the operator term by term."""
    i = _first_ascent(alpha)
    if i is None:
        return {alpha: 1}
    f = _on_dicts(_exchanged(alpha, i), atom)
    result = {e: -c for e, c in f.items()} if atom else {}
    for e, c in f.items():
        for a, b in ((e[i], e[i + 1]), (e[i], e[i + 1] + 1)):
            sign, powers = (c, range(b, a + 1)) if a >= b else (-c, range(a + 1, b))
            for k in powers:
                key = (*e[:i], k, a + b - k, *e[i + 2 :])
                result[key] = result.get(key, 0) + sign
    return {e: c for e, c in result.items() if c}


def lascoux_polynomial(alpha: Exponents) -> Any:
    """Return a Sage polynomial by way of plain dicts, which beats dividing in Sage's own ring."""
    ring = PolynomialRing(ZZ, ["beta", *(f"z{i + 1}" for i in range(len(alpha)))])
    return ring({(sum(e) - sum(alpha), *e): c for e, c in _on_dicts(alpha, False).items()})


def atoms_of_product(left: Exponents, right: Exponents) -> dict[Exponents, int]:
    """Eliminate on plain dicts, with the lead terms in a heap."""

    def order(e: Exponents) -> tuple[Any, ...]:
        return sum(e), [-x for x in reversed(e)], e

    remainder: dict[Exponents, int] = {}
    for e, c in _on_dicts(left, False).items():
        for g, d in _on_dicts(right, False).items():
            key = tuple(map(int.__add__, e, g))
            remainder[key] = remainder.get(key, 0) + c * d
    heap = sorted(map(order, remainder))
    result = {}
    while remainder:
        lead = heapq.heappop(heap)[-1]
        if lead not in remainder:
            continue
        factor = result[lead] = remainder[lead]
        for e, c in _on_dicts(lead, True).items():
            if e not in remainder:
                heapq.heappush(heap, order(e))
            remainder[e] = remainder.get(e, 0) - factor * c
            if not remainder[e]:
                del remainder[e]
    return result


def hodges(a: list[int], b: list[int], c: list[int]) -> int:
    """Evaluate his formula on plain dicts, taking out one variable at a time."""
    n = len(c)
    states = {tuple(z - x - y for x, y, z in zip(a, b, c)): 1}
    for i in range(n):
        for j in range(n - 1, i, -1):
            power = (a[i] < a[j]) + (b[i] < b[j]) + (c[i] > c[j]) - 1
            for state, count in list(states.items()) if power else ():
                # No prefix sum of what remains may fall below 0.
                room = min(accumulate(state[: j - i])) if state[0] else 0
                moved = list(state)
                for amount in range(1, (room if power > 0 else min(room, 1)) + 1):
                    moved[0] -= 1
                    moved[j - i] += 1
                    key = tuple(moved)
                    factor = comb(amount + power - 1, amount) if power > 0 else -1
                    states[key] = states.get(key, 0) + factor * count
        states = {state[1:]: count for state, count in states.items() if count and not state[0]}
    return states.get((), 0)


def schubert_at_ones(w: Exponents) -> int:
    """Apply the transition formula, memoized on a plain dict."""
    known: dict[Exponents, int] = {}

    def value(w: Exponents) -> int:
        if w in known:
            return known[w]
        r, s = len(w) - 2, len(w) - 1
        while r >= 0 and w[r] < w[r + 1]:
            r -= 1
        if r < 0:
            return 1
        while w[s] > w[r]:
            s -= 1
        v = list(w)
        v[r], v[s] = v[s], v[r]
        total, floor = value(tuple(v)), 0
        for i in range(r - 1, -1, -1):
            if floor < v[i] < v[r]:
                floor, u = v[i], v[:]
                u[i], u[r] = u[r], u[i]
                total += value(tuple(u))
        known[w] = total
        return total

    return value(w)


_PACKAGES = ["schubmult==6.0.0", "symfn==0.9.0", "lrcalc==2.1"]

#: For each rival, what it imports, and what it does with one ``item`` to give a count.
_RIVALS = {
    "lrcalc": ("import lrcalc", "len(lrcalc.schubmult(*item))"),
    "symfn": ("import symfn", "len(symfn.schubert_multiply([(item[0], 1)], [(item[1], 1)]))"),
    "schubmult_py_hybrid": (
        "from schubmult import Permutation as P; from schubmult.mult import schubmult_py_hybrid",
        "len(schubmult_py_hybrid({P(item[0]): 1}, P(item[1])))",
    ),
    "all_rc_graphs": (
        "from schubmult import Permutation as P, RCGraph",
        "len(RCGraph.all_rc_graphs(P(item)))",
    ),
    "all_bpds": ("from schubmult import Permutation as P, BPD", "len(BPD.all_bpds(P(item)))"),
    "grothmult_py": (
        "from schubmult import Permutation as P; from schubmult.mult.groth import grothmult_py",
        "sum(c != 0 for c in grothmult_py({P(item[0]): 1}, P(item[1])).values())",
    ),
    "schubert_coefficient": ("import symfn", "symfn.schubert_coefficient(*item)"),
}

_IN_FLAGS = """
from schubmult import Permutation as P
from schubmult.abc import y
from schubmult.mult.{} import {} as multiply
from symengine import expand

def terms(item):
    u, v = item
    return [c for w, c in multiply({{P(u): 1}}, P(v){}).items() if len(w) <= len(u)]

def expanded(item):
    return sum(expand(c) != 0 for c in terms(item))
"""
# Its coefficients in K-theory are sums of fractions. They are expanded over one denominator.
_OVER_ONE_DENOMINATOR = """
def expanded(item):
    return sum(expand(c.as_numer_denom()[0]) != 0 for c in terms(item))
"""
# Its quantum products have further q, which are 0 in the flag variety.
_WITHOUT_LATER_Q = """
from schubmult.abc import q
def expanded(item):
    later = {q[k]: 0 for k in range(len(item[0]), 2 * len(item[0]))}
    return sum(expand(c).xreplace(later) != 0 for c in terms(item))
"""
for _module, _name, _more, _rest in [
    ("double", "schubmult_double", ", y, y", ""),
    ("groth_double", "grothmult_double", ", y, y", _OVER_ONE_DENOMINATOR),
    ("quantum", "schubmult_q_fast", "", _WITHOUT_LATER_Q),
]:
    _setup = _IN_FLAGS.format(_module, _name, _more) + _rest
    _RIVALS[_name] = (_setup, "expanded(item)")
    _RIVALS[f"{_name}, unexpanded"] = (_setup, "len(terms(item))")

_SCRIPT = """
import json, signal, sys, time
{}
items, timeout = json.loads(sys.argv[1])
signal.alarm(timeout)
began = time.perf_counter()
counts = [{} for item in items]
print(json.dumps([time.perf_counter() - began, counts]))
"""


def package(name: str, items: list[Any], timeout: int = 60) -> Time:
    """Time another package on all the items, in fresh processes, without its imports."""
    if sys.version_info < (3, 10):
        raise SystemExit("schubmult needs Python 3.10")
    overlay = runpy.run_path(str(Path(__file__).parent.parent / "tools" / "run.py"))["overlay"]
    script, data = _SCRIPT.format(*_RIVALS[name]), json.dumps([items, timeout])
    command = [overlay("peers", _PACKAGES), "-I", "-c", script, data]

    def once() -> Time:
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode == -signal.SIGALRM:
            return Time(timeout, stopped=True)
        if result.returncode:
            raise RuntimeError(result.stderr)
        return Time(*json.loads(result.stdout.splitlines()[-1]))

    return median(once)
