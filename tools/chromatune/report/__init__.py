"""Draws the page of `chromatune report`. main.py is the place to start."""
