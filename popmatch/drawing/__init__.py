"""What is drawn, where and in which role, as plain data."""
