"""One cell into one value. What could be read in two ways raises a `Fault` that says why."""
