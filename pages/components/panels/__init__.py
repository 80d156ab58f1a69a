"""What several pages show beside the graph."""
