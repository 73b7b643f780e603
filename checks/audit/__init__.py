"""Auditing a transcribed table."""
