# `make shell` and `make notebook` read this in place of the user's own start-up file.
# So that file is read first.
import os

if os.path.exists(os.path.join(DOT_SAGE, "init.sage")):
    load(os.path.join(DOT_SAGE, "init.sage"))

from sage_lascoux import *
