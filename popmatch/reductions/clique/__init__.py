"""The five reductions from Multicolored Clique. `family.py` joins their parts."""
