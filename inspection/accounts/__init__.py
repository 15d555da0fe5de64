"""Organisations, users and their API tokens."""
