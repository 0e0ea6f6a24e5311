"""Two springs, one in the other, on their seat."""
