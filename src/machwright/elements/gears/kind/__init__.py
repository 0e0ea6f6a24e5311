"""A spur gear, built alone."""
