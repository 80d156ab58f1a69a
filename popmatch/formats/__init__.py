"""Reading users' files. Every reader gives rows, and `validation` makes the graph of them."""
