"""Generates the SHACL shapes with which the products of a dictionary are checked."""
