"""The few kinds of check that rulebooks are declared with."""
