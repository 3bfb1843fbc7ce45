"""Derives inherited and imported attributes, by SPARQL rules or by OWL 2 RL."""

from plib_rdf.reasoning.derivation import Derive, Reasoner, reason

__all__ = ["Derive", "Reasoner", "reason"]
