"""Sealed sign-offs, and the drawn signatures on them."""
