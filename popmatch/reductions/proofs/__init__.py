"""Each reduction's proof, as claims that are shown, and can be attacked, on one input."""
