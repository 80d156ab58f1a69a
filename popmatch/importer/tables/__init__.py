"""Turning a table into rows, as a reading says. Nothing here guesses."""
