"""Spreadsheets in: upload, preview, confirm."""
