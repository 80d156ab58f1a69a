import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1000)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=5)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Whatever runs a page, with a browser or without, is slow."""
    for test in (item for item in items if isinstance(item, pytest.Function)):
        if "browser" in test.fixturenames or hasattr(test.module, "Page"):
            test.add_marker("slow")
