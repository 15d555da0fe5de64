"""Specimens between casting and testing, and the site temperatures that they mature by."""
