"""Inspection lots and their sign-offs."""
