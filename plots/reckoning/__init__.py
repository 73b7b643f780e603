"""The horizon, maps and eclipses."""
