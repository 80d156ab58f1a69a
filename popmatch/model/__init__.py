"""The instance: its graph, its document and validation, and changes to it."""
