"""Measures jobshop on folders of shops, beside OR-Tools CP-SAT."""
