"""Where the Sun, Moon and planets really are."""
