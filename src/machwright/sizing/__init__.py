"""What elements and machines both stand on: kinds, the chooser and the description of a design."""
