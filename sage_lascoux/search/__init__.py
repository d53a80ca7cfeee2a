r"""
This folder searches for counterexamples.

A *statement* is a user's function, and a *case* is one argument for it. The search cuts the cases
into *batches*, and has each *decided*, either here or by a *worker* of the user's executor. A
*checkpoint* is a file with the results so far, from which a later search resumes. It holds no cases
or code, only *fingerprints* of them: short hashes that are the same in every process.

Read ``counterexamples.py`` first, which has the public function. ``_schedule.py`` hands out the
batches and gives them back in order, and ``_workers.py`` decides them. ``_checkpoint.py`` reads and
writes the file. ``_fingerprints.py`` makes the fingerprints of cases, ``_statements.py`` those of
statements, and ``_coarse_statements.py`` those that older checkpoints hold. ``_released_names.py``
keeps a fingerprint the same when one of our methods moves.
"""
