"""The lists that are filtered, counted and exported."""
