"""The HTML and data of the panels that the app and a course’s player both show."""
