"""What can be asked of each instrument, declared once."""
