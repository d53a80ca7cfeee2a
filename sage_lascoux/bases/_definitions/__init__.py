r"""
This folder defines the bases, each as a small subclass of ``AsymmetricPolynomialBasis``.

A subclass gives its names, and the monomials of the basis element with a given code. Everything
else is inherited. Read ``kaon.py`` first, which does no more than that. ``left_shifts.py`` also
gives a *rule*, a known expansion in another basis that needs no monomials. ``lascoux.py`` and
``grothendieck.py`` replace the inherited algorithms by the faster ones that the kernel has for
them. ``monomial.py`` is the basis through which the others convert.
"""
