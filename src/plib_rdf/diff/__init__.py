"""Compares two releases of a dictionary, and judges each change."""
