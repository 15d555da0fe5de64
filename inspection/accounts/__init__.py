"""Organisations, users, their API tokens, and signing in."""
