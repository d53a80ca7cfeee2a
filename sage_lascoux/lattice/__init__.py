r"""
This folder has vertex models, the five-vertex models among them, and the Yang-Baxter equation.

A *vertex* is the tuple of the labels on the left, top, right and bottom edges at one *place* of a
grid. A *table* gives the weights of vertices. A *state* of a model has a vertex at each place, such
that neighbours agree on the edge between them and the outer edges have labels that the *sides*
allow.

We follow one sum from the user's arguments to its result. The model is one row of two places. A
path enters on the left, and may run across with the weight `z` or turn down with the weight 3::

    sage: from sage_lascoux import BoltzmannWeights, VertexModel
    sage: z = polygen(ZZ, 'z')
    sage: L = BoltzmannWeights({(0, 0, 0, 0): 1, (1, 0, 1, 0): z, (1, 0, 0, 1): 3}, z)
    sage: V = VertexModel(L, left=[1], top=[0, 0], right=[0])
    sage: V.partition_function(variables=[5])
    18

1. ``_geometry/description.py`` checks the arguments, and writes them in one normal form. Every
   model, named or not, gets its *description* there. The bottom was left free::

       sage: V._description.sides
       ((1,), (0, 0), (0,), (one of [0, 1], one of [0, 1]))

2. ``_geometry/lifting.py`` numbers the labels and the vertices. It also turns holes, U-turns,
   diagonals and periodic lines into further vertices and labels. The result is a ``Lattice``, a
   rectangle that has only integers. A state is stored as a *path*, which lists the numbers of its
   vertices in a fixed order::

       sage: V._lattice.vertices
       [(0, 0, 0, 0), (1, 0, 0, 1), (1, 0, 1, 0)]

3. ``_transfer/evaluation.py`` puts the user's values into the weights. That gives one *palette* for
   each place, which has a weight for each vertex::

       sage: from sage_lascoux._border.specialization import Given
       sage: weights = V._evaluation(Given(variables=[5]))
       sage: palette = weights.palettes().distinct[0]
       sage: palette.values({site: weights.weight(site) for site in palette.sites}, 1)
       [1, 3, 5]

4. The model hands the weights to its enumerator, in ``_enumerator.py``. That takes a *sweep*, which
   visits the places line by line from one side. ``_geometry/rectangle.py`` makes a sweep from each
   side, and ``_transfer/engine.py`` finds one that is quick. A sweep has a *plan*, which lists the
   choices at each place in the form that ``_kernel/lattice/`` explains::

       sage: sweep = V._enumerator.quickest
       sage: sweep.plan.length, sweep.count
       (2, 2)

5. ``_transfer/partition_sums.py`` turns the weights into numbers that the kernel can take. The
   engine sums them over the plan, and the result is turned back into the ring of the weights::

       sage: from sage_lascoux.lattice._transfer import partition_sums
       sage: partition_sums.partition_function(weights, sweep)
       18

Counts, ranks and samples take the same steps, and ``_sampling/`` has two samplers that need no sum.
The marked states of ``marked.py`` and the pipe dreams make their own ``Lattice``, and join at the
third step.

The other files are these. ``weights.py`` and ``k_matrix.py`` have the tables, on the base class in
``_table.py`` and the labels of ``_alphabet.py``. ``vertex_model.py`` and ``state.py`` have the
general model, and ``_domain_walls.py`` its map to alternating sign matrices. ``five_vertex.py`` and
``five_vertex_state.py`` have the models of the paper, whose tables are in ``_paper_tables.py``, and
``u_turn.py`` has that of types B and C. ``yang_baxter.py`` and ``reflection.py`` check the
relations of integrability, and ``solver.py`` solves the first, with the help of
``_integrability/``. ``conditions.py`` finds the tables for which it has a solution.
``exchange_operator.py`` turns an R-matrix into an operator.
"""
