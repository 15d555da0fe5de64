"""One file for each house (一户一档)."""
