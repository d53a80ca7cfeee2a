"""What users have without this package: short scripts, and the package schubmult."""

from __future__ import annotations

import heapq
import json
import runpy
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .measure import Time

Exponents = tuple[int, ...]


def _exchanged(alpha: Exponents, i: int) -> Exponents:
    return (*alpha[:i], alpha[i + 1], alpha[i], *alpha[i + 2 :])


def _first_ascent(alpha: Exponents) -> int | None:
    return next((i for i in range(len(alpha) - 1) if alpha[i] < alpha[i + 1]), None)


def swap_and_divide(alpha: Exponents) -> Any:
    """Return the Lascoux polynomial by the formula for the operator, in a Sage ring over QQ."""
    ring = PolynomialRing(QQ, ["beta", *(f"z{i + 1}" for i in range(len(alpha)))])
    i = _first_ascent(alpha)
    if i is None:
        return ring.monomial(0, *alpha)
    f, (beta, *z) = swap_and_divide(_exchanged(alpha, i)), ring.gens()
    x, y = z[i], z[i + 1]
    g = x * (1 + beta * y) * f
    return (g - g.subs({x: y, y: x})) // (x - y)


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


def atoms_of_product(left: Exponents, right: Exponents, with_heap: bool) -> dict[Exponents, int]:
    """Eliminate on plain dicts. The lead term is found with ``min``, or else kept in a heap."""

    def order(e: Exponents) -> tuple[Any, ...]:
        return sum(e), [-x for x in reversed(e)], e

    remainder: dict[Exponents, int] = {}
    for e, c in _on_dicts(left, False).items():
        for g, d in _on_dicts(right, False).items():
            key = tuple(map(int.__add__, e, g))
            remainder[key] = remainder.get(key, 0) + c * d
    heap = sorted(map(order, remainder)) if with_heap else []
    result = {}
    while remainder:
        lead = heapq.heappop(heap)[-1] if with_heap else min(remainder, key=order)
        if lead not in remainder:
            continue
        factor = result[lead] = remainder[lead]
        for e, c in _on_dicts(lead, True).items():
            if with_heap and e not in remainder:
                heapq.heappush(heap, order(e))
            remainder[e] = remainder.get(e, 0) - factor * c
            if not remainder[e]:
                del remainder[e]
    return result


_SCHUBMULT = """
import json, signal, sys, time
from schubmult.rings.polynomial_algebra import LascouxPoly as L
factors, timeout = json.loads(sys.argv[1])
signal.alarm(timeout)
began = time.perf_counter()
x = [L(*alpha) for alpha in factors]
result = x[0] * x[1] if x[1:] else L._basis.to_monoms(factors[0])
print(json.dumps([time.perf_counter() - began, sum(map(bool, result.values()))]))
"""


def schubmult(factors: list[Exponents], timeout: int) -> Time:
    """Time the expansion of one Lascoux polynomial, or the product of two; give the terms."""
    if sys.version_info < (3, 10):
        raise SystemExit("schubmult needs Python 3.10")
    overlay = runpy.run_path(str(Path(__file__).parent.parent / "tools" / "run.py"))["overlay"]
    python = overlay("schubmult", ["schubmult==6.0.0"])
    command = [python, "-c", _SCHUBMULT, json.dumps([factors, timeout])]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode == -14:  # SIGALRM
        return Time(timeout, stopped=True)
    if result.returncode:
        raise RuntimeError(result.stderr)
    return Time(*json.loads(result.stdout.splitlines()[-1]))
