"""A rope drum, built alone."""
