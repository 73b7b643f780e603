"""From a part's marks to lines and lettering."""
