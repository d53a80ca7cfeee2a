r"""
This folder has the divided difference operators, as functions on Sage's polynomials.

Read ``demazure_lascoux.py`` first. It finds the variables of a polynomial, packs its terms, lets
the kernel apply the operators, and turns the result back into the polynomial's ring.
``demazure_lusztig.py`` does the same for the operators with a parameter `t`. Both read their
arguments by ``_arguments.py``.

``_determinants.py`` has the determinants for the symmetric Grothendieck polynomial. They are the
closed form of the operator of the longest permutation. ``_evaluation.py`` gives the value of any
Lascoux polynomial or atom, without applying the operators.
"""
