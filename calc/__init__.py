"""Capacity formulas. Lengths are mm, stresses MPa and forces kN, all as `Decimal`."""
