"""The dictionary and its products as one self-contained ontology in OWL 2 DL."""
