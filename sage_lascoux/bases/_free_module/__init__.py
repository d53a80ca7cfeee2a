r"""
This folder has what our rings share as modules over their base ring.

Read ``packed_module.py`` first, which is the base class of a ring with one basis, and then
``packed_element.py``, whose elements stay packed until a user reads their terms.

Sage's categories give every ring many methods, but some of those would skip our checks of an index
or a scalar, or would guess. The other files replace them: ``ring_methods.py`` and
``element_methods.py`` for all our rings, and ``polynomial_ring_methods.py`` and ``division.py`` for
those that are rings of polynomials. ``ideals.py`` has their ideals.
``scalars.py`` lets Sage extend the scalars of the others, and
``shape_ring.py`` is the base class of the two rings whose indices are partitions.
"""
