"""The formulae that instruments are checked against."""
