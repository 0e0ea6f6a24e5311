"""A product family: one build for each row of a table."""
