"""Sheets and tables as files."""
