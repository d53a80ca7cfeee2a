"""Weights as the captions of pictures."""

from __future__ import annotations

from collections.abc import Sequence

from sage.structure.factorization import Factorization

from .._border.aliases import RingElement
from . import _scene
from ._scene import Words


def _is_sum(x: RingElement) -> bool:
    """Tell whether an element needs brackets as a factor."""
    return any(sign in str(x)[1:] for sign in "+-/")


def _factors(
    weight: RingElement | Factorization,
) -> tuple[RingElement, list[tuple[RingElement, int]]]:
    """Return a unit, and factors with their exponents. The sums among them come last."""
    if not isinstance(weight, Factorization):
        try:
            weight = weight.factor()
        except (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError):
            return 1, [(weight, 1)]
    unit = weight.unit()

    def order(power: tuple[RingElement, int]) -> tuple[bool, str]:
        factor, _ = power
        return _is_sum(factor), str(factor)

    factors = sorted(weight, key=order)
    # A sign goes into the first sum that can take it.
    for k, (x, exponent) in enumerate(factors):
        if unit == -1 and unit != 1 and exponent % 2 and _is_sum(x):
            unit = -unit
            factors[k] = (-x, exponent)
    return unit, factors


def factored(weight: RingElement | Factorization) -> Words:
    """Return the words for a ring element or a ``Factorization``, as a product."""
    from sage.misc.latex import latex

    unit, factors = _factors(weight)
    if unit != 1 or not factors:
        factors.insert(0, (unit, 1))
    plain: list[str] = []
    tex: list[str] = []
    for x, exponent in factors:
        text = str(x)
        code = str(latex(x))
        is_alone = len(factors) == 1 and exponent == 1
        is_compound = _is_sum(x) or (bool(plain) and text.startswith("-"))
        if (is_compound and not is_alone) or (exponent != 1 and not text.isalnum()):
            text = f"({text})"
            code = f"({code})"
        elif plain and text[0].isdigit():
            text = f"· {text}"
            code = rf"\cdot {code}"
        plain.append(text if exponent == 1 else f"{text}^{exponent}")
        tex.append(code if exponent == 1 else f"{code}^{{{exponent}}}")
    return _scene.formula(" ".join(plain), " ".join(tex))


def monomial(excess: int, content: Sequence[int]) -> Words:
    """Return the words for beta^excess z^content."""
    powers = [("beta", r"\beta", excess)]
    powers += [(f"z{k}", f"z_{{{k}}}", e) for k, e in enumerate(content, 1)]
    plain = " ".join(name if e == 1 else f"{name}^{e}" for name, _, e in powers if e)
    tex = " ".join(name if e == 1 else f"{name}^{{{e}}}" for _, name, e in powers if e)
    return _scene.formula(plain or "1", tex or "1")
