"""How the work is put into words and figures."""
