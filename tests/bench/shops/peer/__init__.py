"""OR-Tools CP-SAT, given the same shops."""
