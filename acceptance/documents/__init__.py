"""The public document format. Its names are a contract: add to them, and rename none."""
