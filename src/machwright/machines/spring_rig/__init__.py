"""The rig that tests two nested springs."""
