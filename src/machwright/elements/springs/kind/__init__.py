"""A compression spring, built alone."""
