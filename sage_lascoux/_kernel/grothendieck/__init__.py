r"""
This engine computes and multiplies Schubert and Grothendieck polynomials.

A permutation is known here by its *code*, which is its Lehmer code without trailing zeros. The
code is the exponent of the polynomial's lead term, so a linear combination of these polynomials
is stored as packed terms whose keys are codes. As in ``lascoux/``, the power of `\beta` follows
from the degree and is not stored.

Everything rests on Lascoux's *transition formula*, which writes the polynomial of one permutation
through those of smaller ones. Applying it again and again gives a *graph*, whose nodes are the
permutations on the way. The value of a polynomial, its monomials, and its product with another
are all computed along that graph. Here is the square of `G_{21} = z_1`, which is `G_{312}`::

    sage: from sage_lascoux._kernel.arithmetic import terms
    sage: from sage_lascoux._kernel.grothendieck import schubert
    sage: width = 2r
    sage: f = terms.from_dict({terms.pack(schubert.lehmer_code((2r, 1r)), width): 1r})
    sage: square = terms.to_dict(schubert.multiply(f, f, width, has_beta=True))
    sage: [schubert.from_lehmer_code(terms.unpack(key, width)) for key in square]
    [(3, 1, 2)]

Read ``schubert.py`` first. It states the formulas, and offers them to other folders.
``transition.pyx`` builds the graph, ``monk.pyx`` multiplies along it by Monk's rule, and
``numbering.pyx`` gives each permutation a small number, so that both can use arrays.

``flag_products.py`` has the equivariant and quantum products of the flag variety, whose
coefficients are polynomials. ``flag_steps.pyx`` is its compiled path. ``hecke.py`` writes a
Grothendieck polynomial in Lascoux polynomials, with no monomials on the way.
"""
