r"""
This folder has pipe dreams, plain and bumpless.

Both kinds fill a square with *tiles*, so the code that they share calls either a *tiling*. A tile
is a vertex of a colored vertex model, whose colors are the numbers of the pipes. It also has a
*kind*, which tells its weight. The *shape* of a tile is what is left when its colors are forgotten.
An element stores only the shapes, one byte for each place, since the colors follow from them.

A family turns its tiles into a ``Lattice``. From there ``lattice/`` counts, sums and samples it as
it does any vertex model.

Read ``plain.py`` first, and then ``bumpless.py``. Each defines its tiles and its boundary.
``_tiling.py`` has what the elements share, and ``_tilings.py`` what the families of one permutation
share. ``_of_size.py`` has the families over all permutations of one size.
"""
