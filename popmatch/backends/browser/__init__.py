"""What stands in for OR-Tools and highspy in a browser’s Python, which has neither."""
