"""Spreadsheets as offices save them, read into the document format and written back. No Django."""
