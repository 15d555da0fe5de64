"""Capacity re-checks of weakened members."""
