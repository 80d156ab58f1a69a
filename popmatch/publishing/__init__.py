"""A course as one HTML file that holds the package, and a Python that runs in a browser."""
