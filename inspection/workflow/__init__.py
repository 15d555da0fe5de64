"""The transactions that span apps: anything that can change a verdict goes through here."""
