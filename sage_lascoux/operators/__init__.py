r"""
This folder has the divided difference operators, as functions on Sage's polynomials.

Read ``demazure_lascoux.py`` first. It finds the variables of a polynomial, packs its terms, lets
the kernel apply the operators, and turns the result back into the polynomial's ring.

``_determinants.py`` has the determinants for the symmetric Grothendieck polynomial. They are the
closed form of the operator of the longest permutation.
"""
