"""The fronts to the libraries that search, and the clock that stops them."""
