"""What every other part needs: errors, wording, plain data and the clock."""
