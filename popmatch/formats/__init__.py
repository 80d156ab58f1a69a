"""Exact readers and writers, each for a format with fixed rules."""
