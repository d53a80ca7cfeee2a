"""Build the kernel. The build never imports Sage, so it works in isolation and for every Sage."""

import re
import sys
from pathlib import Path

import setuptools
from setuptools import Extension, setup


def require(name: str, version: str, declaration: str) -> None:
    """Stop if a version is less than pyproject.toml declares, which is not checked offline."""
    project = Path("pyproject.toml").read_text(encoding="utf-8")
    (least,) = re.findall(declaration + r">=([\d.]+)", project)
    found = [int(number) for number in re.findall(r"\d+", version)]
    if found < [int(number) for number in least.split(".")]:
        sys.exit(
            f"sage_lascoux needs {name} {least} or later, but this is {name} {version}. "
            "Upgrade it, or use a newer SageMath."
        )


require("Python", sys.version.split()[0], 'requires-python = "')
require("setuptools", setuptools.__version__, '"setuptools')

try:
    import Cython
except ImportError:  # an offline build on a host without Cython
    extensions = []
else:
    require("Cython", Cython.__version__, '"Cython')
    from Cython.Build import cythonize

    kernel = Path("sage_lascoux/_kernel")
    sources = sorted(kernel.rglob("*.pyx"))
    headers = sorted(kernel.rglob("*.h"))
    extensions = cythonize(
        [
            # No flag may assume this processor; lanes.h chooses its loops when it is loaded.
            Extension(
                ".".join(path.with_suffix("").parts),
                [str(path)],
                depends=[str(header) for header in headers],
                include_dirs=[str(header.parent) for header in headers],
                extra_compile_args=["-O3", "-g0"],
            )
            for path in sources
        ]
    )
for extension in extensions:
    # With no compiler the install goes on, and the exact path does the kernel's work.
    extension.optional = True

setup(ext_modules=extensions, license="GPL-2.0-or-later")
