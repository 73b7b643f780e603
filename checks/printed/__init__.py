"""A kit read back from its exported bytes, by code that shares no layout with the writer."""
