"""An eccentric weight, built alone."""
