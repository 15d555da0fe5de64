"""Back an installation up into one file, and restore it on either database."""
