r"""
Counting and sampling all set-valued tableaux of a shape, by determinants.

G_lambda at z_1 = ... = z_n = 1 is a determinant with one row for each nonzero part. Its entry
(i, j) is the coefficient of v^(n-1) in

    (1 + beta)^(n-i+j) (1 + beta + beta v)^(i-j-1) (1 + v)^(lambda_i-i+j+n-1),

which is what the Jacobi-Trudi determinant of size n leaves when its zero parts are summed out.
To count by excess, beta is a power of 2 so large that the coefficients are the digits.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from .._families.paths import Label
from .._kernel import progress
from . import _letters


def _binomial(top: int, k: int) -> int:
    progress.step()
    return comb(top, k) if top >= 0 else (-1) ** k * comb(k - top - 1, k)


def _row(i: int, part: int, size: int, n: int, beta: int) -> list[int]:
    """Return row i, from 0, which depends on no other part."""
    row = []
    for j in range(size):
        top = part - i + j + n - 1
        powers = range(max(n - 1 - top, 0), n if i <= j else min(n, i - j))
        row.append(
            sum(
                _binomial(i - j - 1, m) * beta**m * (1 + beta) ** (n - 1 - m) * comb(top, n - 1 - m)
                for m in powers
            )
        )
    return row


def _determinant(rows: list[list[int]]) -> int:
    progress.step()
    return int(matrix(ZZ, len(rows), len(rows), rows).determinant())


def _value(shape: Sequence[int], n: int, beta: int, mask: int = -1) -> int:
    """Return G at beta, which is right in the low bits that ``mask`` selects."""
    rows = [_row(i, part, len(shape), n, beta) for i, part in enumerate(shape)]
    return _determinant([[entry & mask for entry in row] for row in rows])


def _digit(value: int, digit_bits: int, excess: int) -> int:
    """Return the count of this excess, or the whole value if no excess is asked for."""
    if not digit_bits:
        return value
    return value >> digit_bits * excess & (1 << digit_bits) - 1 if excess >= 0 else 0


def _digit_bits(shape: Sequence[int], n: int, excess: int | None) -> int:
    return 0 if excess is None else _value(shape, n, 1).bit_length()


def count(shape: Sequence[int], n: int, excess: int | None) -> int:
    """Return the number of tableaux."""
    digit_bits = _digit_bits(shape, n, excess)
    if excess is not None and excess > n * sum(shape):
        return 0
    mask = -1 if excess is None else (1 << digit_bits * (excess + 1)) - 1
    return _digit(_value(shape, n, 1 << digit_bits, mask), digit_bits, excess or 0)


def _random_below(bound: int) -> int:
    return int(ZZ.random_element(bound))


def sample(shape: Sequence[int], n: int, excess: int | None) -> Label:
    """
    Return the path, as in ``_branching.py``, of a uniform tableau. There must be one.

    The marked Gelfand-Tsetlin pattern is drawn an entry at a time. The entries of a row range
    independently, so those not yet drawn are summed over within their rows of the determinant.
    """
    digit_bits = _digit_bits(shape, n, excess)
    beta, wanted, height = 1 << digit_bits, excess or 0, len(shape)
    rank = _random_below(count(shape, n, excess))
    path: list[tuple[int, int, bool]] = []
    upper = [*shape, 0]
    for letter in range(n):
        rest = n - 1 - letter
        size = min(height, rest)
        choices = [
            {part: _row(i, part, size, rest, beta) for part in range(upper[i + 1], upper[i] + 1)}
            for i in range(size)
        ]
        rows = [
            [
                sum(row[j] * (1 + beta * (part > upper[i + 1])) for part, row in options.items())
                for j in range(size)
            ]
            for i, options in enumerate(choices)
        ]
        lower = [0] * (height + 1)
        for i in range(height):
            marked = False
            for part, row in choices[i].items() if i < size else ():
                rows[i], lower[i] = row, part
                value = _determinant(rows)
                plain = _digit(value, digit_bits, wanted)
                ways = plain + _digit(value, digit_bits, wanted - 1) * (part > upper[i + 1])
                if rank < ways:
                    marked = rank >= plain
                    rank -= plain * marked
                    break
                rank -= ways
            wanted -= marked
            for column in range(upper[i] - 1, lower[i] - 1 - marked, -1):
                path.append((letter, _letters.place(i, column, height), column < lower[i]))
        upper = lower
    return tuple(path)
