"""The graph on a page, and what clicks on it do."""
