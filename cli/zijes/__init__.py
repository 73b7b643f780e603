"""The commands that print, audit and plot a zij."""
