r"""
This folder counts and samples set-valued tableaux without listing them.

Read ``tableau_paths.py`` first. It writes the tableaux as the paths of a graph, in the sense of
``_families/``, and so serves every family. That graph grows exponentially with the shape. For all
the tableaux of a shape, with no condition on the key, three files offer faster ways.

- ``determinants.py`` counts them, and draws one uniformly, for straight and for skew shapes.
- ``random_patterns.py`` draws one by weight, as a marked Gelfand-Tsetlin pattern.
- ``shape_numbers.py`` has the formulas that need only the shape, such as Lenart's Schur expansion.

``buch_rules.py`` counts the tableaux that give products and skew expansions of the `G_\lambda`.
``dual_rules.py`` has their coproduct, and the rules of the dual functions `g_\lambda`.
"""
