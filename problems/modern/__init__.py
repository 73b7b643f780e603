"""The problems of the modern equatorium."""
