"""Records and their files. Nothing here is ever changed or removed."""
