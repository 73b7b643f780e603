"""The problems of the Plate of Conjunctions."""
