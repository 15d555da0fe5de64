"""The server's side of the tablet app: work packs out, entries in."""
