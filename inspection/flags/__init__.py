"""Evidence that is worth a second look. Nothing here is stored, or changes a verdict."""
