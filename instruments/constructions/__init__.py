"""Straightedge and compasses, and the classical constructions that are drawn with them."""
