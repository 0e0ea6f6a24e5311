"""A stepped shaft, built alone."""
