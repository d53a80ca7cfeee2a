"""The texts of a picture, each in Unicode and in LaTeX. What a user typed is never read as code."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

#: The sizes of the usual font, and of that for the numbers of rows and columns.
NORMAL = 0.34
SMALL = 0.24


class Words(NamedTuple):
    """A short text, in Unicode and in LaTeX's math mode."""

    plain: str
    latex: str
    #: The numerator and the denominator of a fraction, which a caption sets one above the other.
    fraction: tuple[Words, ...] = ()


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


def literal(value: object) -> Words:
    """Return the words for a label of any kind, with nothing in it read as LaTeX."""
    text = _printable(str(value))
    if re.fullmatch(r"[-+0-9,]*|[A-Za-z]", text):
        return Words(text, re.sub(",", r"\\smash{,}", text))
    if text in _SYMBOLS:
        return Words(text, _SYMBOLS[text])
    return Words(text, _typed(text))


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


def prose(line: str) -> Words:
    """Return the words for a line of a user's text, with nothing in it read as LaTeX."""
    text = _printable(line)
    return Words(text, f"\\mbox{{{''.join(map(_in_prose, text))}}}")


def subscripted(letter: str, index: object) -> Words:
    """Return the words for a letter with a number, i or j below it."""
    return Words(letter + str(index).translate(_SUBSCRIPTS), f"{letter}_{{{index}}}")


def with_letters_below(words: Words, plain: str, form: str) -> str:
    """
    Return ``plain``, which spells the words, with each subscript i or j put into ``form``.

    Fonts have characters for these two subscripts, but they are too small to tell apart.
    """
    for letter in "ij":
        if f"z_{{{letter}}}" in words.latex:
            plain = plain.replace(letter.translate(_SUBSCRIPTS), form.format(letter))
    return plain


def formula(text: str, latex: str) -> Words:
    """Return the words for a polynomial, from Sage's two ways to print it."""
    text = re.sub(r"\bz([ij]|\d+)\b", lambda match: subscripted("z", match[1]).plain, text)
    text = re.sub(r"\bbeta\b", "β", text).replace("*", " ")
    text = re.sub(r"\^(-?\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), text)
    latex = re.sub(r"\\mathit\{z([ij])\}", r"z_{\1}", latex)
    # Sage leaves a generator such as λ as it is, and pdflatex would stop there.
    return Words(text, "".join(x if x.isascii() else f"{{{literal(x).latex}}}" for x in latex))


def text_width(words: Words, size: float = NORMAL) -> float:
    """Return about how wide the words are."""
    return size * sum(_WIDTHS.get(character, _USUAL_WIDTH) for character in words.plain)
