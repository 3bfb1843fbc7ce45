"""Finds the suspects of each shape quickly, so that pySHACL has few nodes to judge."""
