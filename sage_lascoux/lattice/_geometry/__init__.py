r"""
This folder turns the shape of a model into plans. No other folder knows where a vertex lies.

``description.py`` reads a user's arguments into the description of a model, and ``lifting.py``
turns that into a rectangle of integers. That is the ``Lattice`` of ``rectangle.py``, which makes a
``Sweep`` for each *direction* in which the grid can be gone through.

``runner.py`` is the *runner*: it follows a plan in plain Python, as the paths of a graph. That
lists the states, and does the kernel's work for the rings that the kernel cannot serve.

A set of labels is a *mask*, the sum of `2^k` over its labels `k`. Here is one row of two places
with the label 1 on its left, 0 on its right and top, and a free bottom. The vertex 0 is empty, the
vertex 1 lets a path run across, and the vertex 2 turns it down::

    sage: from sage_lascoux.lattice._geometry.rectangle import Lattice
    sage: vertices = [(0r, 0r, 0r, 0r), (1r, 0r, 1r, 0r), (1r, 0r, 0r, 1r)]
    sage: zero, one, either = 0b01r, 0b10r, 0b11r
    sage: sides = [[one], [zero, zero], [zero], [either, either]]
    sage: lattice = Lattice(vertices, [[0, 1, 2]], [[0, 0]], sides, from_right=False)
    sage: list(lattice.ordered.paths)
    [(2, 0), (1, 2)]
"""
