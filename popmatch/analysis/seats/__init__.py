"""Judging a matching by who moves to which seat: with capacities, or where one side votes."""
