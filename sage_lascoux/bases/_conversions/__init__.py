r"""
This folder converts between the bases and Sage's own rings.

A *conversion* is what a user asks for by calling a ring, as in ``L(f)``. It may take the generators
of the ring of ``f`` as the variables in their order. A *coercion* is what Sage does unasked, as in
``L[1] + f``. That goes *by name*: only z1, z2, ... are variables. Both rest on
``_border/reader.py``, which decides what a generator means.

Read ``incoming.py`` first. It writes anything that converts as a combination in the nearest of our
bases. ``mixing.py`` decides in which ring arithmetic with a foreign element takes place.
``outgoing.py`` has the method ``expand()``, and lets Sage's rings be called on our elements.
"""
