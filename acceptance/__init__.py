"""Judging as pure functions: a document goes in, a result comes out."""
