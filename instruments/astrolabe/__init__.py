"""The planispheric astrolabe, for any latitude. It is built from public names alone."""

from tabaq.instruments.astrolabe.parts import build_astrolabe
from tabaq.instruments.astrolabe.plan import Plan

__all__ = ["Plan", "build_astrolabe"]
