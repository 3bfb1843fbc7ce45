"""Catalogues in formats that hold no dictionary: BMEcat, ISO 29002-10 and tables."""
