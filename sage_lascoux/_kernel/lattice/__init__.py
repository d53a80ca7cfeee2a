r"""
This engine counts, sums and samples the states of vertex models.

It knows nothing of grids or rings. The folder ``sage_lascoux/lattice/`` turns a model into a
*plan*, which lists the choices at one vertex after another, and turns its weights into integers,
matrices of integers or doubles.
Read ``plans.py`` first. It defines a plan and the words *frontier*, *hand*, *queue*, *step*,
*move*, *line*, *menu* and *palette*.

The plan below has two steps and two states. The first step puts the label 0 or 1 in hand, and the
second takes it away again. We count the states, and then sum them with the weights 2 and 3 for the
first step's choices, and 5 and 7 for those of the second::

    sage: from sage_lascoux._kernel.lattice import sums
    sage: from sage_lascoux._kernel.lattice.plans import Move, Plan, Weights
    sage: put = [Move(choice=k, hand=0, first=0, new_hand=k, last=0) for k in range(2)]
    sage: take = [Move(choice=k, hand=k, first=0, new_hand=0, last=0) for k in range(2)]
    sage: plan = Plan(menus=[put, take], lines=[(0, 1)])
    sage: sums.total(plan)
    2
    sage: sums.total(plan, Weights(palettes=[[2r, 3r], [5r, 7r]], lines=[(0, 1)]))
    31

A *layer* is the set of frontiers that can be reached in a given number of steps. ``layers.pyx``
makes one layer from the one before, and ``sums.pyx`` carries a number for each frontier from
layer to layer. That is the transfer matrix method. Those integers grow beyond a machine word, so
they are stored in several words, called *limbs*; ``limbs.h`` has their arithmetic.

``forecast.py`` bounds the sizes of the layers in advance, so that hopeless work is refused at once.
``chains.pyx`` has the inner loops of the two samplers that need no layers.
"""
