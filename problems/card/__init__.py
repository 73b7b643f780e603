"""What can be asked of the crescent card."""
