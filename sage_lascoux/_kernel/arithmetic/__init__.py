r"""
This engine adds and multiplies polynomials in several variables.

The exponent vector of a monomial is written as one integer, its *key*. Each variable has a *field*
of bits in the key, and the first variable has the lowest field. The *width* of a field is its
number of bits. Multiplying two monomials then adds their keys, provided that the fields are wide
enough for the sums. *Packed terms* are the keys of a polynomial together with their coefficients.

With the width 2, the key of `z_1^a z_2^b` is `a + 4b`. Here we square `z_1 + 3 z_2`. The suffix
``r`` asks Sage for a Python integer::

    sage: from sage_lascoux._kernel.arithmetic import terms
    sage: width = 2r
    sage: z1 = terms.pack((1r, 0r), width)
    sage: z2 = terms.pack((0r, 1r), width)
    sage: z1, z2
    (1, 4)
    sage: f = terms.from_dict({z1: 1r, z2: 3r})
    sage: square = terms.to_dict(terms.multiply(f, f))
    sage: [(terms.unpack(key, width), square[key]) for key in sorted(square)]
    [((2,), 1), ((1, 1), 6), ((0, 2), 9)]

A key is also the exponent of a polynomial in one variable `t`. The docstrings here therefore write
``t^shift * f`` for the product of ``f`` and the monomial whose key is ``shift``.

Read ``terms.py`` first. It is the only file here that other folders need, and it chooses among
three forms of a polynomial.

- ``packed.pyx`` keeps the terms in an array of machine words, sorted by key.
- ``exact.py`` keeps them in a dict, for keys or coefficients that are too large for a word.
- ``box.pyx`` keeps only the coefficients, in an array with a *place* for every exponent vector
  whose entries are less than given *sides*. Such an array is a *box*. It is the fastest form when
  the polynomial fills a fair part of it. The square above lies in the box with the sides 3 and 3,
  where `z_1^a z_2^b` has the place `a + 3b`::

    sage: from sage_lascoux._kernel.arithmetic import box
    sage: box.multiply(f, f, [3r, 3r], width).to_dict() == square
    True

``lanes.h`` has the loops over the places of a box, written so that the processor can work on
several places side by side, each in one *lane* of a register. ``graded.pyx`` reads the terms of a
finished polynomial out again, for Sage to take in.
"""
