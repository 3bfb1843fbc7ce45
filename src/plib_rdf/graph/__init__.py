"""The working graph: its terms, the joining of inputs, and lookups in it."""
