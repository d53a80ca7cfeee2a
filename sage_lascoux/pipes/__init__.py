r"""
This folder has pipe dreams, plain and bumpless.

Both fill a square with *tiles*, so the code that they share calls either a *tiling*. A tile
is a vertex of a colored vertex model, whose colors are the numbers of the pipes. It also has a
*factor*, which it adds to the weight. The *motif* of a tile is what is left when its colors are
forgotten. An element stores only the motifs, one byte for each place, since the colors follow from
them.

A family turns its tiles into a ``Lattice``. From there ``lattice/`` counts, sums and samples it as
it does any vertex model.

Read ``plain.py`` first, and then ``bumpless.py``. Each defines its tiles and its boundary.
``_tiling.py`` has what the elements share, and ``_tilings.py`` what the families share.
"""
