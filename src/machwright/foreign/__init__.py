"""STEP files from any source: their parts, masses, interferences and floating parts."""
