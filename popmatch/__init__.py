"""Popular matchings with bounded instability. `__all__` is the whole public interface."""

import lazy_loader

__version__ = "0.1.0"

# The names in __init__.pyi load on first use, so that the explorer starts without waiting for them.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
