"""Facts about an instance or a matching, each with its certificate. Nothing here uses a solver."""
