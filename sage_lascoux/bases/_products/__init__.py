r"""
This folder has two ways to save work in the products of ``../basis.py``.

Read ``recent_monomials.py`` first. It keeps the monomials of the last few results, since the next
step often needs them again. ``structure_constants.py`` finds one coefficient of a product from the
few terms that can contribute to it.
"""
