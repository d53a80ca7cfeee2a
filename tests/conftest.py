import gc
from importlib import import_module
from importlib.util import find_spec

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_collection_callbacks(request):
    """
    Set aside the callback that Hypothesis leaves in the garbage collector, except in its own tests.

    Python ignores an exception in such a callback, so it would swallow a test's ``alarm()``.
    """
    if request.node.get_closest_marker("hypothesis"):
        yield
        return
    callbacks = gc.callbacks[:]
    gc.callbacks.clear()
    yield
    gc.callbacks[:0] = callbacks


def pytest_configure():
    """
    Start Sage, which only the main thread can do. The kernel's tests also run without it.

    Otherwise pytest-xdist would import the package in another thread, to show one of its warnings.
    """
    if find_spec("sage"):
        import_module("sage_lascoux")


def pytest_report_header():
    return import_module("sage.version").banner if find_spec("sage") else []
