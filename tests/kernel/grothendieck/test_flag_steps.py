"""The compiled steps of a product in the flag variety, against those in Python."""

from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_lascoux._kernel.grothendieck import flag_products

N = 5
THEORIES = [
    flag_products.Theory(N, has_beta=False, has_y=True, has_q=False),
    flag_products.Theory(N, has_beta=False, has_y=False, has_q=True),
    flag_products.Theory(N, has_beta=False, has_y=True, has_q=True),
    flag_products.Theory(N, has_beta=True, has_y=True, has_q=False),
]
permutations = st.permutations(range(1, N + 1)).map(tuple)


@pytest.mark.slow
@pytest.mark.parametrize("theory", THEORIES, ids=str)
@settings(max_examples=40, deadline=None, derandomize=True)
@given(permutations, permutations, st.none() | permutations)
def test_both_engines_agree(theory, u, v, ceiling):
    def product():
        found = flag_products.product(theory, u, v, None if theory.has_q else ceiling)
        return {w: dict(pairs) for w, pairs in found.items()}

    assert flag_products.flag_steps is not None
    compiled = product()
    with patch.object(flag_products, "flag_steps", None):
        assert product() == compiled
