r"""
This folder has the ring of the flag variety, in cohomology and in K-theory.

Read ``ring.py`` first, and then ``element.py``. The *parameters* of a ring are `\beta`, the `y_j`
and the `q_j`. ``_parameters.py`` reads them, and finds the base ring that holds them.

An element is Sage's dict from permutations to coefficients. ``_products.py`` multiplies two. If
every `y_j` and `q_j` is 0, the ring is *ordinary*, and the Grothendieck basis of ``bases/`` does
that. Otherwise the kernel multiplies each pair of permutations with unknown `y_j` and `q_j`, and
the values are put in afterwards.
"""
