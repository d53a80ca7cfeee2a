r"""
This engine computes Lascoux polynomials and atoms, and expands other polynomials in them.

Polynomials come in and go out as packed terms, which ``arithmetic/__init__.py`` explains. The
parameter `\beta` is not stored. If `z_i` has the degree 1 and `\beta` the degree -1, then the
polynomial of a composition `\alpha` is homogeneous of the degree `|\alpha|`. So the power of
`\beta` in a term is its *excess*, the amount by which its degree in `z` exceeds `|\alpha|`.

A linear combination of basis elements is stored as packed terms too. The key of a term then holds
the *index* `\alpha` of a basis element, in place of an exponent vector. The *variant* of a basis
says whether it has atoms or polynomials, and whether `\beta` is 0. Here the index (0, 1) is
expanded into the monomials `z_1 + z_2 + \beta z_1 z_2`, and these are collected again::

    sage: from sage_lascoux._kernel.arithmetic import terms
    sage: from sage_lascoux._kernel.lascoux import branching_rule
    sage: variant = branching_rule.Variant(atom=False, has_beta=True)
    sage: width = 1r
    sage: index = terms.from_dict({terms.pack((0r, 1r), width): 1r})
    sage: f = branching_rule.expand(index, width, variant)
    sage: sorted(terms.unpack(key, width) for key in terms.to_dict(f))
    [(0, 1), (1,), (1, 1)]
    sage: terms.to_dict(branching_rule.collect(f, width, variant)) == terms.to_dict(index)
    True

The *lead term* of a polynomial is the one with the greatest key among those of least degree. The
basis element of index `\alpha` has the lead term `z^\alpha`. A *window* is a list of upper bounds
on the sums `\alpha_1 + \dots + \alpha_k`. It lets a computation of one coefficient drop the terms
that cannot contribute to it.

Read ``divided_differences.py`` first, since it has the definition. The other files are these.

- ``branching_rule.py`` is the fast way to and from monomials, one variable at a time. The work
  for one variable is a *pass*, and ``branching_pass.pyx`` is its compiled path.
- ``elimination.pyx`` expands in any basis, by subtracting basis elements from the lead term on.
- ``expansions.py`` remembers the monomials of the basis elements that were used lately.
- ``index_operators.py`` applies the operators to indices directly, without any monomials.
- ``lusztig.py`` has the operators with a further parameter `t`.
- ``rajchgot.py`` gives a term of the greatest degree, without any expansion.
- ``hodges.py`` has a formula for one coefficient of a product of key polynomials.
"""
