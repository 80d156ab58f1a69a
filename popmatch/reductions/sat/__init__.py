"""The four reductions from SAT. `family.py` joins their parts."""
