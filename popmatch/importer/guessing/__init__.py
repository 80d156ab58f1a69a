"""Guessing a reading from the content of files as well as their headings."""
