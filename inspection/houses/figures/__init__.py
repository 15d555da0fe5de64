"""Figures that are kept, so that no list or dashboard reads a whole programme. All of them can be worked out again."""
