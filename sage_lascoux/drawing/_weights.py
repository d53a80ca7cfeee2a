"""Weights as the captions of pictures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from .._border.aliases import RingElement
from . import _words
from ._words import Words

#: A factor and its exponent.
Power = tuple[RingElement, int]


def _is_sum(x: RingElement) -> bool:
    """Tell whether an element needs brackets as a factor."""
    return any(sign in str(x)[1:] for sign in "+-/")


def _factors(weight: RingElement | Factorization) -> tuple[RingElement, list[Power]]:
    """Return a unit, and factors with their exponents. A fraction is split into its two parts."""
    if not isinstance(weight, Factorization):
        try:
            is_number = weight in QQ
            weight = Factorization([], unit=weight) if is_number else weight.factor()
        except (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError):
            weight = Factorization([(weight, 1)])
    unit, below = _split(weight.unit())
    exponents: dict[RingElement, int] = defaultdict(int)
    exponents[below] -= 1
    for factor, exponent in weight:
        above, below = _split(factor)
        exponents[above] += exponent
        exponents[below] -= exponent
    return unit, [(x, exponent) for x, exponent in exponents.items() if exponent and x != 1]


def _split(x: RingElement) -> tuple[RingElement, RingElement]:
    """Return the numerator and the denominator of what prints as a fraction, and else x over 1."""
    if "^-" in str(x):  # a Laurent polynomial
        with suppress(AttributeError, NotImplementedError, TypeError):
            fraction = x.parent().fraction_field()(x)
            return fraction.numerator(), fraction.denominator()
    if "/" in str(x) and hasattr(x, "denominator"):
        denominator = x.denominator()
        return x * denominator, denominator
    return x, 1


def _product(unit: RingElement, factors: list[Power]) -> Words:
    """Return the words for a unit times some powers. The sums among them come last."""
    from sage.misc.latex import latex

    def order(power: Power) -> tuple[bool, str]:
        factor, _ = power
        return _is_sum(factor), str(factor)

    factors = sorted(factors, key=order)
    # A sign goes into the first sum that can take it.
    for k, (x, exponent) in enumerate(factors):
        if unit == -1 and unit != 1 and exponent % 2 and _is_sum(x):
            unit = -unit
            factors[k] = (-x, exponent)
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
    return _words.formula(" ".join(plain), " ".join(tex))


def factored(weight: RingElement | Factorization) -> Words:
    """Return the words for a ring element or a ``Factorization``: a product, or a ratio of two."""
    unit, factors = _factors(weight)
    above = _product(unit, [(x, exponent) for x, exponent in factors if exponent > 0])
    divisors = [(x, -exponent) for x, exponent in factors if exponent < 0]
    if not divisors:
        return above
    below = _product(1, divisors)
    plain = f"({above.plain}) / ({below.plain})"
    return Words(plain, rf"\frac{{{above.latex}}}{{{below.latex}}}", (above, below))


def monomial(excess: int, content: Sequence[int]) -> Words:
    """Return the words for beta^excess z^content."""
    powers = [("beta", r"\beta", excess)]
    powers += [(f"z{k}", f"z_{{{k}}}", e) for k, e in enumerate(content, 1)]
    plain = " ".join(name if e == 1 else f"{name}^{e}" for name, _, e in powers if e)
    tex = " ".join(name if e == 1 else f"{name}^{{{e}}}" for _, name, e in powers if e)
    return _words.formula(plain or "1", tex or "1")
