"""Lessons that play in a browser."""
