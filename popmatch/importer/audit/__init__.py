"""Checking a reading against its files, with no knowledge of how it was guessed."""
