"""Everything that people sign for, declared once for the pages and the API alike."""
