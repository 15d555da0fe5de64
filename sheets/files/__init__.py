"""Files into grids. What a file is, is told by its content and never by its name."""
