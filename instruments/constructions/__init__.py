"""Classical constructions, drawn with the bench's straightedge and compasses."""
