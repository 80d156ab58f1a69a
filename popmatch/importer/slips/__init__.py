"""What people got wrong in filling in the files, and the ways to settle each in the reading."""
