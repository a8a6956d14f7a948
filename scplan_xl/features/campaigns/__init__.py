"""Campaign lines, which are always in one mode and pay to change over."""
