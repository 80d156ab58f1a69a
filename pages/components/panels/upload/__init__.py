"""Uploaded files: how they were read, and the controls that correct it."""
