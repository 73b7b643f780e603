"""What can be asked of the astrolabe. It is declared from public names alone."""
