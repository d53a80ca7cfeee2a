r"""
This folder sums the weights of all states of a model by the transfer matrix.

A table has formulas in a row parameter, so the weight of a vertex depends on its place. Read
``evaluation.py`` first. It puts the user's values into the formulas, and collects the
weights at one place as a *palette*. Places with the same weights share one palette.

``partition_sums.py`` then turns the elements of the ring into integers, where that is possible, and
the sum back into the ring. ``engine.py`` works on those integers. It chooses the direction of the
sweep, and calls the kernel to count, sum, rank and draw. ``strips.py`` ranks the states of a model
with a few long lines.

``row_matrix.py`` stands apart. It writes the transfer matrix of one row out as a matrix of Sage.
"""
