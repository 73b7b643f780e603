"""What a declaration is made of. Nothing here knows any one instrument."""
