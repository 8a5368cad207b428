"""The classical formulas."""
