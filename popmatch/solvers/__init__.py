"""One algorithm a file. `methods` chooses among them and `solve` is the way in."""
