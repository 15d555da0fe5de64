"""Non-conformances, and their four ways out."""
