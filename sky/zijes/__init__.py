"""Parameters and mean motions: all the astronomy that an instrument may be drawn from."""
