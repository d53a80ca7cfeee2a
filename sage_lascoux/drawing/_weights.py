"""Weights as the captions of pictures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.structure.factorization import Factorization

from . import _scene
from ._scene import Words


def _is_sum(x: Any) -> bool:
    return any(sign in str(x)[1:] for sign in "+-/")


def _factors(weight: Any) -> tuple[Any, list[tuple[Any, int]]]:
    """Return a unit, and factors with their exponents."""
    if not isinstance(weight, Factorization):
        try:
            weight = weight.factor()
        except (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError):
            return 1, [(weight, 1)]
    unit = weight.unit()
    factors = sorted(weight, key=lambda pair: (_is_sum(pair[0]), str(pair[0])))
    for k, (x, exponent) in enumerate(factors):
        if unit == -1 != 1 and exponent % 2 and _is_sum(x):
            unit, factors[k] = -unit, (-x, exponent)
    return unit, factors


def factored(weight: Any) -> Words:
    """Return the words for a ring element or a ``Factorization``, as a product."""
    from sage.misc.latex import latex

    unit, factors = _factors(weight)
    factors = [(unit, 1)] * (unit != 1 or not factors) + factors
    plain: list[str] = []
    tex: list[str] = []
    for x, exponent in factors:
        text, code = str(x), str(latex(x))
        if ((len(factors) > 1 or exponent != 1) and (_is_sum(x) or (plain and text[0] == "-"))) or (
            exponent != 1 and not text.isalnum()
        ):
            text, code = f"({text})", f"({code})"
        elif plain and text[0].isdigit():
            text, code = f"· {text}", rf"\cdot {code}"
        plain.append(text if exponent == 1 else f"{text}^{exponent}")
        tex.append(code if exponent == 1 else f"{code}^{{{exponent}}}")
    return _scene.formula(" ".join(plain), " ".join(tex))


def monomial(excess: int, content: Sequence[int]) -> Words:
    """Return the words for beta^excess z^content."""
    powers = [("beta", r"\beta", excess)]
    powers += [(f"z{k}", f"z_{{{k}}}", e) for k, e in enumerate(content, 1)]
    plain = " ".join(name + f"^{e}" * (e > 1) for name, _, e in powers if e)
    tex = " ".join(name + f"^{{{e}}}" * (e > 1) for _, name, e in powers if e)
    return _scene.formula(plain or "1", tex or "1")
