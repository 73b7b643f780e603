"""The Ptolemaic models drawn, compared and set in motion."""
