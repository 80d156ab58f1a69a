"""Taking a gadget apart: cutting it out, listing its states, and changing it on a bench."""
