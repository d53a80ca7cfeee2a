"""
The texts of a picture, each in Unicode and in LaTeX. A user's string is never read as code.

The second half of the file writes weights as such texts.
"""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from sage.categories.rings import Rings
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.factorization import Factorization

from .._border.aliases import RingElement

#: The sizes of the usual font, and of that for the numbers of rows and columns.
NORMAL = 0.34
SMALL = 0.24


class Markup(NamedTuple):
    """A short text, in Unicode and in LaTeX's math mode."""

    plain: str
    latex: str
    #: The numerator and the denominator of a fraction, which a caption sets one above the other.
    fraction: tuple[Markup, ...] = ()


_SUBSCRIPTS = str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
#: The widths of characters, as shares of the size of the font. Those not listed have the last.
_WIDTHS = {
    **{chr(code): 0.42 for table in (_SUBSCRIPTS, _SUPERSCRIPTS) for code in table.values()},
    **dict.fromkeys("()", 0.42),
    **dict.fromkeys(", ", 0.34),
}
_USUAL_WIDTH = 0.62


def _escaped(character: str) -> str:
    """Return LaTeX for one character in a font of fixed width."""
    if character == " ":
        return "\\ "
    if not " " < character <= "~":
        # pdflatex stops at most other characters, so they are spelled out.
        return f"<U+{ord(character):04X}>"
    return character if character.isalnum() else f"{{\\char{ord(character)}}}"


_SYMBOLS = {
    "←": r"\leftarrow", "↑": r"\uparrow", "→": r"\rightarrow", "↓": r"\downarrow",
    "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "∅": r"\emptyset",
    "•": r"\bullet", "∘": r"\circ", "−": "-",
    "λ": r"\lambda", "μ": r"\mu", "ν": r"\nu", "ξ": r"\xi", "π": r"\pi", "φ": r"\phi",
    "ψ": r"\psi", "σ": r"\sigma", "↦": r"\mapsto", "≤": r"\leq", "≥": r"\geq", "×": r"\times",
    "ε": r"\varepsilon", "ζ": r"\zeta", "η": r"\eta", "θ": r"\theta", "ι": r"\iota",
    "κ": r"\kappa", "ρ": r"\rho", "τ": r"\tau", "υ": r"\upsilon", "χ": r"\chi", "ω": r"\omega",
    "Γ": r"\Gamma", "Δ": r"\Delta", "Θ": r"\Theta", "Λ": r"\Lambda", "Ξ": r"\Xi", "Π": r"\Pi",
    "Σ": r"\Sigma", "Φ": r"\Phi", "Ψ": r"\Psi", "Ω": r"\Omega",
}  # fmt: skip

