"""What a maker puts on parts: ornament, rings, clips, joints and constants."""
