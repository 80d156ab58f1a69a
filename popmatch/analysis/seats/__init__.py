"""Judging a matching in which a vertex has several seats, each with a vote of its own."""
