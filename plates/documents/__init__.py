"""Booklets, worksheets and tables, set in type."""
