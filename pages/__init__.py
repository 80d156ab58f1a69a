"""The explorer: one script a page, and the components that they share."""
