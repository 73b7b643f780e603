"""The rules for a usable part, judged on the ink that is drawn."""
