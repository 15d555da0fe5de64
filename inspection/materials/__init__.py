"""Batches of material."""
