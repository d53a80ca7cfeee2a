import gc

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
