r"""
The *border* is where values cross between Sage and the rest of the package.

A user may give a permutation as a list, a string or an element of a group, and a polynomial in any
of Sage's rings. The algorithms want tuples of Python integers and packed terms. Each argument is
therefore *read* here once, at the start of a call: it is checked, and turned into that plain form,
or else refused with a message that names it. At the end of the call, the result is turned into an
element of a Sage ring here too. Other folders may choose a route by the sort of a ring, and ask
``rings.py`` for it.

Read ``arguments.py`` first, which reads integers, compositions and shapes::

    sage: from sage_lascoux._border import arguments
    sage: arguments.composition('021'), arguments.partition([2, 1, 0])
    ((0, 2, 1), (2, 1))

On the way in, ``permutations.py`` reads permutations and words, and ``reals.py`` reads the values
for a random choice. ``specialization.py`` reads ``beta=`` and ``variables=``, and finds the ring in
which the result will lie. ``reader.py`` takes an element of a ring apart. Only that file decides
what a generator means, and it goes by the generator's name. Never call ``ring(x)`` on what a user
gave, since Sage's conversions match generators by position.

On the way out, ``conversion.py`` makes an element of a Sage ring from packed terms. ``sizes.py``
adds and multiplies such elements within the budget. ``division.py`` divides them exactly.
``storage.py`` defines what a saved file holds.

The kernel computes with integers and stores no `\beta`, whereas an element of a basis may have
coefficients in any ring. ``combination.py`` splits such an element into *pieces* that the kernel
can take, and shows an example. A ring is *inexact* if
its elements are approximations, as floats and `p`-adic numbers are. ``unrounded.py`` and
``exactness.py`` keep those from giving wrong terms or false precision. Use the second to test a
user's value for zero or equality, since ``O(5^2) == 0`` is true in Sage. ``decimals.py`` lets a
call compute with fractions in place of the floats that it was given, and ``algebraic.py`` finds a
number field for values such as ``sqrt(2)``.

``inherited.py`` guards the methods that our classes inherit from Sage.
``rings.py`` tells the sorts of ring apart, ``aliases.py`` names the types that annotations use,
``sage_classes.py`` names the classes of Sage that we do not import,
``host.py`` checks and starts Sage, and ``signatures.py`` makes Sage's help show our arguments.
Whatever leans on Sage's internals belongs in ``internals.py``, with a check and a public way to
fall back on.
"""
