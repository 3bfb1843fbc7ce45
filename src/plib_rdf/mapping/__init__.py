"""Turns records into triples: those of a `dictionary`, and those of `products`."""
