"""A telescope, built alone."""
