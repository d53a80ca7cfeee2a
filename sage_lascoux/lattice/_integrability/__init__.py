r"""
This folder has the algebra behind the Yang-Baxter equation.

Read ``rll_states.py`` first. It lists the states of the two sides of the RLL relation, which
``yang_baxter.py`` adds up and ``linear_system.py`` turns into linear equations for the R-matrix.
``wirings.py`` lists the states of the relations that have only R-vertices and U-turns, and
``failure.py`` reports where any of these relations fails. ``train.py`` attaches an R-vertex to a
whole model. ``gauge.py`` finds the factors by which two tables differ.
"""
