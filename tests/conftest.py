import os

import pytest
from hypothesis import HealthCheck, settings

from rurcore._arithmetic import field
from rurcore._arithmetic.field import KERNELS

# `make sanitize` and `make wheel` must not end up testing the ordinary build.
assert os.environ.get("RUR_EXPECT_BUILD", "") in field.__file__

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(params=KERNELS)
def kernel(request, monkeypatch):
    """Run a test on each kernel that this processor has."""
    monkeypatch.setenv("RUR_KERNEL", request.param)
    return request.param
