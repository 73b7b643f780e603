"""The problems of the rubu' mujayyab."""
