"""Classical constructions, each beside the exact solution that it is checked against."""
