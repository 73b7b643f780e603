"""Parts laid out on paper."""
