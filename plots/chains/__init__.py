"""Plots of models that are chains of turning arms."""
