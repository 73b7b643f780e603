"""Reading a user's text and TOML files, however they were saved."""
