"""Checks products against the generated shapes, and words the results."""
