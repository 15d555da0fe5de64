"""What testing machines export: peak loads and curves."""
