"""Product data: its triples, its shapes, and its entry sheets. All of them follow from the dictionary."""
