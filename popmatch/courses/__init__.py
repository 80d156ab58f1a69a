"""Courses as Markdown files: reading, playing and marking them."""
