"""Writes dictionaries as Part 21, parcels and AAS, and workbooks for product data."""
