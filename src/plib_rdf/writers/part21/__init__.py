"""Writes a dictionary as a Part 21 file of edition 2."""