#: Braces keep TeX from joining hyphens into a dash.
_PUNCTUATION = {" ": "\\ ", "-": "{-}", "'": "{'}"}
#: TeX's commands for the grave and acute accents, circumflex, tilde, diaeresis, caron and cedilla.
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327", "`'^~\"vc"))


def _typed(text: str) -> str:
    """Return LaTeX for a text in a font of fixed width."""
    return f"\\texttt{{{''.join(map(_escaped, text))}}}"


def _printable(text: str) -> str:
    """Return a text on one line. Characters that XML forbids, or that have no ink, are spelled."""
    line = " ".join(text.split())
    return "".join(x if x.isprintable() else f"<U+{ord(x):04X}>" for x in line)


def literal(value: object) -> Markup:
    """Return the markup for a label of any sort, with nothing in it read as LaTeX."""
    text = _printable(str(value))
    if re.fullmatch(r"[-+0-9,]*|[A-Za-z]", text):
        return Markup(text, re.sub(",", r"\\smash{,}", text))
    if text in _SYMBOLS:
        return Markup(text, _SYMBOLS[text])
    return Markup(text, _typed(text))


def _in_prose(character: str) -> str:
    """Return LaTeX for one character in the font of the text."""
    letter, *marks = list(unicodedata.normalize("NFKD", character))
    if character.isascii():
        is_ordinary = character.isalnum() or character in "(),.:;=+/[]*"
        return character if is_ordinary else _PUNCTUATION.get(character, _typed(character))
    if character in _SYMBOLS:
        return f"${_SYMBOLS[character]}$"
    for sign, table in (("_", _SUBSCRIPTS), ("^", _SUPERSCRIPTS)):
        if ord(character) in table.values() and letter.isalnum():
            return f"${{}}{sign}{letter}$"
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return _typed(character)


def prose(line: str) -> Markup:
    """Return the markup for a line of a user's text, with nothing in it read as LaTeX."""
    text = _printable(line)
    return Markup(text, f"\\mbox{{{''.join(map(_in_prose, text))}}}")


def subscripted(letter: str, index: object) -> Markup:
    """Return the markup for a letter with a number, i or j below it."""
    return Markup(letter + str(index).translate(_SUBSCRIPTS), f"{letter}_{{{index}}}")


def with_letters_below(markup: Markup, plain: str, form: str) -> str:
    """
    Return ``plain``, which spells the markup, with each subscript i or j put into ``form``.

    Fonts have characters for these two subscripts, but they are too small to tell apart.
    """
    for letter in "ij":
        if f"z_{{{letter}}}" in markup.latex:
            plain = plain.replace(letter.translate(_SUBSCRIPTS), form.format(letter))
    return plain


def formula(text: str, latex: str) -> Markup:
    """Return the markup for a polynomial, from Sage's two ways to print it."""
    text = re.sub(r"\bz([ij]|\d+)\b", lambda match: subscripted("z", match[1]).plain, text)
    text = re.sub(r"\bbeta\b", "β", text).replace("*", " ")
    text = re.sub(r"\^(-?\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), text)
    latex = re.sub(r"\\mathit\{z([ij])\}", r"z_{\1}", latex)
    # Sage leaves a generator such as λ as it is, and pdflatex would stop there.
    return Markup(text, "".join(x if x.isascii() else f"{{{literal(x).latex}}}" for x in latex))


def text_width(markup: Markup, size: float = NORMAL) -> float:
    """Return about how wide the text is."""
    return size * sum(_WIDTHS.get(character, _USUAL_WIDTH) for character in markup.plain)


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


def _product(unit: RingElement, factors: list[Power]) -> Markup:
    """Return the markup for a unit times some powers, which go by their rows, with sums last."""
    from sage.misc.latex import latex

    def order(power: Power) -> tuple[int, bool, str]:
        factor, _ = power
        rows = [int(number) for number in re.findall(r"\bz(\d+)\b", str(factor))]
        return min(rows, default=0), _is_sum(factor), str(factor)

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
    return formula(" ".join(plain), " ".join(tex))


def factored(weight: RingElement | Factorization) -> Markup:
    """Return the markup for a ring element or a ``Factorization``: a product, or a ratio of two."""
    unit, factors = _factors(weight)
    above = _product(unit, [(x, exponent) for x, exponent in factors if exponent > 0])
    divisors = [(x, -exponent) for x, exponent in factors if exponent < 0]
    if not divisors:
        return above
    below = _product(1, divisors)
    plain = f"({above.plain}) / ({below.plain})"
    return Markup(plain, rf"\frac{{{above.latex}}}{{{below.latex}}}", (above, below))


def monomial(excess: int, content: Sequence[int]) -> Markup:
    """Return the markup for beta^excess z^content."""
    powers = [("beta", r"\beta", excess)]
    powers += [(f"z{k}", f"z_{{{k}}}", e) for k, e in enumerate(content, 1)]
    plain = " ".join(name if e == 1 else f"{name}^{e}" for name, _, e in powers if e)
    tex = " ".join(name if e == 1 else f"{name}^{{{e}}}" for _, name, e in powers if e)
    return formula(plain or "1", tex or "1")


def _of_latex(code: str) -> Markup:
    """Return the markup for a user's LaTeX. Other formats get its nearest form in Unicode."""
    characters = {command: character for character, command in _SYMBOLS.items()}
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", code)
    text = re.sub(
        r"\\(left|right|math[a-z]+|text[a-z]*|overline|operatorname)(?![A-Za-z])", "", text
    )
    text = re.sub(r"\\[A-Za-z]+", lambda match: characters.get(match[0], match[0][1:]), text)
    text = re.sub(r"_(?:\{(\d+)\}|(\d))", lambda x: (x[1] or x[2]).translate(_SUBSCRIPTS), text)
    text = re.sub(
        r"\^(?:\{(-?\d+)\}|(\d))", lambda x: (x[1] or x[2]).translate(_SUPERSCRIPTS), text
    )
    text = re.sub(r"\\[,;! ]|[{}\\]", "", text)
    return Markup(_printable(text), code)


def mathematics(value: object) -> Markup | None:
    """Return the markup for a ``LatexExpr``, a factorization or a ring element, or ``None``."""
    from sage.misc.latex import LatexExpr, latex

    if isinstance(value, LatexExpr):
        return _of_latex(str(value))
    if isinstance(value, Factorization):
        return factored(value)
    if isinstance(value, Element) and value.parent() in Rings():
        return formula(str(value), str(latex(value)))
    return None
