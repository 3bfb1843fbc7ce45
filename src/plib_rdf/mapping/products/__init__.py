"""Turns product records into triples, by the data types of the loaded dictionaries."""
