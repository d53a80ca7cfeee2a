"""The build backend, which is that of setuptools, with a plain message if setuptools is missing."""

import sys
from importlib.util import find_spec

if find_spec("setuptools") is None:
    sys.exit(
        f"An offline install needs setuptools, and {sys.executable} has none. Add it first, as by "
        "`conda install setuptools`, or else use `make install` with a network."
    )

from setuptools.build_meta import *  # noqa: F403
