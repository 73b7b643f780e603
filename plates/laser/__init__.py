"""Kits cut from rigid sheet on a laser."""
