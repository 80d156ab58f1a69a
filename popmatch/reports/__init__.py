"""Results put into words, for the commands and the app."""
