"""Programmes, projects and their teams, and buildings down to their members."""
