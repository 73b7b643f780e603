"""The new crescent on one evening, by each method."""
