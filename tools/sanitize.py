"""
Run the kernel's tests on a build with bounds checks and the address and undefined sanitizers.

The kernel is copied out of the package, so the run also shows that it needs no Sage.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "build" / "sanitize"
# Python compiles extensions with -fwrapv, which would hide signed overflow.
FLAGS = "-O1 -g -fno-wrapv -fsanitize=address,undefined -fno-sanitize-recover=all"


def main() -> int:
    shutil.rmtree(HOME, ignore_errors=True)
    kernel = HOME / "sage_lascoux" / "_kernel"
    built = shutil.ignore_patterns("*.so", "*.c", "__pycache__")
    shutil.copytree(ROOT / "sage_lascoux" / "_kernel", kernel, ignore=built)
    (kernel.parent / "__init__.py").touch()
    environment = {**os.environ, "PYTHONPATH": str(HOME), "CFLAGS": FLAGS, "LDFLAGS": FLAGS}
    cythonize = [
        sys.executable,
        "-m",
        "Cython.Build.Cythonize",
        "-q",
        "-i",
        "-X",
        "boundscheck=True",
    ]
    subprocess.run([*cythonize, *kernel.rglob("*.pyx")], check=True, cwd=HOME, env=environment)
    for source in kernel.rglob("*.pyx"):
        (library,) = source.parent.glob(f"{source.stem}.*.so")
        if not all(name in library.read_bytes() for name in (b"__asan_report", b"__ubsan_handle")):
            sys.exit(f"{source.name} was built without the sanitizers")

    compiler = os.environ.get("CC", "gcc")
    environment.update(
        LD_PRELOAD=subprocess.check_output(
            [compiler, "-print-file-name=libasan.so"], text=True
        ).strip(),
        # Python never frees some of its own memory, so leaks have a test of their own.
        ASAN_OPTIONS="detect_leaks=0",
        PYTHONMALLOC="malloc",
    )
    pytest = [
        sys.executable,
        "-m",
        "pytest",
        "-s",
        "-o",
        f"pythonpath={HOME}",
        ROOT / "tests/kernel",
    ]
    return subprocess.run(pytest, check=False, cwd=HOME, env=environment).returncode


if __name__ == "__main__":
    sys.exit(main())
