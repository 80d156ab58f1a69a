"""Traces, lessons and exercises, as data that any front end can show."""
