r"""
This folder has the polynomial ring with its bases.

The *algebra* is the ring itself, an ``AsymmetricPolynomials``. Each *basis* is a Sage parent of its
own, and the bases coerce to one another. A user knows a basis element by its *index*, which is a
composition or a permutation. The package knows it by its *code*, the exponent vector of its lead
term. ``_indices.py`` passes between the two.

An element has two forms, and makes either from the other when it is needed. One is Sage's dict from
indices to coefficients. The other is *packed*: a ``Combination`` of packed terms whose keys are
codes, as ``_border/combination.py`` explains. A product or a change of basis takes packed elements,
has the kernel expand them into monomials and collect those again, and returns a packed element. So
the dict of a long intermediate result is never made.

Read ``basis.py`` first, which says what a basis must define, and then ``_definitions/kaon.py`` as
an example. ``algebra.py`` and ``element.py`` have the other public classes.

- ``_definitions/`` has one small file for each basis, or for a few related ones.
- ``_free_module/`` has the linear structure, and the methods that Sage expects of any ring.
- ``_conversions/`` takes Sage's polynomials into a basis, and elements back out.
- ``_recent_monomials.py`` and ``_structure_constants.py`` are two ways to save work in products.
"""
