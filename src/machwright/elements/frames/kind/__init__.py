"""A welded frame of the user's own nodes, members, supports and loads."""
