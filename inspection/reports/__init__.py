"""The printed forms. Each is laid out once, as a sheet, and written as PDF or xlsx."""
