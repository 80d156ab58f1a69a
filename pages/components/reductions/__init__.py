"""The parts of the Reductions page."""
