"""Sullam al-Nayyirain (Muhammad Mansur al-Batawi, 1925), from its own tables."""
