"""One file for each explorer: its controls, its calculation and its plots."""
