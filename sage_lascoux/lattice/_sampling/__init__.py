r"""
This folder draws random states. Every method here has exactly the right distribution.

A *sampler* is made once for a model and its weights, and then draws any number of states.
``../_enumerator.py`` chooses among three. Its own serves any weights, but needs the transfer
matrix, which a wide model does not have. ``markov.py`` draws one vertex after another when the
weights are stochastic. ``coupling.py`` uses coupling from the past for six-vertex models.
``random_digits.py`` gives those two their random numbers.
"""
