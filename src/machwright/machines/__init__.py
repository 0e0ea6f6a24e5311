"""One package a machine."""
