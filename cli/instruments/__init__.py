"""The commands that are built from the instruments' declarations."""
