"""The Django system: it builds documents from the database, and stores what `acceptance` makes of them."""
