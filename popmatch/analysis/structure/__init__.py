"""The structure of the lists: master lists, single-peaked and single-crossing orders."""
