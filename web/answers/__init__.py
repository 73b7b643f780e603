"""The views that give an answer at once, from the functions that the commands use."""
