"""Helpers that know nothing of dictionaries: file output, progress, resources and wording."""
