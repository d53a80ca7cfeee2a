r"""
This folder has vertex models, the five-vertex models among them, and the Yang-Baxter equation.

A *vertex* is the tuple of the labels on the left, top, right and bottom edges at one *place* of a
grid. A *table* gives the weights of vertices. A *state* of a model has a vertex at each place, such
that neighbours agree on the edge between them and the outer edges have labels that the *sides*
allow. Read ``weights.py`` first, then ``vertex_model.py`` and ``state.py``.

A model passes through these stages on its way to a count, a sum or a sample.

1. ``vertex_model.py`` numbers the labels and the vertices. The result is a ``Lattice``, which has
   only integers. A state is stored as a *path*: the numbers of its vertices, in a fixed order.
2. ``_geometry/`` makes a *sweep*, which visits the places line by line from one side. The sweep has
   a *plan*, the form that the kernel takes; ``_kernel/lattice/`` explains it.
3. ``_transfer/`` evaluates the weights, and has the kernel sum them over the plan.
4. ``_sampling/`` draws random states, from those sums or without them.

``_swept_family.py`` ties the stages together for every family of states, including the marked
states of ``marked.py`` and the pipe dreams, and ``_states_of_weight.py`` adds ``weight=``.

``five_vertex.py`` and ``five_vertex_state.py`` have the models of the paper, whose tables are in
``_five_vertex/``. ``yang_baxter.py`` checks the RLL relation and ``solver.py`` solves it, with the
help of ``_integrability/``. ``exchange_operator.py`` turns an R-matrix into an operator.
``_tables/`` has the helpers of ``weights.py``.

``_lifted_model.py`` has the models that are not rectangles. Their U-turns and diagonals take the
tables of ``k_matrix.py``, whose relation ``reflection.py`` checks. ``u_turn.py`` has the named
model of types B and C.
"""
