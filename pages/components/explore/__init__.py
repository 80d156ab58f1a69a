"""The parts of the Explore page that no other page shows."""
